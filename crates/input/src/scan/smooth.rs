//! Noise in a scan: how much there is, and local cubic regression to remove it.

use super::trace::Trace;
use axishell_model::Point;
use nalgebra::{Matrix4, Vector4};

/// The median magnitude of a normal deviate.
const MEDIAN_DEVIATE: f64 = 0.6745;
/// Knots to one window of the smoothed trace.
const KNOTS_PER_WINDOW: f64 = 6.0;

/// Whether and how much to smooth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Smoothing {
    Off,
    Automatic,
    /// The whole width of the window.
    Window(f64),
}

/// A quantile of the divided differences of an order, scaled so that the median of white noise is its standard deviation.
fn roughness(points: &[Point], order: usize, quantile: f64) -> f64 {
    let difference = |run: &[Point]| {
        let scale = run[order].r - run[0].r;
        let weight = |own: &Point| -> f64 {
            run.iter().filter(|other| other.r != own.r).map(|other| scale / (own.r - other.r)).product()
        };
        let norm = run.iter().map(|own| weight(own).powi(2)).sum::<f64>().sqrt();
        (run.iter().map(|own| weight(own) * (own.z - run[0].z)).sum::<f64>() / norm).abs()
    };
    let mut differences: Vec<f64> = points.windows(order + 1).map(difference).collect();
    let rank = (quantile * differences.len() as f64) as usize;
    *differences.select_nth_unstable_by(rank, f64::total_cmp).1 / MEDIAN_DEVIATE
}

/// The standard deviation of the noise. The differences of a smooth profile die out with their order, and those
/// of noise do not; `None` if they do.
pub(super) fn noise(trace: &Trace) -> Option<f64> {
    let points = Some(trace.points()).filter(|points| points.len() >= 20)?;
    let [low, high] = [5, 8].map(|order| roughness(points, order, 0.5));

    // The differences of a drawn polygon vanish between its corners, and the longer ones span more corners.
    let is_polygon = low < 0.3 * high || (high > 0.002 * trace.depth() && roughness(points, 2, 0.25) < 1e-3 * high);
    (high > 0.6 * low && !is_polygon).then_some(high)
}

/// Whether noise would put a slope of 2% into the spline, or a curvature of 2% of the wall's own.
pub(super) fn matters(trace: &Trace, noise: f64, thickness: f64) -> bool {
    let spacing = trace.spacing();
    noise / spacing > 0.02 || 6.0_f64.sqrt() * noise * thickness / spacing.powi(2) > 0.02 && noise > 1e-4 * thickness
}

/// The height at r of the cubic that fits the points within the window best, with tricube weights. A trace that
/// starts on the axis is mirrored there, so that it starts level.
fn local_cubic(trace: &Trace, r: f64, window: f64, left_out: Option<usize>) -> f64 {
    let (points, [first, last]) = (trace.points(), trace.span());
    let is_mirrored = first == 0.0;
    // Near an end the window reaches further in, so that it holds as many points.
    let room = if is_mirrored { last - r } else { (last - r).min(r - first) };
    let reach = (window / 2.0).max(window - room);

    let (mut normal, mut right) = (Matrix4::<f64>::zeros(), Vector4::<f64>::zeros());
    let near = points.partition_point(|p| p.r < r - reach)..points.partition_point(|p| p.r < r + reach);
    for index in near.filter(|&index| Some(index) != left_out) {
        let Point { r: own, z } = points[index];
        for place in [own].into_iter().chain((is_mirrored && own > 0.0).then_some(-own)) {
            let x = (place - r) / reach;
            let (weight, powers) = ((1.0 - x.abs().powi(3)).max(0.0).powi(3), Vector4::new(1.0, x, x * x, x * x * x));
            normal += powers * powers.transpose() * weight;
            right += powers * (weight * z);
        }
    }
    normal.cholesky().map_or_else(|| trace.height(r), |factors| factors.solve(&right)[0])
}

/// The widest window that predicts points left out within 2% as well as the best one does (cross-validation).
pub(super) fn best_window(trace: &Trace) -> f64 {
    let (points, [first, last]) = (trace.points(), trace.span());
    let miss = |window: f64| -> f64 {
        let sample = (0..points.len()).step_by(points.len().div_ceil(500));
        sample.map(|i| (local_cubic(trace, points[i].r, window, Some(i)) - points[i].z).powi(2)).sum()
    };

    let wider = |window: &f64| Some(window * 1.2).filter(|window| *window <= (last - first) / 2.0);
    let trials: Vec<(f64, f64)> =
        std::iter::successors(Some(7.0 * trace.spacing()), wider).map(|w| (w, miss(w))).collect();
    let least = trials.iter().map(|(_, miss)| *miss).fold(f64::MAX, f64::min);
    trials.iter().rfind(|(_, miss)| *miss <= 1.02 * least).map_or(trials[0].0, |(window, _)| *window)
}

/// The smoothed trace, and the root mean square of the change.
pub(super) fn smoothed(trace: &Trace, window: f64) -> (Trace, f64) {
    let (points, [first, last]) = (trace.points(), trace.span());
    let window = window.max(6.0 * trace.spacing());
    let count = ((KNOTS_PER_WINDOW * (last - first) / window).ceil() as usize).max(8);
    let radii = (0..=count).map(|i| first + (last - first) * i as f64 / count as f64);
    let knots: Vec<Point> = radii.map(|r| Point::new(r, local_cubic(trace, r, window, None))).collect();

    let smooth = Trace::new(&knots, false).unwrap_or_else(|| trace.clone());
    let change: f64 = points.iter().map(|point| (smooth.height(point.r) - point.z).powi(2)).sum();
    (smooth, (change / points.len() as f64).sqrt())
}
