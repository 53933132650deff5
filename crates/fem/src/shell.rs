//! A case as the elements see it: its wall, and its loads and supports at a load factor.

use axishell_model::{Case, Loads, Restraint, Theory};
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::LazyLock;

/// How far the preloading has come. The initial stress is applied first, and then the loads.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum PreloadShare {
    /// This share of the initial stress, and nothing else.
    InitialStress(f64),
    /// The whole initial stress, and this share of the other preloads.
    Loads(f64),
}

/// What the load factor multiplies. The three follow each other in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    InitialStress,
    Preload,
    Load,
}

impl Stage {
    /// How far the preloading has come when the stage's own load has this factor; `None` once it is complete.
    pub(crate) fn preload_at(self, factor: f64) -> Option<PreloadShare> {
        match self {
            Self::InitialStress => Some(PreloadShare::InitialStress(factor)),
            Self::Preload => Some(PreloadShare::Loads(factor)),
            Self::Load => None,
        }
    }
}

/// What acts on the wall of one segment.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Acting {
    pub(crate) pressure: f64,
    pub(crate) temperature: f64,
    pub(crate) acceleration: f64,
    /// The share of the initial stress.
    pub(crate) initial: f64,
}

static UNLOADED: LazyLock<Loads> = LazyLock::new(Loads::default);

/// A case with one set of loads fixed and another scaled.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shell<'a> {
    pub(crate) case: &'a Case,
    pub(crate) stage: Stage,
    /// Only the finite-rotation theory can tell the deformed surface from the undeformed one.
    pub(crate) follower: bool,
    /// What acts in full.
    pub(crate) fixed: &'a Loads,
    /// What the load factor multiplies.
    pub(crate) scaled: &'a Loads,
    /// The meridian's largest radius, and its least thickness.
    pub(crate) size: [f64; 2],
    /// The size below which a state counts as at rest. An initial stress may displace nothing, and a load may undo
    /// what the preload did. Either leaves only rounding error to measure a relative change by.
    pub(crate) negligible_strain: f64,
}

/// The largest strain that a share of the initial stress and a change of temperature would cause if nothing resisted.
fn free_strain(case: &Case, initial: f64, temperature: f64) -> f64 {
    let strains = case.all_layers().map(|layer| {
        ((initial * layer.initial_stress).abs() + (temperature * layer.material.thermal_stress()).abs())
            / layer.material.youngs_modulus
    });
    strains.fold(0.0, f64::max)
}

impl<'a> Shell<'a> {
    /// The case with its preload in place.
    pub(crate) fn new(case: &'a Case) -> Self {
        Self::in_stage(case, Stage::Load)
    }

    pub(crate) fn in_stage(case: &'a Case, stage: Stage) -> Self {
        let (fixed, scaled): (&Loads, &Loads) = match stage {
            Stage::InitialStress => (&UNLOADED, &UNLOADED),
            Stage::Preload => (&UNLOADED, &case.preload),
            Stage::Load => (&case.preload, &case.load),
        };
        Self {
            case,
            stage,
            follower: case.follower && case.analysis.theory == Theory::FiniteRotation,
            fixed,
            scaled,
            size: [case.meridian.radius(), case.meridian.thickness()],
            negligible_strain: (1e-4 * free_strain(case, 1.0, fixed.temperature)).max(f64::MIN_POSITIVE),
        }
    }

    /// The strain for each unit of the load factor that may stress the wall without moving it.
    pub(crate) fn strain_rate(&self) -> f64 {
        free_strain(self.case, self.rate(0).initial, self.scaled.temperature)
    }

    /// The error that Newton's iteration may leave in a reported state: little beside the mesh's.
    pub(crate) fn iteration_tolerance(&self) -> f64 {
        0.03 * self.case.analysis.tolerance
    }

    #[inline(always)]
    pub(crate) fn theory(&self) -> Theory {
        self.case.analysis.theory
    }

    #[inline(always)]
    pub(crate) fn acting(&self, load_factor: f64, segment: usize) -> Acting {
        let rate = self.rate(segment);
        Acting {
            pressure: self.fixed.pressure_on(segment) + load_factor * rate.pressure,
            temperature: self.fixed.temperature + load_factor * rate.temperature,
            acceleration: self.fixed.acceleration + load_factor * rate.acceleration,
            initial: if self.stage == Stage::InitialStress { load_factor } else { 1.0 },
        }
    }

    /// The derivative of that with respect to the load factor.
    #[inline(always)]
    pub(crate) fn rate(&self, segment: usize) -> Acting {
        Acting {
            pressure: self.scaled.pressure_on(segment),
            temperature: self.scaled.temperature,
            acceleration: self.scaled.acceleration,
            initial: f64::from(self.stage == Stage::InitialStress),
        }
    }

    /// The pressure on a segment, if it follows the surface; otherwise zero.
    pub(crate) fn following_pressure(&self, load_factor: f64, segment: usize) -> f64 {
        if self.follower { self.acting(load_factor, segment).pressure } else { 0.0 }
    }

    /// The restraints of one end, with those that symmetry imposes on the axis.
    pub(crate) fn restraints(&self, end: usize) -> [Restraint; 3] {
        let support = self.case.supports[end];
        let on_axis = self.case.meridian.ends()[end].r == 0.0;
        if on_axis { [Restraint::Held, support.axial, Restraint::Held] } else { support.restraints() }
    }
}
