//! Static condensation of an element onto its two end nodes.
//!
//! The interior is eliminated by LDLᵀ without pivoting: displacements first, then the shear forces.
//! The signs of the pivots give the element's share of the tangent's inertia, which no library
//! factorisation of an indefinite matrix returns as cheaply; `benches/solver.rs` times nalgebra's
//! LU of the same block for comparison.

use super::stiffness::ForceUpdate;
use super::{Element, Linearised, Motion, N, PSI, Q, U, Unknowns, W};
use crate::basis::{Basis, DEGREE, ENDS, Row, SLOTS, dot};

/// Interior nodes of a field.
const BUBBLES: usize = DEGREE - 1;
/// The first row of the shear forces.
const SHEAR: usize = 3 * BUBBLES;
/// Unknowns that are eliminated. The six end values follow, then the two right-hand sides.
pub(crate) const INTERIOR: usize = SHEAR + DEGREE;
const SIZE: usize = INTERIOR + 6;
/// `SIZE + 2`, rounded up to whole vectors.
const WIDTH: usize = 36;

/// The upper triangle of the element's matrix, with its right-hand sides.
type Upper = [[f64; WIDTH]; SIZE];

/// The equations left for (u, w, ψ) at the element's start and end.
#[derive(Debug, Clone, Copy)]
pub(crate) struct EdgeSystem {
    pub(crate) stiffness: [[f64; 6]; 6],
    /// Minus the residual, and the load per unit load factor.
    pub(crate) right: [[f64; 2]; 6],
    /// Negative pivots beyond the one that each shear force brings.
    pub(crate) negative_pivots: isize,
}

/// What is kept to recover the interior from the end values.
#[derive(Debug, Clone, Default)]
pub(crate) struct Condensed {
    /// Each interior unknown per unit of minus the six end values, and of the two right-hand sides.
    recovery: [Row; INTERIOR],
    force: [ForceUpdate; DEGREE],
}

/// Where a slot of a displacement field stands in the element's matrix.
#[inline(always)]
const fn position(field: usize, slot: usize) -> usize {
    if slot < BUBBLES { field * BUBBLES + slot } else { INTERIOR + 3 * (slot - BUBBLES) + field }
}

#[inline(always)]
fn arrange(basis: &Basis, element: &Linearised, matrix: &mut Upper) {
    for a in [U, W, PSI] {
        for i in 0..SLOTS {
            let row = position(a, i);
            for b in a..3 {
                let entries = &element.stiffness[a][b][i];
                if i < BUBBLES {
                    matrix[row][b * BUBBLES..][..BUBBLES].copy_from_slice(&entries[..BUBBLES]);
                } else {
                    (0..BUBBLES).for_each(|j| matrix[position(b, j)][row] = entries[j]);
                }
                for column in ENDS.map(|j| (position(b, j), entries[j])) {
                    matrix[row.min(column.0)][row.max(column.0)] = column.1;
                }
            }
            for g in 0..DEGREE {
                matrix[row.min(SHEAR + g)][row.max(SHEAR + g)] = element.constraint[g][a][i];
            }
            (matrix[row][SIZE], matrix[row][SIZE + 1]) = (-element.residual[a][i], element.load[a][i]);
        }
        // Slots that a lower degree leaves unused get an equation of their own.
        for unused in (basis.degree - 1..BUBBLES).map(|slot| position(a, slot)) {
            matrix[unused][unused] = 1.0;
        }
    }
    for g in 0..DEGREE {
        matrix[SHEAR + g][SHEAR + g] = if g < basis.degree { element.compliance[g] } else { -1.0 };
        matrix[SHEAR + g][SIZE] = -element.residual[Q][g];
    }
}

/// Subtracts all earlier pivot rows from rows that begin within the last `LENGTH` columns.
#[inline(always)]
fn sweep<const LENGTH: usize>(matrix: &mut Upper, inverse_pivots: &mut [f64; INTERIOR], rows: std::ops::Range<usize>) {
    let first = WIDTH - LENGTH;
    for j in rows {
        let mut row: [f64; LENGTH] = std::array::from_fn(|c| matrix[j][first + c]);
        for k in 0..j.min(INTERIOR) {
            let factor = matrix[k][j] * inverse_pivots[k];
            for c in 0..LENGTH {
                row[c] -= factor * matrix[k][first + c];
            }
        }
        matrix[j][first..].copy_from_slice(&row);
        if j < INTERIOR {
            inverse_pivots[j] = matrix[j][j].recip();
        }
    }
}

impl Condensed {
    #[inline(always)]
    pub(crate) fn eliminate(&mut self, basis: &Basis, element: &Linearised) -> EdgeSystem {
        let mut matrix: Upper = [[0.0; WIDTH]; SIZE];
        let mut inverse_pivots = [0.0; INTERIOR];
        arrange(basis, element, &mut matrix);
        sweep::<36>(&mut matrix, &mut inverse_pivots, 0..4);
        sweep::<32>(&mut matrix, &mut inverse_pivots, 4..12);
        sweep::<24>(&mut matrix, &mut inverse_pivots, 12..20);
        sweep::<16>(&mut matrix, &mut inverse_pivots, 20..SIZE);
        for k in (0..INTERIOR).rev() {
            let mut row: Row = std::array::from_fn(|c| matrix[k][INTERIOR + c]);
            for j in (k + 1..INTERIOR).rev() {
                for c in 0..SLOTS {
                    row[c] -= matrix[k][j] * self.recovery[j][c];
                }
            }
            self.recovery[k] = row.map(|entry| entry * inverse_pivots[k]);
        }
        self.force = element.force;
        let mut edge = EdgeSystem {
            stiffness: [[0.0; 6]; 6],
            right: [[0.0; 2]; 6],
            negative_pivots: inverse_pivots.iter().filter(|pivot| **pivot < 0.0).count() as isize - DEGREE as isize,
        };
        for i in 0..6 {
            for j in 0..6 {
                edge.stiffness[i][j] = matrix[INTERIOR + i.min(j)][INTERIOR + i.max(j)];
            }
            edge.right[i] = [matrix[INTERIOR + i][SIZE], matrix[INTERIOR + i][SIZE + 1]];
        }
        edge
    }

    /// The increment of all unknowns that goes with increments at the two ends, for given weights of
    /// the two right-hand sides.
    pub(crate) fn recover(&self, basis: &Basis, element: &Element, ends: [[f64; 3]; 2], weights: [f64; 2]) -> Unknowns {
        let [start, end] = ends;
        let known: Row = [-start[0], -start[1], -start[2], -end[0], -end[1], -end[2], weights[0], weights[1]];
        let mut increment: Unknowns = Default::default();
        for field in [U, W, PSI] {
            for slot in 0..BUBBLES {
                increment[field][slot] = dot(&self.recovery[position(field, slot)], &known);
            }
            (increment[field][ENDS[0]], increment[field][ENDS[1]]) = (start[field], end[field]);
        }
        for (g, (point, force)) in element.points.iter().zip(&self.force).enumerate().take(basis.degree) {
            let Motion { u, du, dw, psi, .. } = Motion::at(basis, g, point, &increment);
            let [by_u, by_du, by_dw, by_psi] = force.gradient;
            increment[Q][g] = dot(&self.recovery[SHEAR + g], &known);
            increment[N][g] =
                weights[0] * force.misfit + weights[1] * force.rate + by_u * u + by_du * du + by_dw * dw + by_psi * psi;
        }
        increment
    }
}
