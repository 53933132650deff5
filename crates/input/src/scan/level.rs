//! The tilt of a scan along one radius. Nothing in the scan tells it from a cone, so the user must.

use super::trace::Trace;
use std::f64::consts::PI;

/// A part seldom lies on its table at a greater slope.
const STEEPEST_TILT: f64 = 0.05;

/// What is known to be level.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Levelling {
    Off,
    /// The mean line of the waves.
    MeanLine,
    /// The line between the profile's points at two radii.
    Between([f64; 2]),
}

/// The least-squares line of z on `abscissa`: its slope, and the weighted sum of squares that it explains.
fn regression(trace: &Trace, weight: impl Fn(f64) -> f64, abscissa: impl Fn(f64) -> f64) -> (f64, f64) {
    let [first, last] = trace.span();
    let count = trace.points().len();
    let shares = || (0..count).map(|i| (i as f64 + 0.5) / count as f64);
    let sum = |term: &dyn Fn(f64) -> f64| -> f64 {
        shares().map(|share| weight(share) * term(first + share * (last - first))).sum()
    };

    let middle = sum(&abscissa) / sum(&|_| 1.0);
    let spread = sum(&|r| (abscissa(r) - middle).powi(2));
    let slope = sum(&|r| (abscissa(r) - middle) * trace.height(r)) / spread;
    (slope, slope * slope * spread)
}

/// The slope of the mean line. The weights fade as sin⁴ towards the ends, so that a part of a wave there adds none.
pub(super) fn mean_slope(trace: &Trace) -> f64 {
    regression(trace, |share| (PI * share).sin().powi(4), |r| r).0
}

/// `None` unless the radii differ and lie within the scan.
pub(super) fn slope_between(trace: &Trace, [inner, outer]: [f64; 2]) -> Option<f64> {
    let ([first, last], near) = (trace.span(), trace.spacing());
    let are_within = [inner, outer].iter().all(|r| (first - near..=last + near).contains(r));
    (are_within && (outer - inner).abs() > near).then(|| (trace.height(outer) - trace.height(inner)) / (outer - inner))
}

/// The mean slope, if it is slight, matters to a wall of this thickness, and is not that of a dome.
pub(super) fn suspected_tilt(trace: &Trace, thickness: f64) -> Option<f64> {
    let ([first, last], slope) = (trace.span(), mean_slope(trace));
    let rise = slope.abs() * (last - first);
    let total = regression(trace, |_| 1.0, |r| trace.height(r)).1;
    let is_dome = total - regression(trace, |_| 1.0, |r| r * r).1 < 0.02 * total;

    (slope.abs() < STEEPEST_TILT && rise > (0.1 * thickness).max(0.05 * trace.depth()) && !is_dome).then_some(slope)
}
