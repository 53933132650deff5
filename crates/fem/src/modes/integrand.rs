//! The second derivatives of the energy per area at one Gauss point, for several harmonics at once:
//!
//! ```text
//! elastic + (load multiplier)·prestress − (shift)·inertia + ργ²
//! ```
//!
//! As on the path, the meridional shear force is a Lagrange multiplier. The term in ρ vanishes with its constraint, and
//! makes the displacements' block definite, so that no pivoting is needed.

use super::field::Disturbance;
use super::prebuckling::PrebucklingPoint;
use super::quadratic_form::{Hessian, QuadraticForm, Scaled, VARIABLES, for_each_variable};
use super::second_variation::SecondVariation;
use crate::lanes::{LANES, Lanes};
use axishell_model::Theory;

/// Selects the matrix K_elastic + `load_multiplier`·K_geometric − `shift`·M, for n waves, in each lane.
#[derive(Debug, Clone, Copy)]
pub(super) struct MatrixCombination {
    pub(super) theory: Theory,
    pub(super) n: Lanes,
    pub(super) load_multiplier: Lanes,
    pub(super) shift: f64,
}

/// The derivatives with respect to the values and the slopes of the fields.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Integrand {
    /// The lower triangle of the Hessian.
    hessian: [[Lanes; VARIABLES]; VARIABLES],
    /// The gradient of the shear strain γ_s.
    pub(super) shear_strain: [Lanes; VARIABLES],
}

impl Integrand {
    /// Returns the second derivative with respect to two variables.
    #[inline(always)]
    pub(super) fn hessian(&self, i: usize, j: usize) -> Lanes {
        self.hessian[i.max(j)][i.min(j)]
    }
}

/// Evaluates the integrand at a point, with the weight ρ = `penalty`. The compiler turns the loop over the lanes into
/// vector instructions, as long as everything in it is inlined.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(super) fn evaluate(point: &PrebucklingPoint, combination: &MatrixCombination, penalty: f64, out: &mut Integrand) {
    let general = Disturbance::general();
    for lane in 0..LANES {
        let variation = SecondVariation::new(combination.theory, point, combination.n.0[lane], &general);
        let strains = variation.strains();

        let mut hessian = Hessian::default();
        strains.add_elastic(point, &mut hessian);
        hessian.product(strains.shear_strain[0], strains.shear_strain[0] * penalty);
        variation.add_prestress(&mut Scaled(combination.load_multiplier.0[lane], &mut hessian));
        variation.add_inertia(&mut Scaled(-combination.shift, &mut hessian));

        for_each_variable!(
            i,
            for_each_variable!(
                j,
                if j <= i {
                    out.hessian[i][j].0[lane] = hessian.entry(i, j)
                }
            )
        );
        for_each_variable!(i, out.shear_strain[i].0[lane] = strains.shear_strain[0].coefficient(i));
    }
}
