//! The tilt of a scan along one radius.
//!
//! Nothing in such a scan distinguishes a tilt from a real cone, so a tilt is only removed when the user asks for it.

use super::smooth::estimate_noise;
use super::trace::Trace;
use axishell_model::Point;
use std::f64::consts::PI;

/// The steepest slope dz/dr that is suspected of being a tilt. A part seldom lies on its table more steeply.
const MAX_TILT: f64 = 0.05;
/// The number of chords into which a profile without waves is divided, to see whether most of them slope alike.
const CHORD_COUNT: usize = 10;

/// Evidence that a scan may be tilted.
#[derive(Debug, Clone, Copy)]
pub(super) enum Tilt {
    /// The mean line has this slope dz/dr.
    MeanLine { slope: f64 },
    /// Most lines from crest to crest and from trough to trough have about this slope, which is measured between
    /// `radii`.
    Crests { slope: f64, radii: [f64; 2] },
}

/// A weighted least-squares fit of z = a + slope·x(r).
struct LinearFit {
    slope: f64,
    /// The weighted sum of squares that the fit explains.
    explained: f64,
}

impl LinearFit {
    /// Fits evenly spaced samples of a trace. `weight` takes the fraction along the trace, and `regressor` is x(r).
    fn new(trace: &Trace, weight: impl Fn(f64) -> f64, regressor: impl Fn(f64) -> f64) -> Self {
        let [first, last] = trace.radial_range();
        let count = trace.points().len();
        let weighted_sum = |term: &dyn Fn(f64) -> f64| -> f64 {
            let fractions = (0..count).map(|i| (i as f64 + 0.5) / count as f64);
            fractions.map(|fraction| weight(fraction) * term(first + fraction * (last - first))).sum()
        };

        let mean = weighted_sum(&regressor) / weighted_sum(&|_| 1.0);
        let sum_of_squares = weighted_sum(&|r| (regressor(r) - mean).powi(2));
        let slope = weighted_sum(&|r| (regressor(r) - mean) * trace.height_at(r)) / sum_of_squares;
        Self { slope, explained: slope * slope * sum_of_squares }
    }
}

/// Returns the slope dz/dr of the mean line. The weights fade as sin⁴ towards the ends, so that an incomplete wave
/// there adds no slope.
pub(super) fn mean_line_slope(trace: &Trace) -> f64 {
    LinearFit::new(trace, |fraction| (PI * fraction).sin().powi(4), |r| r).slope
}

/// Returns the slope dz/dr between two radii, or `None` unless they differ and lie within the scan.
pub(super) fn slope_between(trace: &Trace, radii @ [inner, outer]: [f64; 2]) -> Option<f64> {
    let [first, last] = trace.radial_range();
    let spacing = trace.spacing();
    let are_within_scan = radii.iter().all(|r| (first - spacing..=last + spacing).contains(r));
    (are_within_scan && (outer - inner).abs() > spacing).then(|| chord_slope(trace, radii))
}

fn chord_slope(trace: &Trace, [inner, outer]: [f64; 2]) -> f64 {
    (trace.height_at(outer) - trace.height_at(inner)) / (outer - inner)
}

/// Whether a paraboloid about the axis describes the scan well, and better than a cone does.
pub(super) fn is_dome(trace: &Trace) -> bool {
    let explained_by = |regressor: &dyn Fn(f64) -> f64| LinearFit::new(trace, |_| 1.0, regressor).explained;
    let total = explained_by(&|r| trace.height_at(r));
    let by_paraboloid = explained_by(&|r| r.powi(2));
    let by_cone = explained_by(&|r| r);
    by_paraboloid > by_cone && by_paraboloid > 0.9 * total
}

/// Looks for a tilt that is slight, but large enough to matter to a wall of this thickness.
///
/// A few waves, a bead or a dome also give the mean line a slope. So the slope must be shared by most of the lines
/// between crests or, in a profile without waves, by most of its length.
pub(super) fn suspected_tilt(trace: &Trace, wall_thickness: f64) -> Option<Tilt> {
    let [first, last] = trace.radial_range();
    let mean_slope = mean_line_slope(trace);

    let mut levelled = trace.clone();
    levelled.subtract_line(0.0, mean_slope);
    let prominence = (0.1 * levelled.depth()).max(10.0 * estimate_noise(trace).unwrap_or(0.0));
    let extrema = crests_and_troughs(&levelled, prominence);

    let chords: Vec<[f64; 2]> = if extrema.len() >= 3 {
        extrema.windows(3).map(|three| [three[0].r, three[2].r]).collect()
    } else {
        let station = |i: usize| first + (last - first) * i as f64 / CHORD_COUNT as f64;
        (0..CHORD_COUNT).map(|i| [station(i), station(i + 1)]).collect()
    };

    let min_rise = (0.1 * wall_thickness).max(0.05 * trace.depth());
    let is_plausible_tilt = |slope: f64| {
        let matters = slope.abs() < MAX_TILT && slope.abs() * (last - first) > min_rise;
        let agreeing = chords.iter().filter(|&&chord| (0.5..2.0).contains(&(chord_slope(trace, chord) / slope)));
        matters && 2 * agreeing.count() > chords.len()
    };

    if is_plausible_tilt(mean_slope) {
        return (!is_dome(trace)).then_some(Tilt::MeanLine { slope: mean_slope });
    }
    if extrema.len() < 4 {
        return None;
    }
    let &radii = chords.iter().find(|&&chord| is_plausible_tilt(chord_slope(trace, chord)))?;
    Some(Tilt::Crests { slope: chord_slope(trace, radii), radii })
}

/// Finds the interior crests and troughs that stand out by `prominence`. They alternate, in order of radius.
fn crests_and_troughs(trace: &Trace, prominence: f64) -> Vec<Point> {
    #[derive(Clone, Copy, PartialEq)]
    enum Trend {
        Unknown,
        Rising,
        Falling,
    }

    let mut extrema = Vec::new();
    let mut trend = Trend::Unknown;
    let mut lowest = trace.points()[0];
    let mut highest = lowest;
    for &point in trace.points() {
        if point.z < lowest.z {
            lowest = point;
        }
        if point.z > highest.z {
            highest = point;
        }

        if trend != Trend::Rising && point.z > lowest.z + prominence {
            extrema.extend((trend == Trend::Falling).then_some(lowest));
            trend = Trend::Rising;
            highest = point;
        } else if trend != Trend::Falling && point.z < highest.z - prominence {
            extrema.extend((trend == Trend::Rising).then_some(highest));
            trend = Trend::Falling;
            lowest = point;
        }
    }
    extrema
}
