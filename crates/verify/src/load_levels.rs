//! The loads at which a code under load control can be compared with the shell.

use axishell_fem::{PathPoint, Solution};
use axishell_model::Case;

/// The load factor by which the deflection has changed by half a thickness. Up to there a part is about linear.
pub fn gentle_load(case: &Case, solution: &Solution) -> Option<f64> {
    let stiffness = |pair: &[[f64; 2]]| ((pair[1][1] - pair[0][1]) / (pair[1][0] - pair[0][0])).abs();
    let at_rest = solution.path.windows(2).filter(|pair| pair[0][1] * pair[1][1] <= 0.0).map(stiffness);
    at_rest.filter(|own| own.is_normal()).reduce(f64::min).map(|own| own * case.meridian.thickness() / 2.0)
}

/// The load factors that load control can reach: that of every state up to 95% of the first critical load in its
/// direction, and then that 95%.
pub fn load_levels(solution: &Solution) -> Vec<f64> {
    let rest = solution.preloaded.as_ref().map_or(0.0, |state| state.deflection);
    let critical = || solution.limit_points.iter().chain(&solution.bifurcations);
    let Some(first) = critical().next() else {
        return solution.points.iter().map(|state| state.load_factor).collect();
    };

    let is_opposite = |state: &&PathPoint| {
        state.load_factor * first.load_factor < 0.0 && (state.deflection - rest) * (first.deflection - rest) <= 0.0
    };
    let (opposite, alongside): (Vec<&PathPoint>, Vec<&PathPoint>) = solution.points.iter().partition(is_opposite);
    [below(&opposite, critical().find(is_opposite), rest), below(&alongside, Some(first), rest)].concat()
}

/// The load factors of the states that come before a critical one, and then 95% of its own.
fn below(states: &[&PathPoint], critical: Option<&PathPoint>, rest: f64) -> Vec<f64> {
    let is_before = |state: &&&PathPoint| {
        critical.is_none_or(|critical| {
            let is_farther = (state.deflection - rest) / (critical.deflection - rest) > 1.0;
            (0.0..0.95).contains(&(state.load_factor / critical.load_factor)) && !is_farther
        })
    };
    let ceiling = critical.map(|critical| 0.95 * critical.load_factor);
    states.iter().take_while(is_before).map(|state| state.load_factor).chain(ceiling).collect()
}
