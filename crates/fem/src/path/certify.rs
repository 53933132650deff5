//! The error estimate: every reported state is solved again with each element halved.
//!
//! The finer solution is reported, with the difference between the two as its error. Halving gains
//! a factor of thousands on a smooth solution and of four at a point force, so the estimate is safe.

use crate::Failure;
use crate::basis::Transfer;
use crate::element::{U, W};
use crate::newton::{Accuracy, Control, Equilibrium, Newton};
use crate::shell::Shell;
use crate::state::{Measure, State, Target};

const MOST_HALVINGS: usize = 4;
/// The order of magnitude of the error of a critical point that was not refined.
pub(crate) const UNREFINED_ERROR: f64 = 1e-3;

/// What singles out the state, on any mesh.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Goal {
    /// A load factor or a deflection.
    At(Target),
    /// Its place along the path.
    Nearby,
    /// The load is stationary; d²λ/ds² is about `curvature`.
    Limit { curvature: f64 },
}

/// A state with its estimated relative error in load factor and deflection.
#[derive(Debug)]
pub(crate) struct Certified {
    pub(crate) equilibrium: Equilibrium,
    pub(crate) error: f64,
}

/// Halves the mesh until the tolerance is met. The iteration is left factorised at the result.
pub(crate) fn certify(newton: &mut Newton<'_>, rough: &Equilibrium, goal: Goal) -> Result<Certified, Failure> {
    let best = refine(newton, rough, goal)?;
    if best.error <= newton.shell.case.analysis.tolerance { Ok(best) } else { Err(Failure::Tolerance(best.error)) }
}

/// The same, but if rounding error takes over first, the best state there was.
pub(crate) fn refine(newton: &mut Newton<'_>, rough: &Equilibrium, goal: Goal) -> Result<Certified, Failure> {
    let tolerance = newton.shell.case.analysis.tolerance;
    let located = if matches!(goal, Goal::Limit { .. }) { Some(settle(newton, rough, false, goal)?) } else { None };
    let mut halve = |coarse: &Equilibrium| {
        let fine = settle(newton, coarse, true, goal)?;
        Ok::<Certified, Failure>(Certified {
            error: difference(&newton.shell, coarse, &fine).max(fine.iteration_error),
            equilibrium: fine,
        })
    };
    let mut best = halve(located.as_ref().unwrap_or(rough))?;
    if needs_confirming(&best, tolerance) {
        match halve(&best.equilibrium) {
            Ok(finer) => best = finer,
            Err(_) => return Ok(as_it_is(newton, &best.equilibrium, best.error)),
        }
    }
    for _ in 1..MOST_HALVINGS {
        if best.error <= tolerance {
            break;
        }
        match halve(&best.equilibrium) {
            Ok(finer) if finer.error < best.error => best = finer,
            _ => return Ok(as_it_is(newton, &best.equilibrium, best.error)),
        }
    }
    Ok(best)
}

/// Whether a first estimate should be checked on a finer mesh still. Two meshes that are both too coarse can agree by
/// chance, so one that only just meets the tolerance is not trusted. Rounding would spoil the check of a very small
/// error, and memory that of a very large mesh.
fn needs_confirming(first: &Certified, tolerance: f64) -> bool {
    (tolerance / 4.0..=tolerance).contains(&first.error)
        && first.error > 1e-8
        && first.equilibrium.mesh.elements.len() <= 2000
}

/// A state with a stated error, and the iteration factorised there.
pub(crate) fn as_it_is(newton: &mut Newton<'_>, rough: &Equilibrium, error: f64) -> Certified {
    newton.assemble(&rough.mesh, &rough.state);
    newton.chain.factorise();
    Certified { equilibrium: rough.clone(), error }
}

fn settle(newton: &mut Newton<'_>, near: &Equilibrium, halve: bool, goal: Goal) -> Result<Equilibrium, Failure> {
    let allowed = newton.shell.iteration_tolerance();
    let mesh = if halve { near.mesh.halved(&newton.shell)? } else { near.mesh.clone() };
    let carry = |state: &State| state.split(Transfer::halves(mesh.basis), |_| halve);
    let (state, heading) = (carry(&near.state), carry(&near.tangent));
    let mut solve = |guess: State, control: Control, accuracy: Accuracy| {
        newton.solve(&mesh, guess, Some(&heading), control, accuracy).ok_or(Failure::Stalled)
    };
    match goal {
        Goal::At(target) => solve(state, Control::At(target), Accuracy::State(allowed)),
        Goal::Nearby => solve(state, Control::Arc, Accuracy::State(allowed)),
        Goal::Limit { mut curvature } => {
            // The secant method on dλ/ds.
            let mut here = solve(state, Control::Arc, Accuracy::Tangent(allowed))?;
            for _ in 0..12 {
                let rate = here.tangent.load_factor;
                let shift = -rate / curvature;
                let relative = shift.abs() / mesh.norm(&here.state);
                if relative <= allowed.max(1e-12) {
                    break;
                }
                here = solve(here.state.plus(shift, &here.tangent), Control::Arc, Accuracy::Tangent(allowed))?;
                let secant = (here.tangent.load_factor - rate) / shift;
                if secant * curvature > 0.0 {
                    curvature = secant;
                }
            }
            Ok(here)
        }
    }
}

/// The larger relative change of load factor and deflection. Where either passes through zero, it
/// is compared with a thousandth of its natural size instead.
fn difference(shell: &Shell<'_>, coarse: &Equilibrium, fine: &Equilibrium) -> f64 {
    let (mesh, state) = (&fine.mesh, &fine.state);
    let natural_load = (fine.tangent.load_factor * mesh.norm(state)).abs();
    let natural_deflection = state.largest(U).max(state.largest(W)).max(1e3 * shell.negligible_strain * mesh.length);
    let change = |measure: Measure, natural: f64| {
        let scale = state.get(measure).abs().max(1e-3 * natural).max(f64::MIN_POSITIVE);
        (state.get(measure) - coarse.state.get(measure)).abs() / scale
    };
    change(Measure::LoadFactor, natural_load).max(change(Measure::Deflection, natural_deflection))
}
