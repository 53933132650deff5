//! The sums over the Gauss points that give an element's matrix, at half the cost by the element's symmetry.
//!
//! The nodes and the Gauss points are symmetric about ξ = 0, so each shape function N has a mirror image N(−ξ). With
//! their even part E and their odd part O, the sums of both follow from
//!
//! ```text
//! Σ (N p + N′ q) = Σ (E p + E′ q) ± Σ (O p + O′ q)
//! ```
//!
//! Each sum on the right needs only half of the points, once p and q are folded: added to or subtracted from their
//! values at the mirror points.

use crate::element::basis::{Basis, DEGREE, ENDS, LOCAL_DOFS, array_from};
use crate::lanes::Lanes;

/// The Gauss point at ξ = 0. Each one before it has a mirror point after it.
const CENTRE: usize = DEGREE / 2;
const _: () = assert!(DEGREE == 2 * CENTRE + 1, "folding needs a Gauss point at the centre");

/// The local dofs whose shape functions are mirror images.
pub(super) const MIRROR_DOFS: [[usize; 2]; LOCAL_DOFS / 2] = [[0, 5], [1, 4], [2, 3], ENDS];

/// One value for each column of a block.
pub(super) type BlockRow = [Lanes; LOCAL_DOFS];

/// The factors p and q, folded. The first set of terms goes with the even parts, and the second with the odd parts.
#[derive(Debug, Default)]
pub(super) struct FoldedFactors([[BlockRow; DEGREE]; 2]);

impl FoldedFactors {
    /// Folds the factors [p, q], which are given for each Gauss point and column, in place of the present ones.
    #[inline(always)]
    pub(super) fn set(&mut self, factors: impl Fn(usize, usize) -> [Lanes; 2]) {
        let [even, odd] = &mut self.0;
        for g in 0..CENTRE {
            for j in 0..LOCAL_DOFS {
                let ([p, q], [mirror_p, mirror_q]) = (factors(g, j), factors(DEGREE - 1 - g, j));
                (even[2 * g][j], even[2 * g + 1][j]) = (p + mirror_p, q - mirror_q);
                (odd[2 * g][j], odd[2 * g + 1][j]) = (p - mirror_p, q + mirror_q);
            }
        }
        // At the centre, E′ and O vanish.
        for j in 0..LOCAL_DOFS {
            [even[2 * CENTRE][j], odd[2 * CENTRE][j]] = factors(CENTRE, j);
        }
    }
}

/// The even and the odd part of each pair of [`MIRROR_DOFS`], in the order of the terms of [`FoldedFactors`].
#[derive(Debug)]
pub(super) struct FoldedBasis([[[f64; DEGREE]; 2]; LOCAL_DOFS / 2]);

impl FoldedBasis {
    /// Folds a basis of the full [`DEGREE`].
    pub(super) fn new(basis: &Basis) -> Self {
        let part = |[i, mirror]: [usize; 2], sign: f64| {
            array_from(|term| {
                let g = term / 2;
                let is_value = if g == CENTRE { sign > 0.0 } else { term.is_multiple_of(2) };
                let table = if is_value { &basis.shape[g] } else { &basis.slope[g] };
                (table[i] + sign * table[mirror]) / 2.0
            })
        };
        Self(MIRROR_DOFS.map(|pair| [part(pair, 1.0), part(pair, -1.0)]))
    }

    /// Returns Σ (N p + N′ q) for the two shape functions N of one pair of [`MIRROR_DOFS`].
    #[inline(always)]
    pub(super) fn sums(&self, pair: usize, factors: &FoldedFactors) -> [BlockRow; 2] {
        let even = weighted_sum(&self.0[pair][0], &factors.0[0]);
        let odd = weighted_sum(&self.0[pair][1], &factors.0[1]);
        [array_from(|j| even[j] + odd[j]), array_from(|j| even[j] - odd[j])]
    }
}

#[inline(always)]
fn weighted_sum(weights: &[f64; DEGREE], terms: &[BlockRow; DEGREE]) -> BlockRow {
    let mut sum: BlockRow = array_from(|j| terms[0][j] * weights[0]);
    for term in 1..DEGREE {
        for j in 0..LOCAL_DOFS {
            sum[j] = sum[j] + terms[term][j] * weights[term];
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_folded_sums_are_those_over_all_the_gauss_points() {
        let basis = Basis::of_degree(DEGREE);
        let factor = |g: usize, j: usize, shift: f64| ((g * g + 11 * j) as f64 + shift).sin();
        let mut factors = FoldedFactors::default();
        factors.set(|g, j| [0.0, 0.7].map(|shift| Lanes([factor(g, j, shift); 4])));

        for (pair, dofs) in MIRROR_DOFS.into_iter().enumerate() {
            for (i, sums) in dofs.into_iter().zip(FoldedBasis::new(basis).sums(pair, &factors)) {
                for j in 0..LOCAL_DOFS {
                    let term = |g: usize| basis.shape[g][i] * factor(g, j, 0.0) + basis.slope[g][i] * factor(g, j, 0.7);
                    assert!((sums[j].0[0] - (0..DEGREE).map(term).sum::<f64>()).abs() < 1e-13, "{i} {j}");
                }
            }
        }
    }
}
