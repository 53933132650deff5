//! The axisymmetric path beyond its first buckling: where it would snap, and where other harmonics buckle.

use crate::continuation::ControlVariable::{Deflection, LoadFactor};
use crate::continuation::{ArcLengthSolver, ArcStep, ControlTarget, CriticalPoint, PathIncrement};
use crate::load_step::LoadStep;
use crate::modes::{any_unstable_harmonic, buckling_of_harmonics};
use crate::results::{Finding, Undetermined};
use crate::system::MeridianMesh;
use crate::{Buckling, Failure, Solution};
use axishell_model::Case;

/// Returns the steps from zero load factor towards another, up to the first limit point. If the path is given up
/// sooner, the last item says where and why.
fn steps_towards(
    solver: Result<ArcLengthSolver<'_, MeridianMesh>, Failure>,
    load_factor: f64,
) -> impl Iterator<Item = Result<ArcStep<MeridianMesh>, Undetermined>> + '_ {
    let mut remaining = Some(solver.map(|solver| solver.reversed_if(load_factor < 0.0)));
    let mut reached = [0.0; 2];

    std::iter::from_fn(move || {
        let advanced = remaining.take()?.and_then(|mut solver| {
            let step = solver.next_step(Some(ControlTarget::load_factor(load_factor)))?;
            Ok((solver, step))
        });
        let (solver, step) = match advanced {
            Ok(advanced) => advanced,
            Err(failure) if failure.is_unreachable() => return None,
            Err(failure) => return Some(Err(Undetermined::with_the_path(failure, reached))),
        };

        reached = [step.to.state.deflection(), step.to.state.load_factor];
        let snaps = matches!(step.critical_point, Some(CriticalPoint::Limit { .. }));
        let is_last = snaps || step.to.state.load_factor / load_factor >= 1.0;
        remaining = (!is_last).then_some(Ok(solver));
        Some(Ok(step))
    })
}

/// Finds the load factor at which the axisymmetric path would snap, if that comes before twice the buckling load.
///
/// A path that first meets a bifurcation with no stable branch, as a closed sphere's does, fails there. It has no snap
/// load, since the part could not reach any limit point beyond.
pub(super) fn snap_after_buckling(case: &Case, buckling: &Buckling) -> Finding<f64> {
    let max_load_factor = 2.0 * buckling.load_factor;
    for step in steps_towards(ArcLengthSolver::new(case), max_load_factor) {
        let step = step?;
        match step.critical_point {
            Some(CriticalPoint::Limit { .. }) => {
                return Ok(Some(step.to.state.load_factor).filter(|snap| snap / max_load_factor < 1.0));
            }
            Some(CriticalPoint::Bifurcation) => break,
            Some(CriticalPoint::BranchSwitch) | None => {}
        }
    }
    Ok(None)
}

/// Finds the load factor at which the path first loses stability to each of some harmonics, whatever the others do.
///
/// An entry is `Ok(None)` for a harmonic that is stable up to the first limit point or to `max_load_factor`, and an
/// error if the search for it fails.
pub fn critical_loads(case: &Case, harmonics: &[usize], max_load_factor: f64) -> Vec<Finding<f64>> {
    let mut loads: Vec<Finding<f64>> = vec![Ok(None); harmonics.len()];
    let solver = ArcLengthSolver::new(case).map(ArcLengthSolver::without_branch_switching);
    for step in steps_towards(solver, max_load_factor) {
        let pending: Vec<usize> = (0..harmonics.len()).filter(|&index| loads[index] == Ok(None)).collect();
        if pending.is_empty() {
            break;
        }

        let findings = match step {
            Ok(step) => {
                let end = step.tau_at(ControlTarget::load_factor(max_load_factor));
                let pending_harmonics: Vec<usize> = pending.iter().map(|&index| harmonics[index]).collect();
                buckling_of_harmonics(&PathIncrement::new(LoadStep::new(case), &step, end), &pending_harmonics)
            }
            Err(gap) => vec![Err(gap); pending.len()],
        };
        for (index, finding) in pending.into_iter().zip(findings) {
            loads[index] = finding.map(|found| found.map(|point| point.buckling.load_factor));
        }
    }
    loads
}

/// Checks the buckling search of a solution by brute force, under one sense of the load.
///
/// Returns `Some(Some(n))` if harmonic n is unstable before the reported buckling, or before the last state if none is
/// reported, and `Some(None)` if all are stable. Returns `None` if that cannot be told with `max_harmonics`.
#[doc(hidden)]
pub fn scan_every_harmonic(case: &Case, solution: &Solution, max_harmonics: usize) -> Option<Option<usize>> {
    // Only the path under the load is scanned.
    let buckling = solution.buckling.as_ref();
    let is_under_preload = buckling.is_some_and(|buckling| buckling.preload.is_some());
    let is_two_sided = solution.path.first()?[1] != 0.0;
    let last = solution.points.last().filter(|_| !is_under_preload && !is_two_sided)?;
    let (deflection, load_factor) =
        buckling.map_or((last.deflection, last.load_factor), |buckling| (buckling.deflection, buckling.load_factor));

    // The centre of a cap can stand still as it nears its snap, and then only the load tells the place.
    let is_before_snap = buckling.is_some_and(|buckling| buckling.snap_load_factor.is_some());
    let (variable, value) = if is_before_snap { (LoadFactor, load_factor) } else { (Deflection, deflection) };
    let mut solver = ArcLengthSolver::<MeridianMesh>::new(case).ok()?.reversed_if(solution.path.get(1)?[1] < 0.0);

    loop {
        let step = solver.next_step(Some(ControlTarget::deflection(last.deflection))).ok()?;
        let (guide, load) = (step.cubic(variable), step.cubic(LoadFactor));
        let tau = guide.inverse(value);
        let is_between = (value - guide.values[0]) * (value - guide.values[1]) <= 0.0;
        let is_at_load = (load.at(tau) - load_factor).abs() <= 0.25 * load.rise().abs() + 1e-3 * load_factor.abs();
        let is_last = is_between && is_at_load;

        // Interpolation places the end to about a hundredth of the step.
        let increment = PathIncrement::new(LoadStep::new(case), &step, if is_last { 0.99 * tau } else { 1.0 });
        let unstable = any_unstable_harmonic(&increment, max_harmonics)?;
        if unstable.is_some() || is_last {
            return Some(unstable);
        }
    }
}
