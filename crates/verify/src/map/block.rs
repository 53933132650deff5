//! The rectangle of cells over which most can be claimed.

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
    /// The indices of its cells, in a map so many cells across.
    pub fn cells(&self, across: usize) -> impl Iterator<Item = usize> + '_ {
        self.rows.clone().flat_map(move |row| self.columns.clone().map(move |column| row * across + column))
    }
}

/// How far a formula holds in each cell, row by row.
pub(super) struct Reaches {
    pub(super) reach: Vec<f64>,
    pub(super) across: usize,
}

/// Calls `visit` with each run of bars that cannot be widened without lowering its least height, and that height.
fn widest_runs(heights: &[f64], mut visit: impl FnMut(Range<usize>, f64)) {
    let mut open: Vec<(usize, f64)> = Vec::new();
    for (here, &height) in heights.iter().chain(&[0.0]).enumerate() {
        let mut left = here;
        while let Some((start, least)) = open.pop_if(|(_, least)| *least >= height) {
            visit(start..here, least);
            left = start;
        }
        open.push((left, height));
    }
}

impl Reaches {
    fn transposed(&self) -> Self {
        let up = self.reach.len() / self.across;
        let reach = (0..self.reach.len()).map(|index| self.reach[index % up * self.across + index / up]).collect();
        Self { reach, across: up }
    }

    /// Of all blocks whose least reach is at least `floor`, that with the largest product of area and least reach,
    /// and that reach. Each band of rows is a histogram of its columns' least reaches.
    pub(super) fn best_block(&self, floor: f64) -> Option<(Block, f64)> {
        let up = self.reach.len() / self.across;
        if up > self.across {
            let (Block { columns, rows }, least) = self.transposed().best_block(floor)?;
            return Some((Block { columns: rows, rows: columns }, least));
        }

        let (mut best, mut best_score) = (None, 0.0);
        for bottom in 0..up {
            let mut heights = vec![f64::MAX; self.across];
            for (top, row) in self.reach.chunks(self.across).enumerate().skip(bottom) {
                heights.iter_mut().zip(row).for_each(|(height, &reach)| *height = height.min(reach));
                widest_runs(&heights, |columns, least| {
                    let score = (columns.len() * (top + 1 - bottom)) as f64 * least;
                    if least >= floor && score > best_score {
                        (best, best_score) = (Some((Block { columns, rows: bottom..top + 1 }, least)), score);
                    }
                });
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_block_is_better_than_the_one_found() {
        for (seed, across, up, floor) in
            [(1, 5, 4, 0.0), (2, 3, 7, 0.0), (3, 9, 1, 0.0), (4, 6, 6, 5.0), (5, 2, 8, 7.0)]
        {
            let scattered = |index: usize| ((index * index * 31 + index * 17 + seed * 7) % 11) as f64;
            let grid = Reaches { reach: (0..across * up).map(scattered).collect(), across };
            let least = |block: &Block| block.cells(across).map(|cell| grid.reach[cell]).fold(f64::MAX, f64::min);
            let score = |block: &Block| block.cells(across).count() as f64 * least(block);

            let ranges = |count: usize| (0..count).flat_map(move |from| (from + 1..=count).map(move |to| from..to));
            let all = ranges(across).flat_map(|x| ranges(up).map(move |rows| Block { columns: x.clone(), rows }));
            let most = all.filter(|block| least(block) >= floor).map(|block| score(&block)).fold(0.0, f64::max);

            let (block, reach) = grid.best_block(floor).unwrap();
            assert_eq!((score(&block), least(&block)), (most, reach));
        }
        assert_eq!(Reaches { reach: vec![0.0; 4], across: 2 }.best_block(0.0), None);
    }
}
