//! Saturation: a gauge at the end of its range, which repeats one value while the test goes on.

use super::sentinels::min_and_max;
use std::ops::Range;

/// The fewest equal readings in a row that are taken for saturation.
const MIN_RUN_LENGTH: usize = 3;
/// The fraction of its range by which the other column must advance during the run. Creep and relaxation in a hold are
/// usually less.
const MIN_ADVANCE: f64 = 0.05;
/// The fraction of its mean slope that the curve must have just before the run. A real plateau is approached more
/// gently.
const MIN_APPROACH_SLOPE: f64 = 0.2;
/// The number of steps of the gauge's resolution by which the reading should have risen during the run, at that slope.
const MIN_MISSED_STEPS: f64 = 10.0;

/// Flags each row of a curve in which `values` is stuck at its largest or smallest value while `other_values` goes on.
pub(super) fn find_saturated(values: &[f64], other_values: &[f64]) -> Vec<bool> {
    let [low, high] = min_and_max(values.iter().copied());
    let curve = Curve::new(values, other_values);

    // A machine that idles, or travels before it touches, repeats the value nearest to zero. That is no gauge's limit.
    let could_be_limit = |value: f64| (value == low || value == high) && value.abs() >= 0.5 * low.abs().max(high.abs());

    let mut gauge_limits = Vec::new();
    let mut start = 0;
    for run in values.chunk_by(|a, b| a == b) {
        let end = start + run.len();
        if could_be_limit(run[0]) && !gauge_limits.contains(&run[0]) && curve.is_saturated(start..end) {
            gauge_limits.push(run[0]);
        }
        start = end;
    }

    // Once a limit is known, every reading at it is unreliable.
    values.iter().map(|value| gauge_limits.contains(value)).collect()
}

/// A column that may be saturated, against the other column of its curve.
struct Curve<'a> {
    values: &'a [f64],
    other_values: &'a [f64],
    /// The difference between the largest and the smallest of `values`.
    span: f64,
    /// The difference between the largest and the smallest of `other_values`.
    other_span: f64,
    /// The smallest step in `values` if the gauge is coarse enough to repeat within its range, and otherwise zero.
    resolution: f64,
}

impl<'a> Curve<'a> {
    fn new(values: &'a [f64], other_values: &'a [f64]) -> Self {
        let [low, high] = min_and_max(values.iter().copied());
        let [other_low, other_high] = min_and_max(other_values.iter().copied());
        let span = high - low;

        let repeats_within_range = values.windows(2).any(|pair| pair[0] == pair[1] && pair[0] > low && pair[0] < high);
        let steps = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|step| *step > 0.0);
        let resolution = if repeats_within_range { steps.fold(span, f64::min) } else { 0.0 };
        Self { values, other_values, span, other_span: other_high - other_low, resolution }
    }

    /// Whether a run of equal values cuts off a curve that was still rising steeply.
    fn is_saturated(&self, run: Range<usize>) -> bool {
        let advance_to = |row: usize| self.other_values[row] - self.other_values[run.start];
        let advance = run.clone().map(advance_to).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0);
        if run.len() < MIN_RUN_LENGTH || advance.abs() < MIN_ADVANCE * self.other_span {
            return false;
        }

        // The slope of the approach is measured from the last row that lies well behind the run.
        let distance_behind = |row: usize| -advance_to(row) * advance.signum();
        let is_well_behind = |&row: &usize| distance_behind(row) >= 0.5 * MIN_ADVANCE * self.other_span;
        let Some(row) = (0..run.start).rev().find(is_well_behind) else { return false };

        // The limit may have been reached anywhere within the last step, so one more step is taken.
        let row = row.saturating_sub(1);
        let slope = (self.values[run.start] - self.values[row]).abs() / distance_behind(row).abs();
        slope >= MIN_APPROACH_SLOPE * self.span / self.other_span
            && slope * advance.abs() >= MIN_MISSED_STEPS * self.resolution
    }
}
