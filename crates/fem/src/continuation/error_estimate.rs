//! The error estimate: every reported state is solved again on a uniformly refined mesh.
//!
//! The finer solution is reported, with the difference between the two as its error. That is really the error of the
//! coarser one, so the estimate is safe: halving the axisymmetric elements gains a factor of thousands on a smooth
//! solution, and of four at a point force.

use super::discretisation::{Discretisation, Refinement, StateOf};
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::{ControlTarget, ControlVariable};
use crate::Failure;
use crate::load_step::LoadStep;

/// The order of magnitude of the error of a critical point that was not refined.
pub(crate) const UNREFINED_ERROR: f64 = 1e-3;

/// The condition that singles out one state of the path, on any mesh.
#[derive(Debug, Clone, Copy)]
pub(crate) enum StateCondition {
    /// The load factor or the deflection has a given value.
    At(ControlTarget),
    /// The state lies at the same arc length as the coarse one.
    SameArcLength,
    /// The load is stationary, and d²λ/ds² is about `curvature`.
    LimitPoint { curvature: f64 },
}

/// A state with the estimated relative error of its load factor and deflection.
#[derive(Debug)]
pub(crate) struct RefinedState<D: Discretisation> {
    pub(crate) equilibrium: Equilibrium<D>,
    /// The solution on the previous mesh, from which the error was estimated; `None` if the state was not refined.
    pub(crate) coarser: Option<Equilibrium<D>>,
    pub(crate) error: f64,
}

/// Returns |coarse/fine − 1|, which is zero if both are zero.
pub(crate) fn relative_change(coarse: f64, fine: f64) -> f64 {
    if coarse == fine { 0.0 } else { (coarse / fine - 1.0).abs() }
}

/// Refines the mesh, at most `max_refinements` times, until a state meets the case's tolerance. `newton` is left
/// factorised at the result.
///
/// Fails with [`Failure::Tolerance`] if the tolerance is not met, or as [`refine_as_far_as_possible`] does.
pub(crate) fn refine_to_tolerance<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    rough: &Equilibrium<D>,
    condition: StateCondition,
    max_refinements: usize,
) -> Result<RefinedState<D>, Failure> {
    let best = refine_as_far_as_possible(newton, rough, condition, max_refinements)?;
    if best.error <= newton.load_step.case.analysis.tolerance { Ok(best) } else { Err(Failure::Tolerance(best.error)) }
}

/// Refines the mesh until a state meets the case's tolerance, rounding error takes over, or `max_refinements` are
/// spent, and returns the best state. `newton` is left factorised there.
///
/// Fails if even the first refinement is too large or does not converge.
pub(crate) fn refine_as_far_as_possible<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    rough: &Equilibrium<D>,
    condition: StateCondition,
    max_refinements: usize,
) -> Result<RefinedState<D>, Failure> {
    let tolerance = newton.load_step.case.analysis.tolerance;
    let coarse = match condition {
        StateCondition::LimitPoint { .. } => solve_on(newton, rough, &Refinement::identity(&rough.mesh), condition)?,
        StateCondition::At(_) | StateCondition::SameArcLength => rough.clone(),
    };

    let mut best = refine_once(newton, coarse, condition)?;
    if needs_confirming(&best, tolerance) {
        match refine_once(newton, best.equilibrium.clone(), condition) {
            Ok(finer) => best = finer,
            Err(_) => return Ok(refactorised(newton, best)),
        }
    }
    for _ in 1..max_refinements {
        if best.error <= tolerance {
            break;
        }
        match refine_once(newton, best.equilibrium.clone(), condition) {
            Ok(finer) if finer.error < best.error => best = finer,
            _ => return Ok(refactorised(newton, best)),
        }
    }
    Ok(best)
}

/// Returns a state as it is, with an error that the caller states. `newton` is left factorised there.
pub(crate) fn without_refinement<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    rough: &Equilibrium<D>,
    error: f64,
) -> RefinedState<D> {
    refactorised(newton, RefinedState { equilibrium: rough.clone(), coarser: None, error })
}

