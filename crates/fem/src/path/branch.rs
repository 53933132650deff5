//! Turning off at a bifurcation onto the stable branch, as a compressed film does when it bulges.

use super::Step;
use crate::element::{U, W};
use crate::newton::{Accuracy, Control, Equilibrium, Newton};
use crate::shell::{Shell, Stage};
use crate::state::{Measure, State};
use axishell_model::{Restraint, Stop};
use nalgebra::Vector3;
use std::sync::Arc;

/// How far the wall moves in the first step, in thicknesses; the second is tried if the first fails.
const FIRST_MOTIONS: [f64; 2] = [0.1, 0.01];

/// The mode, of unit norm. The tangent is all but singular, so the mode swamps its response to any irregular load.
fn critical_mode(newton: &mut Newton<'_>, at: &Equilibrium) -> State {
    let (shell, last) = (newton.shell, at.mesh.elements.len());
    let is_held = |node: usize, field: usize| {
        let is_end = |end: usize| node == end * last || (shell.case.meridian.is_closed() && node.is_multiple_of(last));
        (0..2).any(|end| is_end(end) && shell.restraints(end)[field] == Restraint::Held)
    };
    let irregular = |node: usize| {
        let force =
            |field: usize| if is_held(node, field) { 0.0 } else { 1.5 + ((3 * node + field).pow(2) as f64).sin() };
        Vector3::new(force(0), force(1), force(2) * shell.size[1])
    };

    newton.assemble(&at.mesh, &at.state);
    newton.chain.factorise();
    let mode = newton.response(&at.mesh, irregular).clone();
    let scale = at.mesh.norm(&mode).recip();
    mode.scaled(scale)
}

/// The work on a mode of the loads of a stage, unless it is mere rounding.
fn work(shell: Shell<'_>, at: &Equilibrium, mode: &State) -> Option<f64> {
    let mut newton = Newton::new(shell);
    newton.assemble(&at.mesh, &State { load_factor: 0.0, ..at.state.clone() });
    let loads = newton.chain.nodes.iter().map(|node| node.right.column(1));
    let terms: Vec<f64> = loads.enumerate().map(|(node, load)| load[W] * mode.at_node(node)[W]).collect();

    let total: f64 = terms.iter().sum();
    (total.abs() > 1e-3 * terms.iter().map(|term| term.abs()).sum::<f64>()).then_some(total)
}

/// +1 or −1: the sense of the mode that the loads favour. Failing those, that of the deflection asked for, or +z.
fn favoured_sense(shell: &Shell<'_>, at: &Equilibrium, mode: &State) -> f64 {
    let case = shell.case;
    let asked = |values: &[f64]| values.iter().find(|value| **value != 0.0).map_or(1.0, |value| value.signum());
    let (load_sense, deflection_sense) = match &case.analysis.stop {
        Stop::LoadFactors(values) => (asked(values), 1.0),
        Stop::Deflections(values) => (1.0, asked(values)),
        Stop::TraceToDeflection(value) => (1.0, value.signum()),
        Stop::TraceToLimitPoint(_) | Stop::TraceToInstability => (1.0, 1.0),
    };

    let by_preload = work(Shell::in_stage(case, Stage::Preload), at, mode);
    let by_load = || work(Shell::new(case), at, mode).map(|work| work * load_sense);
    by_preload.or_else(by_load).unwrap_or(deflection_sense * mode.get(Measure::Deflection)).signum()
}

/// The first step along a stable branch from the bifurcation at the end of a step, if it has one.
pub(super) fn turn_off(newton: &mut Newton<'_>, arriving: &Step) -> Option<Step> {
    // The tangent at the bifurcation itself may already have turned, and would let the way back pass for a branch.
    let (at, load_sense): (&Equilibrium, f64) = (&arriving.to, arriving.from.tangent.load_factor);
    let mode = critical_mode(newton, at);
    let favoured = favoured_sense(&newton.shell, at, &mode);
    let length = newton.shell.size[1] / (mode.largest(U) + mode.largest(W));

    let mut trials = [favoured, -favoured].into_iter().flat_map(|sense| FIRST_MOTIONS.map(|motion| (sense, motion)));
    trials.find_map(|(sense, motion)| {
        let tangent = mode.clone().scaled(sense);
        let guess = at.state.clone().plus(motion * length, &tangent);
        let there = newton.solve(&at.mesh, guess, Some(&tangent), Control::Arc, Accuracy::Tangent(1e-7))?;

        let goes_on = there.tangent.load_factor * load_sense > 0.0;
        let from = Equilibrium { tangent, unstable_modes: 0, ..at.clone() };
        (goes_on && there.unstable_modes == 0).then(|| Step::new(Arc::new(from), Arc::new(there), None))
    })
}
