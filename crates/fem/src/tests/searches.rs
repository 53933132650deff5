//! The searches along the path when Newton's iteration fails them. None may then report that there is nothing.

use super::support::case;
use crate::analysis::ModelLimitMonitor;
use crate::continuation::ControlTarget;
use crate::continuation::{ArcLengthSolver, ArcStep, PathIncrement};
use crate::element::PSI;
use crate::load_step::LoadStep;
use crate::modes::BucklingMonitor;
use crate::post::collect_warnings;
use crate::system::MeridianMesh;
use crate::{Cause, Failure, Obstacle, SearchOutcome, Solution, WarningKind, solve};
use axishell_model::Case;
use std::sync::Arc;

/// A clamped cap under external pressure. With a rise of 0.5 it buckles into waves, and with 0.2 it snaps.
fn cap(rise: f64, strength: f64) -> Case {
    case(&format!(
        "material = {{ youngs_modulus = 2e5, poisson_ratio = 0.3, yield_strength = {strength} }}
         cap = {{ radius = 10, rise = {rise}, thickness = 0.1 }}
         load = {{ pressure = -1 }}
         analysis = {{ trace_to_instability = true }}"
    ))
}

/// The first step that passes a load factor or ends in an event, spoilt so that no state within it can be solved.
fn unsolvable_leg(case: &Case, load_factor: f64) -> PathIncrement<'_, MeridianMesh> {
    let mut solver = ArcLengthSolver::<MeridianMesh>::new(case).unwrap();
    let steps = std::iter::repeat_with(|| solver.next_step(Some(ControlTarget::load_factor(load_factor))).unwrap());
    let mut steps = steps.skip_while(|step| step.to.state.load_factor < load_factor && step.critical_point.is_none());
    let mut step: ArcStep<MeridianMesh> = steps.next().unwrap();

    Arc::make_mut(&mut step.from).tangent.dofs[0][PSI][1] = f64::NAN;
    PathIncrement::new(LoadStep::new(case), &step, 1.0)
}

fn range_after(case: &Case, increment: &PathIncrement<'_, MeridianMesh>) -> ModelLimitMonitor {
    let mut range = ModelLimitMonitor::new::<MeridianMesh>(case);
    range.examine(increment, |_| Ok(None));
    range
}

#[test]
fn an_unstable_harmonic_is_reported_even_if_its_load_cannot_be_located() {
    let case = cap(0.5, 1e6);
    let exact = solve(&case).buckling.unwrap().load_factor;

    let rough = BucklingMonitor::default().examine(&unsolvable_leg(&case, exact)).unwrap().unwrap().buckling;
    assert!(rough.estimated_error >= 0.1, "{}", rough.estimated_error);
    assert!((exact / rough.load_factor - 1.0).abs() <= rough.estimated_error, "{}", rough.load_factor);
}

#[test]
fn a_leg_near_buckling_that_cannot_be_examined_is_undetermined() {
    let case = cap(0.5, 1e6);
    let critical = solve(&case).buckling.unwrap().load_factor;

    let gap = BucklingMonitor::default().examine(&unsolvable_leg(&case, 0.88 * critical)).unwrap_err();
    assert_eq!(gap.reason, Obstacle::NoEquilibrium);
    assert!(gap.load_factor < 0.88 * critical);

    let mut solution = Solution { buckling_sought: true, ..Solution::default() };
    solution.searches.buckling.record_failure(gap);
    solution.conclude_searches(&case);
    let warnings = collect_warnings(&case, &solution);
    assert!(warnings.iter().any(|warning| warning.kind == WarningKind::Undetermined), "{warnings:?}");
}

#[test]
fn yield_and_a_snap_are_not_lost_with_the_states_before_them() {
    let snapping = cap(0.2, 1e6);
    let range = range_after(&snapping, &unsolvable_leg(&snapping, 10.0));
    assert_eq!(range.limit().map(|limit| limit.cause), Some(Cause::Snap));

    let yielding = cap(0.5, 100.0);
    let exact = solve(&yielding).model_limit.unwrap().load_factor;
    let rough = range_after(&yielding, &unsolvable_leg(&yielding, exact)).limit().unwrap();
    assert_eq!(rough.cause, Cause::Yield);
    assert!((exact / rough.load_factor - 1.0).abs() <= rough.estimated_error);

    let close_to_yield = range_after(&yielding, &unsolvable_leg(&yielding, 0.83 * exact));
    assert!(close_to_yield.limit().is_none() && close_to_yield.undetermined.is_some());
}

#[test]
fn a_path_that_is_given_up_leaves_its_searches_undetermined() {
    let case = cap(0.5, 1e6);
    let searches_after = |failure: Option<Failure>| {
        let path = vec![[0.0, 0.0], [-0.01, 0.02]];
        let mut solution = Solution { buckling_sought: true, failure, path, ..Solution::default() };
        solution.conclude_searches(&case);
        solution.searches
    };

    assert_eq!(searches_after(None).buckling, SearchOutcome::NothingFound);
    let given_up = searches_after(Some(Failure::Stalled));
    for outcome in [given_up.buckling, given_up.model_limit] {
        assert_eq!(outcome.undetermined().map(|gap| gap.load_factor), Some(0.02));
    }
}
