//! Small operations on numbers and lists of numbers.

use std::cmp::Ordering;

/// Returns `count` equally spaced values from `last / count` to exactly `last`. Zero is not among them.
pub fn equal_steps(last: f64, count: usize) -> Vec<f64> {
    (1..=count).map(|step| if step == count { last } else { last * step as f64 / count as f64 }).collect()
}

/// Returns `value / reference − 1`, or `None` if that is not finite.
pub fn relative_error(value: f64, reference: f64) -> Option<f64> {
    Some(value / reference - 1.0).filter(|error| error.is_finite())
}

/// Orders two numbers by magnitude, for use with `max_by` and `min_by`.
pub(crate) fn by_magnitude(a: &f64, b: &f64) -> Ordering {
    a.abs().total_cmp(&b.abs())
}

/// Returns the values in ascending order, each once.
pub(crate) fn sorted_distinct(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
