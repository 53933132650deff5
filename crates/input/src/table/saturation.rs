//! A gauge at the end of its range, which repeats one value while the test goes on.

use super::marks::bounds;

/// The fewest equal readings in a row that are taken for saturation.
const SHORTEST_RUN: usize = 3;
/// The other column must move by this share of its range meanwhile. Creep and relaxation in a hold are usually less.
const LEAST_ADVANCE: f64 = 0.05;
/// Just before the run, the curve must have this share of its mean slope. A plateau is approached more gently.
const LEAST_SLOPE: f64 = 0.2;
/// And it must have risen by so many steps of the gauge's resolution.
const LEAST_COUNTS: f64 = 10.0;

/// For each row of a curve, whether `values` is stuck at its largest or smallest value while `other` goes on.
pub(super) fn find(values: &[f64], other: &[f64]) -> Vec<bool> {
    let ([low, high], [other_low, other_high]) = (bounds(values.iter().copied()), bounds(other.iter().copied()));
    let (span, other_span) = (high - low, other_high - other_low);
    let steps = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|step| *step > 0.0);
    let repeats_elsewhere = values.windows(2).any(|pair| pair[0] == pair[1] && pair[0] > low && pair[0] < high);
    let resolution = if repeats_elsewhere { steps.fold(span, f64::min) } else { 0.0 };

    // A machine that idles, or travels before it touches, repeats the value nearest to zero.
    let is_limit = |value: f64| (value == low || value == high) && value.abs() >= 0.5 * low.abs().max(high.abs());
    let is_saturated = |start: usize, end: usize| {
        let advance_to = |row: usize| other[row] - other[start];
        let advance = (start..end).map(advance_to).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
        if end - start < SHORTEST_RUN || advance.abs() < LEAST_ADVANCE * other_span {
            return false;
        }

        // The last row before the run that lies well behind it, in the direction in which `other` then goes on.
        let behind = |row: usize| -advance_to(row) * advance.signum();
        (0..start).rev().find(|&row| behind(row) >= 0.5 * LEAST_ADVANCE * other_span).is_some_and(|row| {
            // The limit may be reached anywhere within the last step, so one more is taken.
            let row = row.saturating_sub(1);
            let rise = (values[start] - values[row]).abs();
            let slope = rise / behind(row).abs();
            slope >= LEAST_SLOPE * span / other_span && slope * advance.abs() >= LEAST_COUNTS * resolution
        })
    };

    // Once a limit is known, every reading at it is doubtful.
    let (mut start, mut limits) = (0, Vec::new());
    for run in values.chunk_by(|a, b| a == b) {
        if is_limit(run[0]) && !limits.contains(&run[0]) && is_saturated(start, start + run.len()) {
            limits.push(run[0]);
        }
        start += run.len();
    }
    values.iter().map(|value| limits.contains(value)).collect()
}
