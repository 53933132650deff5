//! The lower triangles of several symmetric matrices, and their LDLᵀ factorisation without pivoting.
//!
//! Crout's method turns each entry aᵢⱼ, for j ≤ i, into that of LD:
//!
//! ```text
//! cᵢⱼ = aᵢⱼ − Σₖ (cᵢₖ / dₖ) cⱼₖ,   k < j,   dₖ = cₖₖ
//! ```
//!
//! An unknown that is not eliminated is given 1/dₖ = 0, which leaves the Schur complement in its row.

use super::field::LOCAL_SIZE;
use crate::element::basis::array_from;
use crate::lanes::Lanes;

/// The entries are reduced in tiles of so many rows and columns, whose sums stay in registers.
const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 2;

/// The entries of a tile in one column.
type TileColumn = [Lanes; TILE_ROWS];

/// A symmetric matrix in each lane.
#[derive(Debug)]
pub(super) struct Triangle {
    /// Only the entries on and below the diagonal have a meaning.
    entries: [[Lanes; LOCAL_SIZE]; LOCAL_SIZE],
    /// Each 1/dₖ of the last elimination.
    pub(super) inverse_pivots: [Lanes; LOCAL_SIZE],
    /// The entries cᵢₖ/dₖ of L in the rows that are being reduced, column by column.
    scaled: [TileColumn; LOCAL_SIZE],
}

impl Triangle {
    pub(super) const ZERO: Self = Self {
        entries: [[Lanes::ZERO; LOCAL_SIZE]; LOCAL_SIZE],
        inverse_pivots: [Lanes::ZERO; LOCAL_SIZE],
        scaled: [[Lanes::ZERO; TILE_ROWS]; LOCAL_SIZE],
    };

    /// Returns the entry that couples two unknowns, in whichever order they are given.
    #[inline(always)]
    pub(super) fn entry(&mut self, i: usize, j: usize) -> &mut Lanes {
        &mut self.entries[i.max(j)][i.min(j)]
    }

    /// Returns a row. Whatever is put right of its diagonal entry is ignored.
    #[inline(always)]
    pub(super) fn row_mut(&mut self, i: usize) -> &mut [Lanes] {
        &mut self.entries[i]
    }

    /// Eliminates the first `pivots` of `size` unknowns.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, pivots: usize, size: usize) {
        self.inverse_pivots[pivots..].fill(Lanes::ZERO);
        for top in (0..size).step_by(TILE_ROWS) {
            for left in (0..top + TILE_ROWS).step_by(TILE_COLUMNS) {
                let (mut first, mut second) = (self.column(top, left), self.column(top, left + 1));
                for (k, scaled) in self.scaled[..left].iter().enumerate() {
                    subtract(&mut first, scaled, self.entries[left][k]);
                    subtract(&mut second, scaled, self.entries[left + 1][k]);
                }
                self.store(top, left, first, pivots);
                subtract(&mut second, &self.scaled[left], self.entries[left + 1][left]);
                self.store(top, left + 1, second, pivots);
            }
        }
    }

    #[inline(always)]
    fn column(&self, top: usize, j: usize) -> TileColumn {
        let rows = &self.entries[top..top + TILE_ROWS];
        [rows[0][j], rows[1][j], rows[2][j], rows[3][j]]
    }

    /// Stores the reduced entries of the column `j` from the row `top` down, and inverts any pivot among them.
    #[inline(always)]
    fn store(&mut self, top: usize, j: usize, column: TileColumn, pivots: usize) {
        let unreduced = self.entries[j][j];
        for i in 0..TILE_ROWS {
            self.entries[top + i][j] = column[i];
        }
        if (top..pivots).contains(&j) {
            self.inverse_pivots[j] = inverse(self.entries[j][j], unreduced);
        }
        for i in 0..TILE_ROWS {
            self.scaled[j][i] = column[i] * self.inverse_pivots[j];
        }
    }
}

#[inline(always)]
fn subtract(column: &mut TileColumn, scaled: &TileColumn, factor: Lanes) {
    for i in 0..TILE_ROWS {
        column[i] = column[i] - scaled[i] * factor;
    }
}

/// Returns 1/d. At a critical state a pivot can cancel to exactly zero; it is then taken as the rounding error of the
/// `diagonal` entry from which it came.
#[inline(always)]
fn inverse(pivot: Lanes, diagonal: Lanes) -> Lanes {
    let rounding = |lane: usize| f64::EPSILON * diagonal.0[lane].abs();
    Lanes(array_from(|lane| if pivot.0[lane] == 0.0 { rounding(lane) } else { pivot.0[lane] }.recip()))
}
