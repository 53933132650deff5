//! The one claim that sums up a layer of a map.

use super::MapCell;
use crate::validity::Outcome;
use axishell_model::study::Study;
use std::ops::Range;

/// A rectangle of cells, by their indices along the two axes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Block {
    /// Along the first axis.
    pub columns: Range<usize>,
    /// Along the second; the one row of a map over one parameter.
    pub rows: Range<usize>,
}

impl Block {
    fn area(&self) -> usize {
        self.columns.len() * self.rows.len()
    }
}

/// What a layer supports at one threshold. Each ratio is deflection over thickness.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Claim {
    /// In every cell of the block, the formula holds from rest up to `ratio`.
    UpTo { ratio: f64, block: Block },
    /// In every cell it is wrong at first, and holds beyond `ratio`.
    OnlyBeyond { ratio: f64 },
    /// It holds from rest in no cell.
    Nowhere,
}

impl Claim {
    /// One for each threshold.
    pub(super) fn all(study: &Study, cells: &[MapCell]) -> Vec<Self> {
        let claim = |threshold: usize| {
            let outcomes: Vec<&Outcome> = cells.iter().map(|cell| &cell.validity[threshold].outcome).collect();
            Self::of(&outcomes, study.sweeps[0].values.len())
        };
        (0..study.thresholds.len()).map(claim).collect()
    }

    fn of(outcomes: &[&Outcome], across: usize) -> Self {
        let reach = outcomes.iter().map(|outcome| outcome.reach().unwrap_or(0.0)).collect();
        let grid = Reaches { reach, across };
        if let Some(block) = grid.best_block() {
            return Self::UpTo { ratio: grid.least(&block), block };
        }

        let onset = |outcome: &&Outcome| match outcome {
            Outcome::WrongFromTheStart { within_from } => *within_from,
            _ => None,
        };
        let onsets: Option<Vec<f64>> = outcomes.iter().map(onset).collect();
        onsets.map_or(Self::Nowhere, |onsets| Self::OnlyBeyond { ratio: onsets.into_iter().fold(0.0, f64::max) })
    }
}

/// How far a formula holds in each cell, row by row.
struct Reaches {
    reach: Vec<f64>,
    across: usize,
}

/// A run of columns that all stand at least so high, from its left edge to the present column.
struct Plateau {
    left: usize,
    height: usize,
}

impl Reaches {
    fn least(&self, block: &Block) -> f64 {
        let rows = self.reach.chunks(self.across).take(block.rows.end).skip(block.rows.start);
        rows.flat_map(|row| &row[block.columns.clone()]).copied().fold(f64::MAX, f64::min)
    }

    /// The block with the largest product of area and least reach, sought among a few quantiles of the reach.
    fn best_block(&self) -> Option<Block> {
        let mut levels: Vec<f64> = self.reach.iter().copied().filter(|reach| *reach > 0.0).collect();
        levels.sort_by(f64::total_cmp);

        let (mut best, mut best_score) = (None, 0.0);
        for &level in levels.iter().step_by(1 + levels.len() / 8) {
            let block = self.largest_block(level);
            let score = block.area() as f64 * level;
            if score > best_score {
                (best, best_score) = (Some(block), score);
            }
        }
        best
    }

    /// The largest block whose cells all reach a level. Row by row, it is the largest rectangle under
    /// the histogram of how many such cells stand in each column without a break.
    fn largest_block(&self, level: f64) -> Block {
        let mut largest = Block { columns: 0..0, rows: 0..0 };
        let mut heights = vec![0; self.across];

        for (y, row) in self.reach.chunks(self.across).enumerate() {
            for (height, &reach) in heights.iter_mut().zip(row) {
                *height = if reach >= level { *height + 1 } else { 0 };
            }

            let mut open: Vec<Plateau> = Vec::new();
            for (x, &height) in heights.iter().chain(&[0]).enumerate() {
                let mut left = x;
                while let Some(ended) = open.pop_if(|plateau| plateau.height >= height) {
                    let block = Block { columns: ended.left..x, rows: y + 1 - ended.height..y + 1 };
                    if block.area() > largest.area() {
                        largest = block;
                    }
                    left = ended.left;
                }
                open.push(Plateau { left, height });
            }
        }
        largest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_block_holds_only_cells_that_reach_as_far_as_it_claims() {
        let grid = Reaches { reach: vec![0.0, 2.0, 3.0, 0.1, 0.0, 2.5, 4.0, 0.0, 0.2, 0.0, 0.1, 0.0], across: 4 };
        let block = grid.best_block().unwrap();
        assert_eq!((grid.least(&block), block), (2.0, Block { columns: 1..3, rows: 0..2 }));
        assert_eq!(Reaches { reach: vec![0.0; 4], across: 2 }.best_block(), None);
    }
}
