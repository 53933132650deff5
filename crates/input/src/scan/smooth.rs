//! Noise in a scan: estimating it by divided differences, and removing it by local cubic regression.

use super::trace::Trace;
use axishell_model::Point;
use nalgebra::{Matrix4, Vector4};

/// The median magnitude of a standard normal variable.
const MEDIAN_NORMAL_MAGNITUDE: f64 = 0.6745;
/// The number of points of the smoothed trace in one window.
const POINTS_PER_WINDOW: f64 = 6.0;
/// The fewest points from which noise is estimated.
const MIN_POINTS_FOR_NOISE: usize = 20;
/// The most points that are left out in turn for cross-validation.
const MAX_VALIDATION_POINTS: usize = 500;

/// Estimates the standard deviation of the noise in mm, or returns `None` if the trace is smooth or too short.
///
/// The divided differences of a smooth profile die out as their order rises, whereas those of noise do not.
pub(super) fn estimate_noise(trace: &Trace) -> Option<f64> {
    let points = trace.points();
    if points.len() < MIN_POINTS_FOR_NOISE {
        return None;
    }
    let low_order = roughness(points, 5, 0.5);
    let high_order = roughness(points, 8, 0.5);

    // The differences of a drawn polygon vanish between its corners, and the longer ones span more corners.
    let has_straight_stretches =
        || high_order > 0.002 * trace.depth() && roughness(points, 2, 0.25) < 1e-3 * high_order;
    let is_polygon = low_order < 0.3 * high_order || has_straight_stretches();
    (high_order > 0.6 * low_order && !is_polygon).then_some(high_order)
}

/// Returns a quantile of the magnitudes of the divided differences of one order.
///
/// They are scaled so that, for white noise, the median is the standard deviation.
fn roughness(points: &[Point], order: usize, quantile: f64) -> f64 {
    let normalised_difference = |stencil: &[Point]| {
        let width = stencil[order].r - stencil[0].r;
        let weight = |point: &Point| -> f64 {
            stencil.iter().filter(|other| other.r != point.r).map(|other| width / (point.r - other.r)).product()
        };
        let difference: f64 = stencil.iter().map(|point| weight(point) * (point.z - stencil[0].z)).sum();
        let weight_norm = stencil.iter().map(|point| weight(point).powi(2)).sum::<f64>().sqrt();
        (difference / weight_norm).abs()
    };

    let mut differences: Vec<f64> = points.windows(order + 1).map(normalised_difference).collect();
    let rank = (quantile * differences.len() as f64) as usize;
    let (_, at_rank, _) = differences.select_nth_unstable_by(rank, f64::total_cmp);
    *at_rank / MEDIAN_NORMAL_MAGNITUDE
}

/// Whether noise would give the spline a spurious slope of 2%, or a curvature of 2% of the reciprocal wall thickness.
pub(super) fn is_noise_significant(trace: &Trace, noise: f64, wall_thickness: f64) -> bool {
    let spacing = trace.spacing();
    let slope = noise / spacing;
    // The second difference of white noise has √6 times its standard deviation.
    let relative_curvature = 6.0_f64.sqrt() * noise * wall_thickness / spacing.powi(2);
    slope > 0.02 || (relative_curvature > 0.02 && noise > 1e-4 * wall_thickness)
}

/// Smooths a trace over a window of the given full width, and resamples it evenly.
pub(super) fn smooth_trace(trace: &Trace, window: f64) -> Trace {
    let [first, last] = trace.radial_range();
    let window = window.max(6.0 * trace.spacing());

    let intervals = ((POINTS_PER_WINDOW * (last - first) / window).ceil() as usize).max(8);
    let radii = (0..=intervals).map(|i| first + (last - first) * i as f64 / intervals as f64);
    let points: Vec<Point> = radii.map(|r| Point::new(r, local_cubic_fit(trace, r, window, None))).collect();
    Trace::new(&points).unwrap_or_else(|| trace.clone())
}

/// Chooses a window by leave-one-out cross-validation: the widest whose error is within 2% of the smallest error.
pub(super) fn best_window(trace: &Trace) -> f64 {
    let points = trace.points();
    let [first, last] = trace.radial_range();
    let validation_error = |window: f64| -> f64 {
        let sample = (0..points.len()).step_by(points.len().div_ceil(MAX_VALIDATION_POINTS));
        sample.map(|i| (local_cubic_fit(trace, points[i].r, window, Some(i)) - points[i].z).powi(2)).sum()
    };

    let narrowest = 7.0 * trace.spacing();
    let next_wider = |window: &f64| Some(window * 1.2).filter(|wider| *wider <= (last - first) / 2.0);
    let windows = std::iter::successors(Some(narrowest), next_wider);
    let trials: Vec<(f64, f64)> = windows.map(|window| (window, validation_error(window))).collect();

    let smallest_error = trials.iter().map(|&(_, error)| error).fold(f64::MAX, f64::min);
    trials.iter().rfind(|&&(_, error)| error <= 1.02 * smallest_error).map_or(narrowest, |&(window, _)| window)
}

/// Fits a cubic to the points in a window about r by least squares with tricube weights, and returns its height at r.
///
/// A trace that starts on the axis is mirrored there, so that it starts level. The point with index `left_out` is
/// ignored.
fn local_cubic_fit(trace: &Trace, r: f64, window: f64, left_out: Option<usize>) -> f64 {
    let points = trace.points();
    let [first, last] = trace.radial_range();
    let is_mirrored = first == 0.0;

    // Near an end the window reaches further in, so that it holds as many points.
    let distance_to_end = if is_mirrored { last - r } else { (last - r).min(r - first) };
    let half_width = (window / 2.0).max(window - distance_to_end);
    let index_at = |radius: f64| points.partition_point(|point| point.r < radius);

    let mut normal_matrix = Matrix4::<f64>::zeros();
    let mut rhs = Vector4::<f64>::zeros();
    for index in (index_at(r - half_width)..index_at(r + half_width)).filter(|&index| Some(index) != left_out) {
        let point = points[index];
        let mirror_image = (is_mirrored && point.r > 0.0).then_some(-point.r);
        for position in std::iter::once(point.r).chain(mirror_image) {
            let x = (position - r) / half_width;
            let weight = (1.0 - x.abs().powi(3)).max(0.0).powi(3);
            let basis = Vector4::new(1.0, x, x * x, x * x * x);
            normal_matrix += basis * basis.transpose() * weight;
            rhs += basis * (weight * point.z);
        }
    }

    // Too few points make the matrix singular, and the trace is then interpolated instead.
    normal_matrix.cholesky().map_or_else(|| trace.height_at(r), |factors| factors.solve(&rhs)[0])
}
