//! The loads or deflections at which another code can be compared with the shell.

use axishell_fem::{PathPoint, Solution};
use axishell_model::{Case, PathControl};

/// Load control is taken no farther than this fraction of a critical load.
const CRITICAL_LOAD_FRACTION: f64 = 0.95;

/// Returns the load factor that would deflect the part by half a thickness at its initial stiffness.
///
/// Up to there a part is roughly linear. Returns `None` if the path does not show an initial stiffness.
pub fn linear_limit_load_factor(case: &Case, solution: &Solution) -> Option<f64> {
    let steps_from_rest = solution.path.windows(2).filter(|step| step[0][1] * step[1][1] <= 0.0);
    let stiffnesses = steps_from_rest.map(|step| ((step[1][1] - step[0][1]) / (step[1][0] - step[0][0])).abs());
    let softest = stiffnesses.filter(|stiffness| stiffness.is_normal()).reduce(f64::min)?;
    Some(softest * case.meridian.min_thickness() / 2.0)
}

/// Returns the load factors of a solution that load control can reach.
///
/// In each direction, those are the states below 95% of the first critical load, followed by that 95%.
pub fn load_control_levels(solution: &Solution) -> Vec<f64> {
    let rest = solution.preloaded.as_ref().map_or(0.0, |state| state.deflection);
    let critical_states = || solution.limit_points.iter().chain(&solution.bifurcations);
    let Some(first) = critical_states().next() else {
        return solution.points.iter().map(|state| state.load_factor).collect();
    };

    let is_opposite = |state: &&PathPoint| {
        state.load_factor * first.load_factor < 0.0 && (state.deflection - rest) * (first.deflection - rest) <= 0.0
    };
    let (opposite, same_way): (Vec<&PathPoint>, Vec<&PathPoint>) = solution.points.iter().partition(is_opposite);
    let first_opposite = critical_states().find(is_opposite);
    [levels_below(&opposite, first_opposite, rest), levels_below(&same_way, Some(first), rest)].concat()
}

/// Returns the load factors that take another code through a case's states, as far as load control can go.
pub fn load_control_history(case: &Case, solution: &Solution) -> Vec<f64> {
    if !case.is_plastic() && !matches!(case.analysis.stop, PathControl::History(_)) {
        return load_control_levels(solution);
    }
    let rest = solution.preloaded.as_ref().map_or(0.0, |state| state.deflection);
    levels_below(&one_history(case, solution), solution.limit_points.iter().chain(&solution.bifurcations).next(), rest)
}

/// Returns the deflections that take another code through a case's states.
pub fn deflection_control_history(case: &Case, solution: &Solution) -> Vec<f64> {
    one_history(case, solution).iter().map(|state| state.deflection).collect()
}

/// Returns the states that one part goes through. A list of states on both sides of zero needs two fresh parts, and
/// only the first is given. Where a traced path turns back, its states are left out.
fn one_history<'a>(case: &Case, solution: &'a Solution) -> Vec<&'a PathPoint> {
    if matches!(case.analysis.stop, PathControl::History(_) | PathControl::PermanentSet(_)) {
        return solution.points.iter().collect();
    }
    let rest = solution.preloaded.as_ref().map_or(0.0, |state| state.deflection);
    let mut farthest = 0.0;
    let goes_farther = |state: &&PathPoint| {
        let travel = state.deflection - rest;
        let is_farther = farthest == 0.0 || travel / farthest > 1.0;
        farthest = if is_farther { travel } else { farthest };
        is_farther
    };
    solution.points.iter().filter(goes_farther).collect()
}

/// The reachable load factors among states in one direction. `rest` is the deflection at zero load factor.
fn levels_below(states: &[&PathPoint], critical: Option<&PathPoint>, rest: f64) -> Vec<f64> {
    let Some(critical) = critical else { return states.iter().map(|state| state.load_factor).collect() };

    let is_reachable = |state: &PathPoint| {
        let is_past_critical = (state.deflection - rest) / (critical.deflection - rest) > 1.0;
        (0.0..CRITICAL_LOAD_FRACTION).contains(&(state.load_factor / critical.load_factor)) && !is_past_critical
    };
    let reachable = states.iter().take_while(|state| is_reachable(state)).map(|state| state.load_factor);
    reachable.chain([CRITICAL_LOAD_FRACTION * critical.load_factor]).collect()
}
