//! The tilt of a scan along one radius. Nothing in the scan tells it from a cone, so the user must.

use super::smooth;
use super::trace::Trace;
use axishell_model::Point;
use std::f64::consts::PI;

/// A part seldom lies on its table at a greater slope.
const STEEPEST_TILT: f64 = 0.05;
/// Into how many pieces a profile without waves is cut, to see whether most of them slope alike.
const CHORDS: usize = 10;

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

/// The crests and troughs within a trace, in turn, that stand out by `prominence`.
fn turning_points(trace: &Trace, prominence: f64) -> Vec<Point> {
    let start = trace.points()[0];
    let (mut low, mut high, mut is_rising, mut turns) = (start, start, None, Vec::new());
    for &point in trace.points() {
        (low, high) = (if point.z < low.z { point } else { low }, if point.z > high.z { point } else { high });
        if is_rising != Some(true) && point.z > low.z + prominence {
            turns.extend(is_rising.map(|_| low));
            (is_rising, high) = (Some(true), point);
        } else if is_rising != Some(false) && point.z < high.z - prominence {
            turns.extend(is_rising.map(|_| high));
            (is_rising, low) = (Some(false), point);
        }
    }
    turns
}

/// Whether a paraboloid about the axis describes the scan, and better than a cone does.
pub(super) fn is_dome(trace: &Trace) -> bool {
    let total = regression(trace, |_| 1.0, |r| trace.height(r)).1;
    let [parabola, line] = [2, 1].map(|power| regression(trace, |_| 1.0, |r| r.powi(power)).1);
    parabola > line && parabola > 0.9 * total
}

/// What shows that a scan may be tilted.
#[derive(Debug, Clone, Copy)]
pub(super) enum Tilt {
    /// The mean line has this slope.
    MeanLine(f64),
    /// The lines from crest to crest and from trough to trough have this one, as between these radii.
    Crests(f64, [f64; 2]),
}

/// A tilt that is slight, and matters to a wall of this thickness. A few waves, a bead or a dome slope the mean line
/// too, so most of the lines between crests, or without waves most of the profile, must share the slope.
pub(super) fn suspected_tilt(trace: &Trace, thickness: f64) -> Option<Tilt> {
    let ([first, last], mean) = (trace.span(), mean_slope(trace));
    let least_rise = (0.1 * thickness).max(0.05 * trace.depth());
    let matters = |slope: f64| slope.abs() < STEEPEST_TILT && slope.abs() * (last - first) > least_rise;

    let mut level = trace.clone();
    level.take_off(0.0, mean);
    let turns = turning_points(&level, (0.1 * level.depth()).max(10.0 * smooth::noise(trace).unwrap_or(0.0)));
    let station = |i: usize| first + (last - first) * i as f64 / CHORDS as f64;
    let chords: Vec<[f64; 2]> = match turns.len() {
        3.. => turns.windows(3).map(|run| [run[0].r, run[2].r]).collect(),
        _ => (0..CHORDS).map(|i| [station(i), station(i + 1)]).collect(),
    };

    let slope_of = |[inner, outer]: &[f64; 2]| (trace.height(*outer) - trace.height(*inner)) / (outer - inner);
    let is_shared = |slope: f64| {
        let agreeing = chords.iter().filter(|chord| (0.5..2.0).contains(&(slope_of(chord) / slope)));
        matters(slope) && 2 * agreeing.count() > chords.len()
    };
    if is_shared(mean) {
        return (!is_dome(trace)).then_some(Tilt::MeanLine(mean));
    }
    let chord = chords.iter().filter(|_| turns.len() >= 4).find(|chord| is_shared(slope_of(chord)))?;
    Some(Tilt::Crests(slope_of(chord), *chord))
}
