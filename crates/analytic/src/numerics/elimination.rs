//! Gaussian elimination with partial pivoting, for systems that are small or banded.

/// Solves a linear system in place. Each row holds the coefficients of one equation and then its right-hand sides,
/// which are replaced by the solutions. Returns `None` if the matrix is singular.
///
/// Zeros below a pivot are passed over, so the time for a banded system grows only with the square of its size.
#[inline(always)]
pub(crate) fn solve_augmented<Row: AsMut<[f64]>>(rows: &mut [Row]) -> Option<()> {
    let size = rows.len();
    for k in 0..size {
        let largest = (k..size).map(|i| (i, rows[i].as_mut()[k].abs())).reduce(|a, b| if b.1 > a.1 { b } else { a });
        rows.swap(k, largest.filter(|&(_, magnitude)| magnitude > 0.0)?.0);

        let (pivot_row, below) = rows[k..].split_first_mut()?;
        let pivot_row = pivot_row.as_mut();
        let inverse = pivot_row[k].recip();
        pivot_row.iter_mut().for_each(|entry| *entry *= inverse);
        for row in below.iter_mut().map(Row::as_mut) {
            // Whole rows vectorise best, and what this leaves to the left of the pivot is never read.
            let factor = row[k];
            subtract(row, factor, pivot_row);
        }
    }

    for k in (0..size).rev() {
        let (solved, above) = rows[..=k].split_last_mut()?;
        for row in above.iter_mut().map(Row::as_mut) {
            let factor = row[k];
            subtract(&mut row[size..], factor, &solved.as_mut()[size..]);
        }
    }
    Some(())
}

#[inline(always)]
fn subtract(row: &mut [f64], factor: f64, other: &[f64]) {
    if factor != 0.0 {
        row.iter_mut().zip(other).for_each(|(entry, other)| *entry -= factor * other);
    }
}

#[cfg(test)]
mod tests {
    use super::solve_augmented;

    #[test]
    fn a_system_that_needs_pivoting_is_solved_for_each_right_hand_side() {
        let mut rows = [[1e-20, 2.0, 1.0, 7.0, 1.0], [1.0, 0.0, 3.0, 10.0, 2.0], [4.0, 1.0, 0.0, 6.0, -4.0]];
        solve_augmented(&mut rows).unwrap();
        for (row, expected) in rows.iter().zip([[1.0, -1.0], [2.0, 0.0], [3.0, 1.0]]) {
            assert!((row[3] - expected[0]).abs() + (row[4] - expected[1]).abs() < 1e-14, "{rows:?}");
        }
    }

    #[test]
    fn a_singular_system_has_no_solution() {
        assert_eq!(solve_augmented(&mut [[1.0, 2.0, 1.0], [2.0, 4.0, 1.0]]), None);
    }
}
