//! The terminal-based non-linearity of a load–deflection curve.

use crate::Solution;

/// Returns the largest departure of the deflection from the straight line between the ends of the path, in per cent of
/// its span. It is `None` if the path is unfinished, its load turns, or its start does not move.
pub(crate) fn non_linearity(solution: &Solution) -> Option<f64> {
    let reverses = |points: &[[f64; 2]]| (points[1][1] - points[0][1]) * (points[2][1] - points[1][1]) < 0.0;
    let is_loop = solution.plasticity.is_some() && solution.path.windows(3).any(reverses);
    if solution.failure.is_some() || !solution.limit_points.is_empty() || is_loop {
        return None;
    }
    let [first_deflection, first_load] = *solution.path.first()?;
    let [last_deflection, last_load] = *solution.path.last()?;
    let span = last_deflection - first_deflection;
    let departure = |&[deflection, load]: &[f64; 2]| {
        (deflection - first_deflection - span * (load - first_load) / (last_load - first_load)).abs()
    };

    // At a peak, the top of the parabola in the load through three points, which need not be evenly spaced.
    let departure_at_middle = |points: &[[f64; 2]]| {
        let [before, middle, after] = [0, 1, 2].map(|index| departure(&points[index]));
        let [back, ahead] = [points[1][1] - points[0][1], points[2][1] - points[1][1]];
        let curvature = ((after - middle) / ahead - (middle - before) / back) / (back + ahead);
        let slope = (middle - before) / back + curvature * back;
        let is_peak = middle > before && middle > after && back * ahead > 0.0;
        if is_peak { middle - slope * slope / (4.0 * curvature) } else { middle }
    };
    let largest = solution.path.windows(3).map(departure_at_middle).fold(0.0, f64::max);
    Some(100.0 * largest / span.abs()).filter(|percent| percent.is_finite())
}
