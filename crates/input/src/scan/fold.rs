//! A scan across the diameter, folded about the axis. What is odd about the axis is tilt, or a fault of the part.

use super::trace::Trace;
use axishell_model::Point;

/// The axis is sought within this share of the scan's length from where it is expected.
const SEARCH: f64 = 0.05;

pub(super) struct Fold {
    pub(super) axis: f64,
    /// The tilt, as dz/dr.
    pub(super) slope: f64,
    /// The root mean square of the difference between the levelled halves.
    pub(super) mismatch: f64,
    /// The mean of the halves, from the axis outwards.
    pub(super) half: Trace,
}

/// The tilt that best explains the difference between the halves, and what is left of that difference.
fn asymmetry(trace: &Trace, axis: f64) -> (f64, f64) {
    let [first, last] = trace.span();
    let (reach, count) = ((axis - first).min(last - axis), trace.points().len().min(1000));
    let radii = (1..=count).map(|i| reach * i as f64 / count as f64);
    let odd: Vec<(f64, f64)> = radii.map(|r| (2.0 * r, trace.height(axis + r) - trace.height(axis - r))).collect();

    let slope =
        odd.iter().map(|(run, rise)| run * rise).sum::<f64>() / odd.iter().map(|(run, _)| run * run).sum::<f64>();
    let left = odd.iter().map(|(run, rise)| (rise - slope * run).powi(2)).sum::<f64>();
    (slope, (left / count as f64).sqrt())
}

/// The place near a guess about which the scan is most nearly symmetric, by ever finer grids.
fn find_axis(trace: &Trace, guess: f64) -> f64 {
    let [first, last] = trace.span();
    let (mut axis, mut step) = (guess, SEARCH * (last - first) / 10.0);
    for _ in 0..5 {
        let trials = (-10..=10).map(|i| axis + step * f64::from(i)).map(|at| (at, asymmetry(trace, at).1));
        let here = asymmetry(trace, axis).1;
        // A flat or noisy scan is about as symmetric anywhere, and then the guess stands.
        let best = trials.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| best.1 < 0.8 * here);
        (axis, step) = (best.map_or(axis, |best| best.0), step / 5.0);
    }
    axis
}

/// Whether the scan is much the same on both sides of its middle, and not merely flat.
pub(super) fn is_symmetric(trace: &Trace) -> bool {
    let [first, last] = trace.span();
    let (slope, mismatch) = asymmetry(trace, find_axis(trace, (first + last) / 2.0));
    let mut level = trace.clone();
    level.take_off(0.0, slope);

    // Waves that start from a crest on the axis are symmetric about every other crest, but then the ends differ.
    let (start, depth) = (level.height(first), level.depth());
    let is_on_one_side = |sign: f64| level.points().iter().all(|point| sign * (point.z - start) < 0.05 * depth);
    let is_radial = (is_on_one_side(1.0) || is_on_one_side(-1.0)) && (level.height(last) - start).abs() > 0.2 * depth;
    // A bead at one end may lie beyond the part of the scan that has a mirror image.
    let (inner, outer) = level.points().split_at(level.points().len() / 2);
    let has_relief = |half: &[Point]| half.iter().any(|point| (point.z - half[0].z).abs() > 0.2 * depth);
    !is_radial
        && has_relief(inner)
        && has_relief(outer)
        && slope.abs() < 0.05
        && mismatch < 0.05 * level.depth()
        && level.depth() > 0.1 * trace.depth()
}

/// `None` if the axis lies near an end of the scan, or beyond it.
pub(super) fn fold(trace: &Trace, axis: Option<f64>) -> Option<Fold> {
    let [first, last] = trace.span();
    let is_inside = |axis: &f64| (axis - first).min(last - axis) > 0.1 * (last - first);
    let guess = Some(0.0).filter(is_inside).unwrap_or((first + last) / 2.0);
    let axis = Some(axis.unwrap_or_else(|| find_axis(trace, guess))).filter(is_inside)?;

    let (slope, mismatch) = asymmetry(trace, axis);
    let reach = (axis - first).max(last - axis);
    let count = (reach / trace.spacing()).round().max(4.0) as usize;
    let mean_height = |r: f64| {
        let sides =
            [r, -r].into_iter().filter(|side| (first - 1e-9 * reach..=last + 1e-9 * reach).contains(&(axis + side)));
        let heights: Vec<f64> = sides.map(|side| trace.height(axis + side) - slope * side).collect();
        heights.iter().sum::<f64>() / heights.len() as f64
    };

    let radii = (0..=count).map(|i| reach * i as f64 / count as f64);
    let half = Trace::new(&radii.map(|r| Point::new(r, mean_height(r))).collect::<Vec<Point>>(), false)?;
    Some(Fold { axis, slope, mismatch, half })
}
