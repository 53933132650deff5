//! The wall's elastic law.

use crate::basis::each;
use axishell_model::{Case, Orthotropy};

/// The wall's stiffness. Each matrix is symmetric and stored as its (ss, sθ, θθ) entries.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Wall {
    pub(crate) stretching: [f64; 3],
    pub(crate) bending: [f64; 3],
    pub(crate) shear_compliance: f64,
}

impl Wall {
    /// The wall of unit thickness: C = Eh/(1 − ν²) and D = Ch²/12 when it is isotropic.
    pub(crate) fn unit(case: &Case) -> Self {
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

    /// Gh, the stiffness of an isotropic wall against 2ε_sθ.
    #[inline(always)]
    pub(crate) fn in_plane_shear(&self) -> f64 {
        (self.stretching[0] - self.stretching[1]) / 2.0
    }

    /// D(1 − ν)/2, its stiffness against 2κ_sθ.
    #[inline(always)]
    pub(crate) fn twisting(&self) -> f64 {
        (self.bending[0] - self.bending[1]) / 2.0
    }

    /// The weight ρ of the squared shear constraint, which outweighs bending and the meridional force in
    /// an element of this length, and stays below half the wall's own shear stiffness.
    #[inline(always)]
    pub(crate) fn stabiliser(&self, length: f64, meridional_force: f64) -> f64 {
        let stabiliser = 100.0 * self.bending[0] / (length * length) + 2.0 * meridional_force.abs();
        stabiliser / (1.0 + 2.0 * stabiliser * self.shear_compliance)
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
