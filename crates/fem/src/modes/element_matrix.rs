//! One element's matrix for a harmonic, and its elimination.
//!
//! As on the path, the meridional shear force is a multiplier, and a term that vanishes with its
//! constraint makes the displacements' block definite, so that no pivoting is needed.

use super::ends::{EndCondition, KinematicTie};
use super::field::{Disturbance, FIELDS, LOCAL_SIZE, ModeDofs, SHEAR};
use super::prebuckling::PrebucklingPoint;
use super::quadratic_form::{Hessian, QuadraticForm, Scaled};
use super::second_variation::SecondVariation;
use crate::element::Element;
use crate::element::basis::{Basis, DEGREE, ENDS, ElementRow, LOCAL_DOFS, array_from};
use axishell_model::Theory;

/// An unknown of an element: its field and its local dof.
pub(super) type LocalUnknown = (usize, usize);

/// Selects the matrix K_elastic + `load_multiplier`·K_geometric − `shift`·M, for n waves.
#[derive(Debug, Clone, Copy)]
pub(super) struct MatrixCombination {
    pub(super) theory: Theory,
    pub(super) n: f64,
    pub(super) load_multiplier: f64,
    pub(super) shift: f64,
}

/// An element's whole symmetric matrix, indexed by the field and the local dof of each row.
#[derive(Debug, Clone)]
#[repr(align(64))]
pub(super) struct ElementMatrix(pub(super) [[ModeDofs; LOCAL_DOFS]; FIELDS + 1]);

#[inline(always)]
pub(super) fn add_scaled(target: &mut ModeDofs, factor: f64, other: &ModeDofs) {
    let (target, other) = (target.as_flattened_mut(), other.as_flattened());
    for k in 0..LOCAL_SIZE {
        target[k] += factor * other[k];
    }
}

/// Expresses a linear form in the variables at a Gauss point in the element's nodal values.
#[inline(always)]
fn spread(coefficient: impl Fn(usize) -> f64, shape: &ElementRow, slope: &ElementRow) -> ModeDofs {
    let mut spread = ModeDofs::default();
    for field in 0..FIELDS {
        let (of_value, of_slope) = (coefficient(field), coefficient(FIELDS + field));
        spread[field] = array_from(|k| of_value * shape[k] + of_slope * slope[k]);
    }
    spread
}

impl ElementMatrix {
    pub(super) const ZERO: Self = Self([[[[0.0; LOCAL_DOFS]; FIELDS + 1]; LOCAL_DOFS]; FIELDS + 1]);

    /// Integrates the rows of the first `fields` fields, and of the multipliers.
    #[inline(always)]
    pub(super) fn integrate(
        &mut self,
        basis: &Basis,
        element: &Element,
        points: &[PrebucklingPoint; DEGREE],
        combination: MatrixCombination,
        fields: usize,
    ) {
        let general = Disturbance::general();
        let mut slopes = [[0.0; LOCAL_DOFS]; DEGREE];
        let mut hessians = [[ModeDofs::default(); 2 * FIELDS]; DEGREE];

        for (g, (point, prebuckling)) in element.points.iter().zip(points).enumerate() {
            let variation = SecondVariation::new(combination.theory, prebuckling, combination.n, &general);
            let (strains, compliance) = (variation.strains(), prebuckling.section.matrix_compliance());
            let penalty = prebuckling.section.penalty(element.length, prebuckling.forces.meridional);
            let penalty_factor = 1.0 - penalty * compliance;

            let mut hessian = Hessian::default();
            strains.add_elastic(prebuckling, &mut hessian);
            hessian.product(strains.shear_strain[0], strains.shear_strain[0] * penalty);
            variation.add_prestress(&mut Scaled(combination.load_multiplier, &mut hessian));
            if combination.shift != 0.0 {
                variation.add_inertia(&mut Scaled(-combination.shift, &mut hessian));
            }

            slopes[g] = array_from(|k| point.inverse_jacobian * basis.slope[g][k]);
            let (shape, slope) = (&basis.shape[g], &slopes[g]);
            for (i, row) in hessians[g].iter_mut().enumerate() {
                *row = spread(|j| point.area * hessian.entry(i, j), shape, slope);
            }
            self.0[SHEAR][g] = spread(|j| point.area * penalty_factor * strains.shear_strain[0].0[j], shape, slope);
            self.0[SHEAR][g][SHEAR][g] = -point.area * penalty_factor * compliance;
        }

        for field in 0..fields {
            for local_dof in 0..LOCAL_DOFS {
                let mut row = ModeDofs::default();
                for g in 0..DEGREE {
                    add_scaled(&mut row, basis.shape[g][local_dof], &hessians[g][field]);
                    add_scaled(&mut row, slopes[g][local_dof], &hessians[g][FIELDS + field]);
                }
                row[SHEAR] = array_from(|g| self.0[SHEAR][g][field][local_dof]);
                self.0[field][local_dof] = row;
            }
        }
    }

    /// Adds a matrix over the fields of the element's start (0) or end (1).
    #[inline(always)]
    pub(super) fn add_at_node(&mut self, end: usize, entry: impl Fn(usize, usize) -> f64) {
        for a in 0..FIELDS {
            for b in 0..FIELDS {
                self.0[a][ENDS[end]][b][ENDS[end]] += entry(a, b);
            }
        }
    }

    /// Adds an end of the meridian, and passes what acts on each dependent field on to its independent one.
    pub(super) fn add_edge(&mut self, end: usize, edge: &EndCondition, combination: MatrixCombination) {
        let (mut hessian, local_dof) = (Hessian::default(), ENDS[end]);
        edge.add_energy(&Disturbance::general(), combination.load_multiplier, combination.shift, &mut hessian);
        self.add_at_node(end, |a, b| hessian.entry(a, b));

        for &KinematicTie { dependent, independent, ratio } in &edge.ties {
            let follower_row = self.0[dependent][local_dof];
            add_scaled(&mut self.0[independent][local_dof], ratio, &follower_row);
            for row in self.0.as_flattened_mut() {
                row[independent][local_dof] += ratio * row[dependent][local_dof];
            }
        }
    }

    /// Factorises by LDLᵀ in the order of `pivots`, which leaves the rows of `retained` reduced. Returns 1/D.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, pivots: &[LocalUnknown], retained: &[LocalUnknown]) -> [f64; LOCAL_SIZE] {
        let mut inverse_pivots = [0.0; LOCAL_SIZE];
        for (index, &(field, local_dof)) in pivots.iter().chain(retained).enumerate() {
            let mut row = self.0[field][local_dof];
            let rounding = f64::EPSILON * row[field][local_dof].abs();
            for (&(a, i), inverse) in pivots.iter().take(index).zip(&inverse_pivots) {
                let earlier = &self.0[a][i];
                add_scaled(&mut row, -earlier[field][local_dof] * inverse, earlier);
            }

            // At a critical state a pivot can cancel to exactly zero; it is then taken as its rounding error.
            inverse_pivots[index] = if row[field][local_dof] == 0.0 { rounding } else { row[field][local_dof] }.recip();
            self.0[field][local_dof] = row;
        }
        inverse_pivots
    }
}
