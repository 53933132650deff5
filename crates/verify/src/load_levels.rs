//! The loads at which a code under load control can be compared with the shell.

use axishell_fem::Solution;
use axishell_model::Case;

/// The load factor by which the deflection has changed by half a thickness. Up to there a part is about linear.
pub fn gentle_load(case: &Case, solution: &Solution) -> Option<f64> {
    let stiffness = |pair: &[[f64; 2]]| ((pair[1][1] - pair[0][1]) / (pair[1][0] - pair[0][0])).abs();
    let at_rest = solution.path.windows(2).filter(|pair| pair[0][1] * pair[1][1] <= 0.0).map(stiffness);
    at_rest.filter(|own| own.is_normal()).reduce(f64::min).map(|own| own * case.meridian.thickness() / 2.0)
}

/// The load factors that load control can reach: those of the solution up to 95% of the first critical load.
pub fn load_levels(solution: &Solution) -> Vec<f64> {
    let axisymmetric = solution.limit_points.iter().chain(&solution.bifurcations).next();
    let ceiling = axisymmetric.map(|limit| 0.95 * limit.load_factor);
    let factors = solution.points.iter().map(|point| point.load_factor);
    let mut levels: Vec<f64> =
        factors.take_while(|factor| ceiling.is_none_or(|top| factor / top < 1.0 && factor / top >= 0.0)).collect();
    levels.extend(ceiling);
    let stride = levels.len().div_ceil(20).max(1);
    levels.into_iter().rev().step_by(stride).rev().collect()
}
