//! Branch switching: turning off at a bifurcation onto the stable branch, as a compressed film does when it bulges.

use super::discretisation::{Discretisation, StateOf};
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::{ControlTarget, ControlVariable};
use super::step::ArcStep;
use crate::load_step::{LoadStep, Stage};
use axishell_model::{Case, PathControl};
use std::sync::Arc;

/// How far the wall moves in the first step along a branch, in thicknesses. The second is tried if the first fails.
const FIRST_AMPLITUDES: [f64; 2] = [0.1, 0.01];

/// Returns the buckling mode at a bifurcation, with unit norm, by one step of inverse iteration.
fn buckling_mode<D: Discretisation>(newton: &mut NewtonSolver<'_, D>, at: &Equilibrium<D>) -> Option<StateOf<D>> {
    newton.factorise(&at.mesh, &at.state)?;
    let mode = at.mesh.irregular_response(&newton.load_step, &mut newton.system, &at.state);
    let to_unit_norm = at.mesh.norm(&mode).recip();
    Some(mode.scaled(to_unit_norm))
}

/// Returns the work that the loads of a stage do on a mode; `None` if it is mere rounding error.
fn work_on_mode<D: Discretisation>(load_step: LoadStep<'_>, at: &Equilibrium<D>, mode: &StateOf<D>) -> Option<f64> {
    let terms = at.mesh.load_work(&load_step, &at.state, mode);
    let total: f64 = terms.iter().sum();
    let magnitude: f64 = terms.iter().map(|term| term.abs()).sum();
    (total.abs() > 1e-3 * magnitude).then_some(total)
}

/// Returns the sign of the mode that the preload or the load favours. If neither favours one, it is the sign that
/// gives the deflection asked for, or else a positive deflection.
fn favoured_sign<D: Discretisation>(case: &Case, at: &Equilibrium<D>, mode: &StateOf<D>) -> f64 {
    let first_sign = |values: &[f64]| values.iter().find(|value| **value != 0.0).map_or(1.0, |value| value.signum());
    let (load_sign, deflection_sign) = match &case.analysis.stop {
        PathControl::LoadFactors(values) => (first_sign(values), 1.0),
        PathControl::Deflections(values) => (1.0, first_sign(values)),
        PathControl::TraceToDeflection(value) | PathControl::PermanentSet(value) => (1.0, value.signum()),
        PathControl::History(stops) => {
            let first = stops.iter().map(|&stop| ControlTarget::from(stop)).find(|target| target.value != 0.0);
            match first {
                Some(ControlTarget { variable: ControlVariable::LoadFactor, value }) => (value.signum(), 1.0),
                _ => (1.0, first.map_or(1.0, |target| target.value.signum())),
            }
        }
        PathControl::TraceToLimitPoint(_) | PathControl::TraceToInstability => (1.0, 1.0),
    };

    let by_preload = work_on_mode(LoadStep::in_stage(case, Stage::Preload), at, mode);
    let by_load = || work_on_mode(LoadStep::new(case), at, mode).map(|work| work * load_sign);
    by_preload.or_else(by_load).unwrap_or(deflection_sign * mode.deflection()).signum()
}

/// Takes the first step along a stable branch from the bifurcation at the end of `arriving`; `None` if it has none.
pub(super) fn step_onto_stable_branch<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    arriving: &ArcStep<D>,
) -> Option<ArcStep<D>> {
    let at: &Equilibrium<D> = &arriving.to;
    // The tangent at the bifurcation itself may already have turned, and would let the way back pass for a branch.
    let load_sense = arriving.from.tangent.load_factor;
    let mode = buckling_mode(newton, at)?;
    let favoured = favoured_sign(newton.load_step.case, at, &mode);
    let largest = at.mesh.max_displacements(&mode);
    let arc_per_thickness = newton.load_step.thickness / (largest.radial + largest.axial);

    let mut trials =
        [favoured, -favoured].into_iter().flat_map(|sign| FIRST_AMPLITUDES.map(|amplitude| (sign, amplitude)));
    trials.find_map(|(sign, amplitude)| {
        let tangent = mode.clone().scaled(sign);
        let guess = at.state.clone().plus(amplitude * arc_per_thickness, &tangent);
        let on_branch =
            newton.solve(&at.mesh, guess, Some(&tangent), Constraint::NormalPlane, Accuracy::Tangent(1e-7))?;

        let is_stable_and_onward = on_branch.unstable_modes == 0 && on_branch.tangent.load_factor * load_sense > 0.0;
        let from = Equilibrium { tangent, unstable_modes: 0, ..at.clone() };
        is_stable_and_onward.then(|| ArcStep::new(Arc::new(from), Arc::new(on_branch), None))
    })
}
