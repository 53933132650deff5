//! One-dimensional root finding.

/// The point at which a test changes its answer, between a value where it is false and one where it is true.
pub fn bisect(mut before: f64, mut after: f64, halvings: usize, mut is_after: impl FnMut(f64) -> bool) -> f64 {
    for _ in 0..halvings {
        let middle = (before + after) / 2.0;
        *(if is_after(middle) { &mut after } else { &mut before }) = middle;
    }
    (before + after) / 2.0
}

/// `count` equal steps up to `last`, without zero.
pub fn steps_to(last: f64, count: usize) -> Vec<f64> {
    (1..=count).map(|i| if i == count { last } else { last * i as f64 / count as f64 }).collect()
}

/// a/b − 1, if it is a number.
pub fn relative(a: f64, b: f64) -> Option<f64> {
    Some(a / b - 1.0).filter(|error| error.is_finite())
}
