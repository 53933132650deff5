//! Finding what happened within a step: limit points, bifurcations and reversals of the deflection.
//!
//! On a regular path the number of unstable modes changes by one exactly where the load turns.
//! Any other change is a bifurcation or a jump to another branch. Bisection tells which: across a
//! bifurcation the path is continuous, and across a jump it is not.

use super::{Event, Step};
use crate::newton::{Accuracy, Control, Equilibrium, Newton};
use crate::state::Measure;
use std::sync::Arc;

/// Bifurcations are bracketed to this fraction of the state.
const BIFURCATION_BRACKET: f64 = 2e-5;

fn turns(step: &Step, measure: Measure) -> bool {
    let [first, second] = step.cubic(measure).slopes;
    first * second < 0.0 && is_significant(step, measure)
}

/// A start that barely moves, as at the end of a tube, turns with every rounding error.
fn is_significant(step: &Step, measure: Measure) -> bool {
    let moves = |end: &Equilibrium| end.tangent.get(measure).abs() > 1e-7 * end.mesh.length;
    measure == Measure::LoadFactor || moves(&step.from) || moves(&step.to)
}

fn mode_change(step: &Step) -> usize {
    step.from.unstable_modes.abs_diff(step.to.unstable_modes)
}

/// The limit point of a step whose load turns, with d²λ/ds² from the slopes at its ends.
fn limit_point_within(step: &Step) -> Event {
    let [first, second] = step.cubic(Measure::LoadFactor).slopes;
    Event::Limit { curvature: (second - first) / step.length.powi(2) }
}

/// Cuts a step at its events into steps that are monotone. `None` if it must be retaken shorter.
pub(super) fn resolve(newton: &mut Newton<'_>, step: Step) -> Option<Vec<Step>> {
    let long = step.length > 1e-4 * step.from.mesh.norm(&step.to.state);
    let wavers = |measure: Measure| is_significant(&step, measure) && step.cubic(measure).wavers();
    if long && (wavers(Measure::LoadFactor) || wavers(Measure::Deflection)) {
        return None;
    }
    let by_load = match (turns(&step, Measure::LoadFactor), mode_change(&step)) {
        (false, 0) => vec![step],
        (true, 1) => {
            let event = limit_point_within(&step);
            cut_at_turn(newton, step, Measure::LoadFactor, Some(event))?
        }
        _ => cut_at_bifurcations(newton, step)?,
    };
    let mut steps = Vec::new();
    for step in by_load {
        if turns(&step, Measure::Deflection) {
            steps.extend(cut_at_turn(newton, step, Measure::Deflection, None)?);
        } else {
            steps.push(step);
        }
    }
    Some(steps)
}

/// Finds where a measure is stationary, by the Illinois variant of false position.
fn cut_at_turn(newton: &mut Newton<'_>, step: Step, measure: Measure, event: Option<Event>) -> Option<Vec<Step>> {
    let mut bracket = [(0.0, step.from.tangent.get(measure)), (1.0, step.to.tangent.get(measure))];
    let scale = (bracket[1].1 - bracket[0].1).abs();
    for _ in 0..25 {
        let [(old, old_rate), (new, new_rate)] = bracket;
        let tau = (old * new_rate - new * old_rate) / (new_rate - old_rate);
        let turn = step.solve(newton, tau, Control::Arc, Accuracy::Tangent(1e-6))?;
        let rate = turn.tangent.get(measure);
        if rate.abs() <= 1e-4 * scale {
            let turn = Arc::new(turn);
            return Some(vec![Step::new(step.from, turn.clone(), event), Step::new(turn, step.to, step.event)]);
        }
        bracket = [if rate * new_rate < 0.0 { (new, new_rate) } else { (old, old_rate / 2.0) }, (tau, rate)];
    }
    None
}

fn cut_at_bifurcations(newton: &mut Newton<'_>, whole: Step) -> Option<Vec<Step>> {
    let changes = |step: &Step| mode_change(step) > 0 || turns(step, Measure::LoadFactor);
    let narrow = BIFURCATION_BRACKET * whole.from.mesh.norm(&whole.to.state);
    let (mut steps, mut rest) = (Vec::new(), whole);
    while changes(&rest) {
        let mut bracket = rest.clone();
        while bracket.length > narrow {
            let mut middle = bracket.solve(newton, 0.5, Control::Arc, Accuracy::Tangent(1e-7))?;
            let before = Step::new(bracket.from.clone(), Arc::new(middle.clone()), None);
            let is_past = changes(&before);
            // So close to a singular tangent, the chord gives the direction better than the solve does.
            if bracket.length < 100.0 * narrow {
                let rate = middle.tangent.load_factor;
                middle.tangent = bracket.to.state.minus(&bracket.from.state).scaled(bracket.length.recip());
                middle.tangent.load_factor = middle.tangent.load_factor.copysign(rate);
            }
            let middle = Arc::new(middle);
            bracket = if is_past { Step::new(bracket.from, middle, None) } else { Step::new(middle, bracket.to, None) };
        }
        let is_limit_point = turns(&bracket, Measure::LoadFactor) && mode_change(&bracket) == 1;
        if is_limit_point || !changes(&bracket) || steps.len() > 20 {
            return None;
        }
        // Where two equal parts snap at once, as a capsule's halves do, a bifurcation lies on the load's maximum itself.
        let is_snap =
            turns(&bracket, Measure::LoadFactor) && mode_change(&bracket) > 1 && turns(&rest, Measure::LoadFactor);
        let event = if is_snap { limit_point_within(&rest) } else { Event::Bifurcation };
        steps.push(Step::new(rest.from, bracket.to.clone(), Some(event)));
        rest = Step::new(bracket.to, rest.to, None);
    }
    steps.extend((rest.length > 0.0).then_some(rest));
    Some(steps)
}