fn refactorised<D: Discretisation>(newton: &mut NewtonSolver<'_, D>, refined: RefinedState<D>) -> RefinedState<D> {
    newton.factorise(&refined.equilibrium.mesh, &refined.equilibrium.state);
    refined
}

/// Tells whether a first estimate should be checked on a finer mesh still.
///
/// Two meshes that are both too coarse can agree by chance, so an estimate that only just meets the tolerance is not
/// trusted. Rounding would spoil the check of a very small error, and memory that of a very large mesh.
fn needs_confirming<D: Discretisation>(first: &RefinedState<D>, tolerance: f64) -> bool {
    D::MAX_REFINEMENTS > 1
        && (tolerance / 4.0..=tolerance).contains(&first.error)
        && first.error > 1e-8
        && first.equilibrium.mesh.element_count() <= 2000
}

fn refine_once<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    coarse: Equilibrium<D>,
    condition: StateCondition,
) -> Result<RefinedState<D>, Failure> {
    let refinement = coarse.mesh.refine_uniformly(&newton.load_step)?;
    let fine = solve_on(newton, &coarse, &refinement, condition)?;
    let error = change_between(&newton.load_step, &coarse, &fine).max(fine.iteration_error);
    Ok(RefinedState { equilibrium: fine, coarser: Some(coarse), error })
}

/// Solves for the state that meets a condition near a known one, on a refinement of its mesh.
fn solve_on<D: Discretisation>(
    newton: &mut NewtonSolver<'_, D>,
    near: &Equilibrium<D>,
    refinement: &Refinement<D>,
    condition: StateCondition,
) -> Result<Equilibrium<D>, Failure> {
    let allowed = newton.load_step.iteration_tolerance();
    let mesh = &refinement.mesh;
    let guess = refinement.prolong(&near.state);
    let direction = refinement.prolong(&near.tangent);
    let mut solve = |guess: StateOf<D>, constraint: Constraint, accuracy: Accuracy| {
        newton.solve(mesh, guess, Some(&direction), constraint, accuracy).ok_or(Failure::Stalled)
    };

    match condition {
        StateCondition::At(target) => solve(guess, Constraint::At(target), Accuracy::State(allowed)),
        StateCondition::SameArcLength => solve(guess, Constraint::NormalPlane, Accuracy::State(allowed)),
        StateCondition::LimitPoint { mut curvature } => {
            // The secant method on dλ/ds = 0.
            let mut best = solve(guess, Constraint::NormalPlane, Accuracy::Tangent(allowed))?;
            for _ in 0..12 {
                let slope = best.tangent.load_factor;
                let shift = -slope / curvature;
                if shift.abs() / mesh.norm(&best.state) <= allowed.max(1e-12) {
                    break;
                }
                let guess = best.state.plus(shift, &best.tangent);
                best = solve(guess, Constraint::NormalPlane, Accuracy::Tangent(allowed))?;
                let secant = (best.tangent.load_factor - slope) / shift;
                if secant * curvature > 0.0 {
                    curvature = secant;
                }
            }
            Ok(best)
        }
    }
}

/// Returns the largest relative change from a coarse state to a fine one. Where the load factor or the deflection
/// passes through zero, its change is compared with a small share of its natural size instead.
fn change_between<D: Discretisation>(load_step: &LoadStep<'_>, coarse: &Equilibrium<D>, fine: &Equilibrium<D>) -> f64 {
    let (mesh, state) = (&fine.mesh, &fine.state);
    let largest = mesh.max_displacements(state);
    let natural_load = (fine.tangent.load_factor * mesh.norm(state)).abs();
    let natural_deflection = largest.radial.max(largest.axial).max(1e3 * load_step.negligible_strain * mesh.length());
    let change = |variable: ControlVariable, natural: f64| {
        let scale = state.get(variable).abs().max(D::ZERO_CROSSING_SCALE * natural).max(f64::MIN_POSITIVE);
        (state.get(variable) - coarse.state.get(variable)).abs() / scale
    };

    let further = D::further_change((&coarse.mesh, [&coarse.state, &coarse.tangent]), (mesh, [state, &fine.tangent]));
    change(ControlVariable::LoadFactor, natural_load)
        .max(change(ControlVariable::Deflection, natural_deflection))
        .max(further)
}
