//! A case as the elements see it: the wall's law, and the loads and supports at a load factor.

use crate::basis::each;
use crate::chain::Chain;
use crate::element::{PSI, U, W};
use crate::mesh::Mesh;
use crate::state::State;
use axishell_model::{Case, Loads, Orthotropy, Restraint, Theory};
use std::f64::consts::{PI, TAU};

/// The wall's stiffness. Each matrix is symmetric and stored as its (ss, sθ, θθ) entries.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wall {
    pub(crate) stretching: [f64; 3],
    pub(crate) bending: [f64; 3],
    pub(crate) shear_compliance: f64,
}

impl Wall {
    /// The wall of unit thickness: C = Eh/(1 − ν²) and D = Ch²/12 when it is isotropic.
    fn unit(case: &Case) -> Self {
        let material = case.material;
        let wall = case.orthotropy.unwrap_or(Orthotropy::isotropic(material.poisson_ratio));
        let pattern = [1.0, wall.coupling, wall.anisotropy.powi(2)];
        let modulus = material.youngs_modulus / (pattern[2] - pattern[1] * pattern[1]);
        Self {
            stretching: pattern.map(|entry| entry * modulus * wall.hoop_stiffening),
            bending: pattern.map(|entry| entry * modulus * pattern[2] / (12.0 * wall.hoop_stiffening)),
            shear_compliance: if case.analysis.transverse_shear { 1.2 / material.shear_modulus() } else { 0.0 },
        }
    }

    /// The unit wall scaled to a thickness.
    #[inline(always)]
    pub(crate) fn of_thickness(&self, h: f64) -> Self {
        Self {
            stretching: each(|i| self.stretching[i] * h),
            bending: each(|i| self.bending[i] * h * h * h),
            shear_compliance: self.shear_compliance / h,
        }
    }

    /// (N_s, N_θ) from (ε_s, ε_θ).
    #[inline(always)]
    pub(crate) fn forces(&self, meridional: f64, hoop: f64) -> [f64; 2] {
        let [ss, coupling, hh] = self.stretching;
        [ss * meridional + coupling * hoop, coupling * meridional + hh * hoop]
    }

    /// (M_s, M_θ) from (κ_s, κ_θ).
    #[inline(always)]
    pub(crate) fn moments(&self, meridional: f64, hoop: f64) -> [f64; 2] {
        let [ss, coupling, hh] = self.bending;
        [ss * meridional + coupling * hoop, coupling * meridional + hh * hoop]
    }
}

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
    fixed: &'a Loads,
    scaled: &'a Loads,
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

    /// Adds the ring loads, and the pressure's boundary term ±pπ(r + u)².
    ///
    /// That term is all that keeps follower pressure from being conservative: at an open edge free
    /// to move both ways it makes the tangent unsymmetric. A rigid disc's pressure cancels it.
    pub(crate) fn add_nodal_loads(&self, mesh: &Mesh, state: &State, chain: &mut Chain) {
        for (loads, weights) in [(self.fixed, [1.0, 0.0]), (self.scaled, [state.load_factor, 1.0])] {
            chain.nodes[0].add_load(W, loads.force, weights);
            for ring in &loads.rings {
                let circumference = TAU * self.case.meridian.joint(ring.joint).r;
                let node = &mut chain.nodes[mesh.node_at_joint(ring.joint)];
                node.add_load(U, ring.radial * circumference, weights);
                node.add_load(W, ring.force, weights);
                node.add_load(PSI, ring.moment * circumference, weights);
            }
        }
        let acting = self.acting(state.load_factor);
        for (end, sign) in [(0, -1.0), (1, 1.0)].into_iter().filter(|&(end, _)| !self.case.supports[end].closed) {
            let node = chain.end_mut(end);
            let radius = self.case.meridian.ends()[end].r + if self.follower { state.at_end(end)[U] } else { 0.0 };
            node.add_load(W, sign * PI * radius * radius, [acting.pressure, acting.pressure_rate]);
            if self.follower {
                node.diagonal[(W, U)] -= sign * TAU * radius * acting.pressure;
            }
        }
    }

    /// The restraints of one end, with those that symmetry imposes on the axis.
    pub(crate) fn restraints(&self, end: usize) -> [Restraint; 3] {
        let support = self.case.supports[end];
        let on_axis = self.case.meridian.ends()[end].r == 0.0;
        if on_axis { [Restraint::Held, support.axial, Restraint::Held] } else { support.restraints() }
    }

    pub(crate) fn add_supports(&self, state: &State, chain: &mut Chain) {
        for end in 0..2 {
            let (position, circumference) = (state.at_end(end), TAU * self.case.meridian.ends()[end].r);
            for (field, restraint) in self.restraints(end).into_iter().enumerate() {
                match restraint {
                    Restraint::Free => {}
                    Restraint::Spring(stiffness) => {
                        let node = chain.end_mut(end);
                        node.diagonal[(field, field)] += stiffness * circumference;
                        node.add_load(field, -stiffness * circumference * position[field], [1.0, 0.0]);
                    }
                    Restraint::Held => {
                        let [fixed, rate] = if (end, field) == (0, W) {
                            [self.fixed.deflection, self.scaled.deflection]
                        } else {
                            [0.0; 2]
                        };
                        chain.prescribe(end, field, [fixed + state.load_factor * rate - position[field], rate]);
                    }
                }
            }
        }
    }
}
