//! Folding a scan across the diameter about the axis.
//!
//! The even part of the scan is the meridian. The odd part is the tilt of the part on its table, and the part's own
//! imperfection.

use super::trace::Trace;
use axishell_model::Point;

/// How far from its expected position the axis is sought, as a fraction of the scan's length.
const AXIS_SEARCH_RANGE: f64 = 0.05;
/// The most pairs of mirror points at which the halves are compared.
const MAX_SAMPLES: usize = 1000;

/// A scan that has been folded.
pub(super) struct Fold {
    /// The position of the axis in the scan's own coordinate, in mm.
    pub(super) axis: f64,
    /// The tilt dz/dr that was removed.
    pub(super) slope: f64,
    /// The root mean square difference between the levelled halves, in mm.
    pub(super) mismatch: f64,
    /// The mean of the levelled halves, from the axis outwards.
    pub(super) half: Trace,
}

/// The odd part of a scan about a trial axis.
struct Asymmetry {
    /// The tilt dz/dr that best explains the difference between the halves, by least squares.
    slope: f64,
    /// The root mean square of the difference that the tilt leaves unexplained, in mm.
    mismatch: f64,
}

impl Asymmetry {
    fn about(trace: &Trace, axis: f64) -> Self {
        let [first, last] = trace.radial_range();
        let overlap = (axis - first).min(last - axis);
        let count = trace.points().len().min(MAX_SAMPLES);

        // Each chord runs from a point of the scan to the one opposite.
        let chord_at = |r: f64| Point::new(2.0 * r, trace.height_at(axis + r) - trace.height_at(axis - r));
        let chords: Vec<Point> = (1..=count).map(|i| chord_at(overlap * i as f64 / count as f64)).collect();

        let slope = chords.iter().map(|chord| chord.r * chord.z).sum::<f64>()
            / chords.iter().map(|chord| chord.r * chord.r).sum::<f64>();
        let squared_residual: f64 = chords.iter().map(|chord| (chord.z - slope * chord.r).powi(2)).sum();
        Self { slope, mismatch: (squared_residual / count as f64).sqrt() }
    }
}

/// Folds a scan about `axis` or, if that is not given, about the position where the scan is most nearly symmetric.
///
/// Returns `None` if the axis lies near an end of the scan, or beyond it.
pub(super) fn fold_about_axis(trace: &Trace, axis: Option<f64>) -> Option<Fold> {
    let [first, last] = trace.radial_range();
    let guess = if trace.extends_to_both_sides_of(0.0) { 0.0 } else { (first + last) / 2.0 };
    let axis = axis.unwrap_or_else(|| find_axis(trace, guess));
    if !trace.extends_to_both_sides_of(axis) {
        return None;
    }

    // Beyond the end of the shorter half, the longer one stands alone.
    let Asymmetry { slope, mismatch } = Asymmetry::about(trace, axis);
    let radius = (axis - first).max(last - axis);
    let scanned_range = first - 1e-9 * radius..=last + 1e-9 * radius;
    let mean_height = |r: f64| {
        let offsets = [r, -r].into_iter().filter(|offset| scanned_range.contains(&(axis + offset)));
        let heights: Vec<f64> = offsets.map(|offset| trace.height_at(axis + offset) - slope * offset).collect();
        heights.iter().sum::<f64>() / heights.len() as f64
    };

    let intervals = (radius / trace.spacing()).round().max(4.0) as usize;
    let radii = (0..=intervals).map(|i| radius * i as f64 / intervals as f64);
    let points: Vec<Point> = radii.map(|r| Point::new(r, mean_height(r))).collect();
    Some(Fold { axis, slope, mismatch, half: Trace::new(&points)? })
}

/// Finds the position near a guess about which the scan is most nearly symmetric, by searching ever finer grids.
fn find_axis(trace: &Trace, guess: f64) -> f64 {
    const REFINEMENTS: usize = 5;
    let [first, last] = trace.radial_range();
    let mismatch_about = |axis: f64| Asymmetry::about(trace, axis).mismatch;

    let mut axis = guess;
    let mut step = AXIS_SEARCH_RANGE * (last - first) / 10.0;
    for _ in 0..REFINEMENTS {
        let trials = (-10..=10).map(|i| axis + step * f64::from(i)).map(|trial| (trial, mismatch_about(trial)));
        // A flat or noisy scan is about as symmetric anywhere, so the axis moves only for a clear gain.
        if let Some((best, mismatch)) = trials.min_by(|(_, a), (_, b)| a.total_cmp(b))
            && mismatch < 0.8 * mismatch_about(axis)
        {
            axis = best;
        }
        step /= 5.0;
    }
    axis
}

/// Whether a scan is nearly the same on both sides of its middle, and not merely because it is flat.
pub(super) fn is_symmetric(trace: &Trace) -> bool {
    let [first, last] = trace.radial_range();
    let Asymmetry { slope, mismatch } = Asymmetry::about(trace, find_axis(trace, (first + last) / 2.0));
    let mut levelled = trace.clone();
    levelled.subtract_line(0.0, slope);
    let points = levelled.points();
    let depth = levelled.depth();

    // Waves that start from a crest on the axis are symmetric about every other crest, but then the ends differ.
    let start_height = levelled.height_at(first);
    let is_extreme = |sign: f64| points.iter().all(|point| sign * (point.z - start_height) < 0.05 * depth);
    let ends_differ = (levelled.height_at(last) - start_height).abs() > 0.2 * depth;
    let looks_radial = (is_extreme(1.0) || is_extreme(-1.0)) && ends_differ;

    // A bead at one end may lie beyond the part of the scan that has a mirror image.
    let (first_half, second_half) = points.split_at(points.len() / 2);
    let has_relief = |half: &[Point]| half.iter().any(|point| (point.z - half[0].z).abs() > 0.2 * depth);
    let is_more_than_tilt = has_relief(first_half) && has_relief(second_half) && depth > 0.1 * trace.depth();

    !looks_radial && is_more_than_tilt && slope.abs() < 0.05 && mismatch < 0.05 * depth
}
