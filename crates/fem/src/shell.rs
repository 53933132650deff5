//! A case as the elements see it: its wall, and its loads and supports at a load factor.

use crate::wall::Wall;
use axishell_model::{Case, Loads, Restraint, Theory};

/// The pressure at one load factor, and its derivative with respect to it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Acting {
    pub(crate) pressure: f64,
    pub(crate) pressure_rate: f64,
}

static UNLOADED: Loads = Loads { pressure: 0.0, force: 0.0, rings: Vec::new(), deflection: 0.0 };

/// A case with one set of loads fixed and another scaled.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shell<'a> {
    pub(crate) case: &'a Case,
    pub(crate) wall: Wall,
    /// Only the finite-rotation theory can tell the deformed surface from the undeformed one.
    pub(crate) follower: bool,
    /// The case's own, except while it is being applied.
    pub(crate) initial_stress: f64,
    /// What acts in full.
    pub(crate) fixed: &'a Loads,
    /// What the load factor multiplies.
    pub(crate) scaled: &'a Loads,
}

impl<'a> Shell<'a> {
    /// The case with its preload in place.
    pub(crate) fn new(case: &'a Case) -> Self {
        let follower = case.follower && case.analysis.theory == Theory::FiniteRotation;
        Self {
            case,
            wall: Wall::unit(case),
            follower,
            initial_stress: case.initial_stress,
            fixed: &case.preload,
            scaled: &case.load,
        }
    }

    /// The case while its preload is being applied.
    pub(crate) fn preloading(case: &'a Case) -> Self {
        Self { fixed: &UNLOADED, scaled: &case.preload, ..Self::new(case) }
    }

    /// The case before its preload, with a share of its initial stress.
    pub(crate) fn tensioning(case: &'a Case, share: f64) -> Self {
        Self { fixed: &UNLOADED, initial_stress: share * case.initial_stress, ..Self::new(case) }
    }

    /// The error that Newton's iteration may leave in a reported state: little beside the mesh's.
    pub(crate) fn iteration_tolerance(&self) -> f64 {
        0.03 * self.case.analysis.tolerance
    }

    /// The size below which a state counts as at rest. An initial stress may displace nothing, and
    /// then leaves only rounding error to measure a relative change by.
    pub(crate) fn negligible_strain(&self) -> f64 {
        (1e-4 * self.initial_stress.abs() / self.case.material.youngs_modulus).max(f64::MIN_POSITIVE)
    }

    #[inline(always)]
    pub(crate) fn theory(&self) -> Theory {
        self.case.analysis.theory
    }

    pub(crate) fn acting(&self, load_factor: f64) -> Acting {
        Acting {
            pressure: self.fixed.pressure + load_factor * self.scaled.pressure,
            pressure_rate: self.scaled.pressure,
        }
    }

    /// The pressure, if it follows the surface; otherwise zero.
    pub(crate) fn following_pressure(&self, load_factor: f64) -> f64 {
        if self.follower { self.acting(load_factor).pressure } else { 0.0 }
    }

    /// The density. Buckling does not depend on it, and any will serve there to measure a mode by.
    pub(crate) fn density(&self) -> f64 {
        self.case.material.density.unwrap_or(1.0)
    }

    /// The restraints of one end, with those that symmetry imposes on the axis.
    pub(crate) fn restraints(&self, end: usize) -> [Restraint; 3] {
        let support = self.case.supports[end];
        let on_axis = self.case.meridian.ends()[end].r == 0.0;
        if on_axis { [Restraint::Held, support.axial, Restraint::Held] } else { support.restraints() }
    }
}
