//! Static condensation of an element onto its two end nodes.
//!
//! The interior is eliminated by LDLᵀ without pivoting: displacements first, then the shear forces.
//! The signs of the pivots give the element's share of the tangent's inertia, which no library
//! factorisation of an indefinite matrix returns as cheaply; `benches/solver.rs` times nalgebra's
//! LU of the same block for comparison.

use super::stiffness::ForceUpdate;
use super::{Element, ElementDofs, ElementEquations, LocalDisplacement, N, PSI, Q, U, W};
use crate::element::basis::{Basis, DEGREE, ENDS, ElementRow, LOCAL_DOFS, array_from, dot};

/// The number of interior nodes of each displacement field.
const INTERIOR_NODES: usize = DEGREE - 1;
/// The first row of the shear forces.
const SHEAR: usize = 3 * INTERIOR_NODES;
/// The number of unknowns that are eliminated. The six end values follow them, and then the two right-hand sides.
pub(crate) const INTERIOR: usize = SHEAR + DEGREE;
const SIZE: usize = INTERIOR + 6;

/// The upper triangle of the element's matrix, with its right-hand sides. The first column holds
/// only the first pivot and is kept apart, which leaves each row exactly four vectors long.
#[repr(align(64))]
struct UpperTriangle {
    rows: [[ElementRow; 4]; SIZE],
    first_pivot: f64,
}

impl UpperTriangle {
    #[inline(always)]
    fn get(&self, row: usize, column: usize) -> f64 {
        if column == 0 { self.first_pivot } else { self.rows[row].as_flattened()[column - 1] }
    }

    /// Sets the entry that couples two unknowns, in whichever order they are given.
    #[inline(always)]
    fn set(&mut self, a: usize, b: usize, value: f64) {
        match a.max(b) {
            0 => self.first_pivot = value,
            column => self.rows[a.min(b)].as_flattened_mut()[column - 1] = value,
        }
    }
}

/// The equations that condensation leaves for (u, w, ψ) at the element's start and end.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CondensedSystem {
    pub(crate) stiffness: [[f64; 6]; 6],
    /// The two right-hand sides: minus the residual, and the load per unit load factor.
    pub(crate) right: [[f64; 2]; 6],
    /// The number of the interior's negative pivots, beyond the one that each shear force brings.
    pub(crate) negative_pivots: isize,
}

/// What condensation keeps of an element, to recover its interior unknowns from the end values.
#[derive(Debug, Clone, Default)]
pub(crate) struct InteriorRecovery {
    /// For each interior unknown, its coefficients on minus the six end values and on the two right-hand sides.
    recovery: [ElementRow; INTERIOR],
    force: [ForceUpdate; DEGREE],
}

/// Returns the row of the element's matrix that belongs to a local dof of a displacement field.
#[inline(always)]
const fn position(field: usize, local_dof: usize) -> usize {
    if local_dof < INTERIOR_NODES {
        field * INTERIOR_NODES + local_dof
    } else {
        INTERIOR + 3 * (local_dof - INTERIOR_NODES) + field
    }
}

/// Copies the element's equations into the order of elimination.
#[inline(always)]
fn arrange(basis: &Basis, element: &ElementEquations, matrix: &mut UpperTriangle) {
    for a in 0..3 {
        for b in a..3 {
            for i in 0..INTERIOR_NODES {
                let (row, entries) = (position(a, i), &element.stiffness[a][b][i]);
                let skipped = usize::from(b == 0);
                matrix.rows[row].as_flattened_mut()[b * INTERIOR_NODES + skipped - 1..][..INTERIOR_NODES - skipped]
                    .copy_from_slice(&entries[skipped..INTERIOR_NODES]);
                for j in ENDS {
                    matrix.set(row, position(b, j), entries[j]);
                    matrix.set(position(b, i), position(a, j), element.stiffness[a][b][j][i]);
                }
            }
            for i in ENDS {
                for j in ENDS {
                    matrix.set(position(a, i), position(b, j), element.stiffness[a][b][i][j]);
                }
            }
        }
        for i in 0..LOCAL_DOFS {
            let row = position(a, i);
            for g in 0..DEGREE {
                matrix.set(row, SHEAR + g, element.constraint[g][a][i]);
            }
            matrix.set(row, SIZE, -element.residual[a][i]);
            matrix.set(row, SIZE + 1, element.load[a][i]);
        }
        // The local dofs that a lower degree leaves unused get a trivial equation.
        for local_dof in basis.degree - 1..INTERIOR_NODES {
            matrix.set(position(a, local_dof), position(a, local_dof), 1.0);
        }
    }
    matrix.first_pivot = element.stiffness[U][U][0][0];
    for g in 0..DEGREE {
        matrix.set(SHEAR + g, SHEAR + g, if g < basis.degree { element.compliance[g] } else { -1.0 });
        matrix.set(SHEAR + g, SIZE, -element.residual[Q][g]);
    }
}

