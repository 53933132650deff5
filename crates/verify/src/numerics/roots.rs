//! Root finding in one dimension.

use std::convert::Infallible;

/// Finds by bisection where a test changes its answer. It must be false at `before` and true at `after`.
///
/// ```
/// let root = axishell_verify::numerics::bisect(1.0, 2.0, 40, |x| x * x > 2.0);
/// assert!((root - 2.0_f64.sqrt()).abs() < 1e-12);
/// ```
pub fn bisect(before: f64, after: f64, halvings: usize, mut is_after: impl FnMut(f64) -> bool) -> f64 {
    let Ok(point) = try_bisect::<Infallible>(before, after, halvings, |middle| Ok(is_after(middle)));
    point
}

/// Finds by bisection where a test that can fail changes its answer. It must be false at `before` and true at `after`.
///
/// # Errors
///
/// Returns the test's first failure, which is never taken for an answer.
pub fn try_bisect<E>(
    mut before: f64,
    mut after: f64,
    halvings: usize,
    mut is_after: impl FnMut(f64) -> Result<bool, E>,
) -> Result<f64, E> {
    for _ in 0..halvings {
        let middle = (before + after) / 2.0;
        if is_after(middle)? {
            after = middle;
        } else {
            before = middle;
        }
    }
    Ok((before + after) / 2.0)
}

/// Finds an x with |f(x)| ≤ `tolerance` by the Illinois variant of false position.
///
/// `bracket` holds two points [x, f(x)] whose values differ in sign. The result is `None` if f jumps over zero, or has
/// no value at a trial point.
pub(crate) fn false_position(f: impl Fn(f64) -> Option<f64>, bracket: [[f64; 2]; 2], tolerance: f64) -> Option<f64> {
    const MAX_ITERATIONS: usize = 60;

    let [[mut old_x, mut old_f], [mut new_x, mut new_f]] = bracket;
    for _ in 0..MAX_ITERATIONS {
        if new_f.abs() <= tolerance {
            return Some(new_x);
        }
        let trial_x = (old_x * new_f - new_x * old_f) / (new_f - old_f);
        let trial_f = f(trial_x)?;
        if trial_f * new_f < 0.0 {
            (old_x, old_f) = (new_x, new_f);
        } else {
            // Halving the value at the end that stays keeps that end from staying for ever.
            old_f /= 2.0;
        }
        (new_x, new_f) = (trial_x, trial_f);
    }
    None
}
