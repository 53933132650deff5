//! One-dimensional root finding.

use std::convert::Infallible;

/// The point at which a test changes its answer, between a value where it is false and one where it is true.
pub fn bisect(before: f64, after: f64, halvings: usize, mut is_after: impl FnMut(f64) -> bool) -> f64 {
    let Ok(point) = try_bisect::<Infallible>(before, after, halvings, |middle| Ok(is_after(middle)));
    point
}

/// [`bisect`] for a test that can fail. The first failure is returned, and is never taken for an answer.
pub fn try_bisect<E>(
    mut before: f64,
    mut after: f64,
    halvings: usize,
    mut is_after: impl FnMut(f64) -> Result<bool, E>,
) -> Result<f64, E> {
    for _ in 0..halvings {
        let middle = (before + after) / 2.0;
        *(if is_after(middle)? { &mut after } else { &mut before }) = middle;
    }
    Ok((before + after) / 2.0)
}

/// `count` equal steps up to `last`, without zero.
pub fn steps_to(last: f64, count: usize) -> Vec<f64> {
    (1..=count).map(|i| if i == count { last } else { last * i as f64 / count as f64 }).collect()
}

/// a/b − 1, if it is a number.
pub fn relative(a: f64, b: f64) -> Option<f64> {
    Some(a / b - 1.0).filter(|error| error.is_finite())
}