#[inline(always)]
fn subtract(from: &mut ElementRow, factor: f64, row: &ElementRow) {
    for c in 0..LOCAL_DOFS {
        from[c] -= factor * row[c];
    }
}

/// Subtracts all earlier pivot rows from rows that begin in the vector `FIRST`.
#[inline(always)]
fn eliminate_rows<const FIRST: usize>(matrix: &mut UpperTriangle, inverse_pivots: &mut [f64; INTERIOR]) {
    for j in FIRST * LOCAL_DOFS + 1..SIZE.min((FIRST + 1) * LOCAL_DOFS + 1) {
        // Named one by one, the vectors stay in registers.
        let [mut a, mut b, mut c, mut d] = matrix.rows[j];
        for (pivot_row, inverse) in matrix.rows[..j].iter().zip(&*inverse_pivots) {
            let factor = pivot_row[FIRST][(j - 1) % LOCAL_DOFS] * inverse;
            for (index, vector) in [&mut a, &mut b, &mut c, &mut d].into_iter().enumerate() {
                if index >= FIRST {
                    subtract(vector, factor, &pivot_row[index]);
                }
            }
        }
        matrix.rows[j] = [a, b, c, d];
        if j < INTERIOR {
            inverse_pivots[j] = matrix.get(j, j).recip();
        }
    }
}

impl InteriorRecovery {
    /// Eliminates the interior of an element, keeps what recovers it, and returns the equations of the two ends.
    #[inline(always)]
    pub(crate) fn eliminate(&mut self, basis: &Basis, element: &ElementEquations) -> CondensedSystem {
        let mut matrix = UpperTriangle { rows: [[[0.0; LOCAL_DOFS]; 4]; SIZE], first_pivot: 0.0 };
        arrange(basis, element, &mut matrix);
        let mut inverse_pivots = [matrix.first_pivot.recip(); INTERIOR];
        eliminate_rows::<0>(&mut matrix, &mut inverse_pivots);
        eliminate_rows::<1>(&mut matrix, &mut inverse_pivots);
        eliminate_rows::<2>(&mut matrix, &mut inverse_pivots);
        eliminate_rows::<3>(&mut matrix, &mut inverse_pivots);

        // Back substitution, for the six end values and the two right-hand sides at once.
        for k in (0..INTERIOR).rev() {
            let mut row = matrix.rows[k][3];
            for (&factor, later) in
                matrix.rows[k].as_flattened()[k..INTERIOR - 1].iter().zip(&self.recovery[k + 1..]).rev()
            {
                subtract(&mut row, factor, later);
            }
            self.recovery[k] = array_from(|c| row[c] * inverse_pivots[k]);
        }
        self.force = element.force;

        let mut condensed = CondensedSystem {
            stiffness: [[0.0; 6]; 6],
            right: [[0.0; 2]; 6],
            negative_pivots: inverse_pivots.iter().filter(|pivot| **pivot < 0.0).count() as isize - DEGREE as isize,
        };
        for i in 0..6 {
            for j in 0..6 {
                condensed.stiffness[i][j] = matrix.get(INTERIOR + i.min(j), INTERIOR + i.max(j));
            }
            condensed.right[i] = [matrix.get(INTERIOR + i, SIZE), matrix.get(INTERIOR + i, SIZE + 1)];
        }
        condensed
    }

    /// Returns the increment of all unknowns that goes with increments at the two ends, for given weights of
    /// the two right-hand sides.
    #[inline(always)]
    pub(crate) fn recover(
        &self,
        basis: &Basis,
        element: &Element,
        ends: [[f64; 3]; 2],
        weights: [f64; 2],
    ) -> ElementDofs {
        let [start, end] = ends;
        let known: ElementRow = [-start[0], -start[1], -start[2], -end[0], -end[1], -end[2], weights[0], weights[1]];
        let mut increment: ElementDofs = Default::default();
        for field in [U, W, PSI] {
            for local_dof in 0..INTERIOR_NODES {
                increment[field][local_dof] = dot(&self.recovery[position(field, local_dof)], &known);
            }
            (increment[field][ENDS[0]], increment[field][ENDS[1]]) = (start[field], end[field]);
        }
        for (g, (point, force)) in element.points.iter().zip(&self.force).enumerate().take(basis.degree) {
            let LocalDisplacement { u, du, dw, psi, dpsi } = LocalDisplacement::at(basis, g, point, &increment);
            let [by_u, by_du, by_dw, by_psi, by_dpsi] = force.gradient;
            increment[Q][g] = dot(&self.recovery[SHEAR + g], &known);
            increment[N][g] = weights[0] * force.mismatch
                + weights[1] * force.rate
                + by_u * u
                + by_du * du
                + by_dw * dw
                + by_psi * psi
                + by_dpsi * dpsi;
        }
        increment
    }
}
