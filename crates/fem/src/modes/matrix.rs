//! One element's matrix for a harmonic, and its elimination.
//!
//! As on the path, the meridional shear force is a multiplier, and a term that vanishes with its
//! constraint makes the displacements' block definite, so that no pivoting is needed.

use super::edge::{Edge, Tie};
use super::field::{Disturbance, FIELDS, LOCAL_SIZE, Local, SHEAR};
use super::form::{Hessian, Quadratic, Scaled};
use super::prebuckling::PrebucklingPoint;
use super::variation::Variation;
use crate::element::Element;
use crate::element::basis::{Basis, DEGREE, ENDS, LOCAL_DOFS, Row, each};
use axishell_model::Theory;

/// An unknown of an element: its field and its slot.
pub(super) type Unknown = (usize, usize);

/// Which matrix is meant: K(elastic) + reserve·K(prestress) − shift·M, for n waves.
#[derive(Debug, Clone, Copy)]
pub(super) struct Blend {
    pub(super) theory: Theory,
    pub(super) n: f64,
    pub(super) load_multiplier: f64,
    pub(super) shift: f64,
}

/// The whole symmetric matrix, by the unknown of each row.
#[derive(Debug, Clone)]
#[repr(align(64))]
pub(super) struct ElementMatrix(pub(super) [[Local; LOCAL_DOFS]; FIELDS + 1]);

#[inline(always)]
pub(super) fn add_scaled(target: &mut Local, factor: f64, other: &Local) {
    let (target, other) = (target.as_flattened_mut(), other.as_flattened());
    for k in 0..LOCAL_SIZE {
        target[k] += factor * other[k];
    }
}

/// A linear form in the variables at a Gauss point, as one in the element's nodal values.
#[inline(always)]
fn spread(coefficient: impl Fn(usize) -> f64, shape: &Row, slope: &Row) -> Local {
    let mut spread = Local::default();
    for field in 0..FIELDS {
        let (of_value, of_slope) = (coefficient(field), coefficient(FIELDS + field));
        spread[field] = each(|k| of_value * shape[k] + of_slope * slope[k]);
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
        blend: Blend,
        fields: usize,
    ) {
        let general = Disturbance::general();
        let mut slopes = [[0.0; LOCAL_DOFS]; DEGREE];
        let mut hessians = [[Local::default(); 2 * FIELDS]; DEGREE];

        for (g, (point, base)) in element.points.iter().zip(points).enumerate() {
            let variation = Variation::new(blend.theory, base, blend.n, &general);
            let (strains, compliance) = (variation.strains(), base.wall.matrix_compliance());
            let stabiliser = base.wall.stabiliser(element.length, base.forces.meridional);
            let kept = 1.0 - stabiliser * compliance;

            let mut hessian = Hessian::default();
            strains.add_elastic(base, &mut hessian);
            hessian.product(strains.shear_strain[0], strains.shear_strain[0] * stabiliser);
            variation.add_prestress(&mut Scaled(blend.load_multiplier, &mut hessian));
            if blend.shift != 0.0 {
                variation.add_inertia(&mut Scaled(-blend.shift, &mut hessian));
            }

            slopes[g] = each(|k| point.inverse_jacobian * basis.slope[g][k]);
            let (shape, slope) = (&basis.shape[g], &slopes[g]);
            for (i, row) in hessians[g].iter_mut().enumerate() {
                *row = spread(|j| point.area * hessian.entry(i, j), shape, slope);
            }
            self.0[SHEAR][g] = spread(|j| point.area * kept * strains.shear_strain[0].0[j], shape, slope);
            self.0[SHEAR][g][SHEAR][g] = -point.area * kept * compliance;
        }

        for field in 0..fields {
            for local_dof in 0..LOCAL_DOFS {
                let mut row = Local::default();
                for g in 0..DEGREE {
                    add_scaled(&mut row, basis.shape[g][local_dof], &hessians[g][field]);
                    add_scaled(&mut row, slopes[g][local_dof], &hessians[g][FIELDS + field]);
                }
                row[SHEAR] = each(|g| self.0[SHEAR][g][field][local_dof]);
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

    /// Adds an end of the meridian, and passes what acts on each tied field on to its leader.
    pub(super) fn add_edge(&mut self, end: usize, edge: &Edge, blend: Blend) {
        let (mut hessian, local_dof) = (Hessian::default(), ENDS[end]);
        edge.add_energy(&Disturbance::general(), blend.load_multiplier, blend.shift, &mut hessian);
        self.add_at_node(end, |a, b| hessian.entry(a, b));

        for &Tie { follower, leader, ratio } in &edge.ties {
            let follower_row = self.0[follower][local_dof];
            add_scaled(&mut self.0[leader][local_dof], ratio, &follower_row);
            for row in self.0.as_flattened_mut() {
                row[leader][local_dof] += ratio * row[follower][local_dof];
            }
        }
    }

    /// LDLᵀ in the order of `pivots`, which leaves the rows of `kept` reduced. Returns 1/D.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, pivots: &[Unknown], kept: &[Unknown]) -> [f64; LOCAL_SIZE] {
        let mut inverse_pivots = [0.0; LOCAL_SIZE];
        for (index, &(field, local_dof)) in pivots.iter().chain(kept).enumerate() {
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
