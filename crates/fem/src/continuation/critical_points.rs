//! Finding what happened within a step: limit points, bifurcations and reversals of the deflection.
//!
//! On a regular path the number of unstable modes changes by one exactly where the load turns. Any other change is a
//! bifurcation or a jump to another branch. Bisection tells which: across a bifurcation the path is continuous, and
//! across a jump it is not.

use super::discretisation::Discretisation;
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::ControlVariable::{self, Deflection, LoadFactor};
use super::step::{ArcStep, CriticalPoint};
use std::sync::Arc;

/// Bifurcations are bracketed to this share of the state's norm.
const BIFURCATION_BRACKET: f64 = 2e-5;

/// Tells whether a variable has a maximum or minimum within a step.
fn turns<D: Discretisation>(step: &ArcStep<D>, variable: ControlVariable) -> bool {
    let [first, second] = step.cubic(variable).slopes;
    first * second < 0.0 && is_above_rounding(step, variable)
}

/// Tells whether a variable's slope means anything. A start that barely moves, as at the end of a tube, turns with
/// every rounding error.
fn is_above_rounding<D: Discretisation>(step: &ArcStep<D>, variable: ControlVariable) -> bool {
    let moves = |end: &Equilibrium<D>| end.tangent.get(variable).abs() > 1e-7 * end.mesh.length();
    variable == LoadFactor || moves(&step.from) || moves(&step.to)
}

/// Returns by how much the number of unstable modes changes along a step.
fn inertia_change<D: Discretisation>(step: &ArcStep<D>) -> usize {
    step.from.unstable_modes.abs_diff(step.to.unstable_modes)
}

/// Returns the limit point of a step whose load turns, with d²λ/ds² from the slopes at its ends.
fn limit_point_within<D: Discretisation>(step: &ArcStep<D>) -> CriticalPoint {
    let [first, second] = step.cubic(LoadFactor).slopes;
    CriticalPoint::Limit { curvature: (second - first) / step.length.powi(2) }
}

/// Splits a step at its critical points, and wherever the deflection turns, into steps that are monotone.
/// Returns `None` if the step must be retaken shorter.
pub(super) fn split_into_monotone_steps<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    step: ArcStep<D>,
) -> Option<Vec<ArcStep<D>>> {
    let is_long = step.length > 1e-4 * step.from.mesh.norm(&step.to.state);
    let may_turn_twice =
        |variable: ControlVariable| is_above_rounding(&step, variable) && step.cubic(variable).may_turn_twice();
    if is_long && (may_turn_twice(LoadFactor) || may_turn_twice(Deflection)) {
        return None;
    }

    let monotone_in_load = match (turns(&step, LoadFactor), inertia_change(&step)) {
        (false, 0) => vec![step],
        (true, 1) => {
            let limit_point = limit_point_within(&step);
            split_at_turn(newton, step, LoadFactor, Some(limit_point))?
        }
        _ => split_at_bifurcations(newton, step)?,
    };

    let mut steps = Vec::new();
    for step in monotone_in_load {
        if turns(&step, Deflection) {
            steps.extend(split_at_turn(newton, step, Deflection, None)?);
        } else {
            steps.push(step);
        }
    }
    Some(steps)
}

/// Splits a step where a variable is stationary, which the Illinois variant of false position finds.
fn split_at_turn<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    step: ArcStep<D>,
    variable: ControlVariable,
    critical_point: Option<CriticalPoint>,
) -> Option<Vec<ArcStep<D>>> {
    let (mut old_tau, mut old_slope) = (0.0, step.from.tangent.get(variable));
    let (mut new_tau, mut new_slope) = (1.0, step.to.tangent.get(variable));
    let slope_range = (new_slope - old_slope).abs();

    for _ in 0..25 {
        let tau = (old_tau * new_slope - new_tau * old_slope) / (new_slope - old_slope);
        let trial = step.solve_at(newton, tau, Constraint::NormalPlane, Accuracy::Tangent(1e-6))?;
        let slope = trial.tangent.get(variable);
        if slope.abs() <= 1e-4 * slope_range {
            let turn = Arc::new(trial);
            let before = ArcStep::new(step.from, turn.clone(), critical_point);
            return Some(vec![before, ArcStep::new(turn, step.to, step.critical_point)]);
        }

        if slope * new_slope < 0.0 {
            (old_tau, old_slope) = (new_tau, new_slope);
        } else {
            old_slope /= 2.0;
        }
        (new_tau, new_slope) = (tau, slope);
    }
    None
}

fn holds_critical_point<D: Discretisation>(step: &ArcStep<D>) -> bool {
    inertia_change(step) > 0 || turns(step, LoadFactor)
}

/// Bisects a step until what is left round its first critical point is no longer than `width`.
fn bracket_first_critical_point<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    mut bracket: ArcStep<D>,
    width: f64,
) -> Option<ArcStep<D>> {
    while bracket.length > width {
        let mut middle = bracket.solve_at(newton, 0.5, Constraint::NormalPlane, Accuracy::Tangent(1e-7))?;
        let is_past = holds_critical_point(&ArcStep::new(bracket.from.clone(), Arc::new(middle.clone()), None));

        // So close to a singular tangent, the chord gives the direction better than the solve does.
        if bracket.length < 100.0 * width {
            let load_slope = middle.tangent.load_factor;
            middle.tangent = bracket.chord().scaled(bracket.length.recip());
            middle.tangent.load_factor = middle.tangent.load_factor.copysign(load_slope);
        }
        let middle = Arc::new(middle);
        bracket =
            if is_past { ArcStep::new(bracket.from, middle, None) } else { ArcStep::new(middle, bracket.to, None) };
    }
    Some(bracket)
}

/// Splits a step just beyond each of its bifurcations; `None` if it holds a limit point too, or has jumped.
fn split_at_bifurcations<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    whole: ArcStep<D>,
) -> Option<Vec<ArcStep<D>>> {
    let width = BIFURCATION_BRACKET * whole.from.mesh.norm(&whole.to.state);
    let mut steps = Vec::new();
    let mut rest = whole;

    while holds_critical_point(&rest) {
        let bracket = bracket_first_critical_point(newton, rest.clone(), width)?;
        let is_limit_point = turns(&bracket, LoadFactor) && inertia_change(&bracket) == 1;
        if is_limit_point || !holds_critical_point(&bracket) || steps.len() > 20 {
            return None;
        }

        // Where two equal parts snap at once, as a capsule's halves do, a bifurcation lies on the load's maximum itself.
        let is_snap = turns(&bracket, LoadFactor) && inertia_change(&bracket) > 1 && turns(&rest, LoadFactor);
        let critical_point = if is_snap { limit_point_within(&rest) } else { CriticalPoint::Bifurcation };
        steps.push(ArcStep::new(rest.from, bracket.to.clone(), Some(critical_point)));
        rest = ArcStep::new(bracket.to, rest.to, None);
    }
    steps.extend((rest.length > 0.0).then_some(rest));
    Some(steps)
}
