//! The rectangle of cells over which the most can be said for a formula.

use std::ops::Range;

/// A rectangle of cells, given by their indices along the two axes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CellBlock {
    /// The indices along the first axis.
    pub columns: Range<usize>,
    /// The indices along the second axis. A map over one parameter has one row.
    pub rows: Range<usize>,
}

impl CellBlock {
    /// Iterates over the indices of the block's cells, in a map with `column_count` cells in each row.
    pub fn cells(&self, column_count: usize) -> impl Iterator<Item = usize> + '_ {
        self.rows.clone().flat_map(move |row| self.columns.clone().map(move |column| row * column_count + column))
    }
}

/// The deflection ratio up to which a formula holds in each cell of a map.
pub(super) struct LimitGrid {
    /// The limits, row by row.
    pub(super) limits: Vec<f64>,
    pub(super) column_count: usize,
}

impl LimitGrid {
    /// Finds the block with the largest product of its cell count and its least limit, and returns it with that limit.
    ///
    /// Only blocks whose least limit is positive and at least `min_limit` count. Each band of rows is treated as a
    /// histogram of its columns' least limits, which takes a time of rows² × columns.
    pub(super) fn best_block(&self, min_limit: f64) -> Option<(CellBlock, f64)> {
        if self.row_count() > self.column_count {
            let (CellBlock { columns, rows }, least) = self.transposed().best_block(min_limit)?;
            return Some((CellBlock { columns: rows, rows: columns }, least));
        }

        let mut best = None;
        let mut best_score = 0.0;
        for bottom in 0..self.row_count() {
            let mut heights = vec![f64::MAX; self.column_count];
            for (top, row) in self.limits.chunks(self.column_count).enumerate().skip(bottom) {
                for (height, &limit) in heights.iter_mut().zip(row) {
                    *height = height.min(limit);
                }
                for_each_maximal_rectangle(&heights, |columns, least| {
                    let score = (columns.len() * (top + 1 - bottom)) as f64 * least;
                    if least >= min_limit && score > best_score {
                        best = Some((CellBlock { columns, rows: bottom..top + 1 }, least));
                        best_score = score;
                    }
                });
            }
        }
        best
    }

    fn row_count(&self) -> usize {
        self.limits.len() / self.column_count
    }

    fn transposed(&self) -> Self {
        let row_count = self.row_count();
        let limit_at = |index: usize| self.limits[index % row_count * self.column_count + index / row_count];
        Self { limits: (0..self.limits.len()).map(limit_at).collect(), column_count: row_count }
    }
}

/// Visits each run of a histogram's bars that cannot be widened without lowering its least height, with that height.
fn for_each_maximal_rectangle(heights: &[f64], mut visit: impl FnMut(Range<usize>, f64)) {
    let mut open_runs: Vec<(usize, f64)> = Vec::new();
    for (index, &height) in heights.iter().chain(&[0.0]).enumerate() {
        let mut left = index;
        while let Some((start, least)) = open_runs.pop_if(|(_, least)| *least >= height) {
            visit(start..index, least);
            left = start;
        }
        open_runs.push((left, height));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_block_is_better_than_the_one_found() {
        for (seed, column_count, row_count, min_limit) in
            [(1, 5, 4, 0.0), (2, 3, 7, 0.0), (3, 9, 1, 0.0), (4, 6, 6, 5.0), (5, 2, 8, 7.0)]
        {
            let scattered = |index: usize| ((index * index * 31 + index * 17 + seed * 7) % 11) as f64;
            let grid = LimitGrid { limits: (0..column_count * row_count).map(scattered).collect(), column_count };
            let least =
                |block: &CellBlock| block.cells(column_count).map(|cell| grid.limits[cell]).fold(f64::MAX, f64::min);
            let score = |block: &CellBlock| block.cells(column_count).count() as f64 * least(block);

            let ranges = |count: usize| (0..count).flat_map(move |from| (from + 1..=count).map(move |to| from..to));
            let blocks = ranges(column_count)
                .flat_map(|columns| ranges(row_count).map(move |rows| CellBlock { columns: columns.clone(), rows }));
            let best_score = blocks.filter(|block| least(block) >= min_limit).map(|b| score(&b)).fold(0.0, f64::max);

            let (block, limit) = grid.best_block(min_limit).unwrap();
            assert_eq!((score(&block), least(&block)), (best_score, limit));
        }
        assert_eq!(LimitGrid { limits: vec![0.0; 4], column_count: 2 }.best_block(0.0), None);
    }
}
