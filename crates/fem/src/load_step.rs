//! A case at one stage of its loading: which loads are fixed, and which the load factor multiplies.

use crate::results::PreloadShare;
use axishell_model::{Case, Loads, Restraint, Theory};
use std::sync::LazyLock;

/// What the load factor multiplies. The stages follow each other in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The initial stress of the wall, from zero to its full value.
    InitialStress,
    /// The loads under `[preload]`, from zero to their full value.
    Preload,
    /// The loads under `[load]`.
    Load,
}

impl Stage {
    /// Lists the stages that come before the load of a case.
    pub(crate) fn of_preload(case: &Case) -> impl Iterator<Item = Self> + use<> {
        let stages = [(Self::InitialStress, case.has_initial_stress()), (Self::Preload, !case.preload.is_zero())];
        stages.into_iter().filter_map(|(stage, is_loaded)| is_loaded.then_some(stage))
    }

    /// Tells how far the preloading has come when this stage's load has some factor; `None` once it is complete.
    pub(crate) fn preload_at(self, factor: f64) -> Option<PreloadShare> {
        match self {
            Self::InitialStress => Some(PreloadShare::InitialStress(factor)),
            Self::Preload => Some(PreloadShare::Loads(factor)),
            Self::Load => None,
        }
    }
}

/// The distributed loads on the wall of one segment.
#[derive(Debug, Clone, Copy)]
pub(crate) struct WallLoads {
    /// The pressure along the left normal, in MPa.
    pub(crate) pressure: f64,
    /// The change of temperature, in K.
    pub(crate) temperature: f64,
    /// The acceleration of the supports along +z, in mm/s².
    pub(crate) acceleration: f64,
    /// The share of the initial stress that has been applied, from 0 to 1.
    pub(crate) initial: f64,
}

impl WallLoads {
    pub(crate) fn scaled(&self, factor: f64) -> Self {
        let Self { pressure, temperature, acceleration, initial } = *self;
        Self {
            pressure: factor * pressure,
            temperature: factor * temperature,
            acceleration: factor * acceleration,
            initial: factor * initial,
        }
    }
}

static UNLOADED: LazyLock<Loads> = LazyLock::new(Loads::default);

/// A case with one set of loads fixed, and another multiplied by the load factor.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LoadStep<'a> {
    pub(crate) case: &'a Case,
    pub(crate) stage: Stage,
    /// Whether pressure acts on the deformed surface. Only the finite-rotation theory can tell it from the undeformed.
    pub(crate) follower: bool,
    /// The loads that act in full.
    pub(crate) fixed: &'a Loads,
    /// The loads that the load factor multiplies.
    pub(crate) scaled: &'a Loads,
    /// The largest radius of the meridian.
    pub(crate) radius: f64,
    /// The least thickness of the wall.
    pub(crate) thickness: f64,
    /// The norm below which a state counts as at rest. An initial stress may displace nothing, and a load may undo
    /// what the preload did. Either leaves only rounding error to measure a relative change by.
    pub(crate) negligible_strain: f64,
}

/// Returns the largest strain that a share of the initial stress and a change of temperature would cause in a wall
/// that nothing restrains.
fn free_strain(case: &Case, initial: f64, temperature: f64) -> f64 {
    let strains = case.all_layers().map(|layer| {
        ((initial * layer.initial_stress).abs() + (temperature * layer.material.thermal_stress()).abs())
            / layer.material.youngs_modulus
    });
    strains.fold(0.0, f64::max)
}

impl<'a> LoadStep<'a> {
    /// Returns the last stage of a case, in which the preload acts in full.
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
            radius: case.meridian.radius(),
            thickness: case.meridian.min_thickness(),
            negligible_strain: (1e-4 * free_strain(case, 1.0, fixed.temperature)).max(f64::MIN_POSITIVE),
        }
    }

    /// Returns the thermal and initial strain per unit load factor. It may stress the wall without moving it.
    pub(crate) fn strain_rate(&self) -> f64 {
        free_strain(self.case, self.wall_load_rate(0).initial, self.scaled.temperature)
    }

    /// Returns the relative error that Newton's iteration may leave in a reported state: little beside the mesh's.
    pub(crate) fn iteration_tolerance(&self) -> f64 {
        0.03 * self.case.analysis.tolerance
    }

    #[inline(always)]
    pub(crate) fn theory(&self) -> Theory {
        self.case.analysis.theory
    }

    /// Returns the distributed loads on a segment at a load factor.
    #[inline(always)]
    pub(crate) fn wall_loads(&self, load_factor: f64, segment: usize) -> WallLoads {
        let rate = self.wall_load_rate(segment);
        WallLoads {
            pressure: self.fixed.pressure_on(segment) + load_factor * rate.pressure,
            temperature: self.fixed.temperature + load_factor * rate.temperature,
            acceleration: self.fixed.acceleration + load_factor * rate.acceleration,
            initial: if self.stage == Stage::InitialStress { load_factor } else { 1.0 },
        }
    }

    /// Returns the derivative of a segment's distributed loads with respect to the load factor.
    #[inline(always)]
    pub(crate) fn wall_load_rate(&self, segment: usize) -> WallLoads {
        WallLoads {
            pressure: self.scaled.pressure_on(segment),
            temperature: self.scaled.temperature,
            acceleration: self.scaled.acceleration,
            initial: f64::from(self.stage == Stage::InitialStress),
        }
    }

    /// Returns the pressure on a segment if it follows the surface, and otherwise zero.
    pub(crate) fn following_pressure(&self, load_factor: f64, segment: usize) -> f64 {
        if self.follower { self.wall_loads(load_factor, segment).pressure } else { 0.0 }
    }

    /// Returns the restraints of (u, w, ψ) at the start (0) or end (1), with those that symmetry imposes on the axis.
    pub(crate) fn restraints(&self, end: usize) -> [Restraint; 3] {
        let support = self.case.supports[end];
        let on_axis = self.case.meridian.ends()[end].r == 0.0;
        if on_axis { [Restraint::Held, support.axial, Restraint::Held] } else { support.restraints() }
    }
}
