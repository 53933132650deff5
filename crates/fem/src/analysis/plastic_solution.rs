//! Turning the converged history of a plastic wall into a solution.

use super::elastic_range::ElasticRange;
use super::shell_model::ShellModel;
use crate::plastic::{ConvergedHistory, Record, Task, solve_to_tolerance};
use crate::results::{Obstacle, Plasticity, Undetermined};
use crate::system::MeridianMesh;
use crate::{Buckling, ModelLimit, PathPoint, Solution};
use axishell_model::{Case, PathControl};

/// A plastic strain that is above the second of these, with an estimated relative error above the first, is taken for
/// that of a hinge.
const HINGE_ERROR: f64 = 0.2;
const HINGE_STRAIN: f64 = 1e-3;

/// What the searches find on the path of a plastic wall.
#[derive(Debug, Clone, Default)]
pub(super) struct PlasticFindings {
    pub(super) first_yield: Option<ModelLimit>,
    pub(super) model_limit: Option<ModelLimit>,
    pub(super) buckling: Option<Buckling>,
    /// Where the search for buckling ends without a result.
    pub(super) unsearched: Option<Undetermined>,
}

impl PlasticFindings {
    /// Completes what a run has found with the elastic searches before first yield.
    pub(super) fn of(case: &Case, record: &Record) -> Self {
        if !case.analysis.model_limit && !case.seeks_buckling() {
            return Self { first_yield: record.first_yield, ..Self::default() };
        }
        let ElasticRange { first_yield, buckling, unsearched } = ElasticRange::search(case, record.elastic_loads);
        let first_yield = first_yield.or(record.first_yield);
        let at_first_yield = first_yield.filter(|_| buckling.is_none()).map(|limit| {
            let ModelLimit { load_factor, deflection, preload, .. } = limit;
            Undetermined { reason: Obstacle::Yielded, load_factor, deflection, preload }
        });

        let (buckling, by_buckling) = buckling.unzip();
        let at_rest = MeridianMesh::limit_at_rest(case).map(ModelLimit::at_rest);
        Self {
            first_yield,
            model_limit: at_rest.or(by_buckling).or(record.model_limit).filter(|_| case.analysis.model_limit),
            unsearched: unsearched.or(at_first_yield).filter(|_| case.seeks_buckling() && buckling.is_none()),
            buckling,
        }
    }

    /// Returns where the search for buckling fails while the wall is still elastic.
    pub(super) fn failed_search(&self) -> Option<Undetermined> {
        self.unsearched.clone().filter(|gap| !matches!(gap.reason, Obstacle::Yielded | Obstacle::EarlierLimit))
    }
}

/// Solves a case with a plastic wall. Its searches are not yet concluded, and it has no warnings.
pub(super) fn solve_plastic(case: &Case) -> Solution {
    let mut solution = Solution { buckling_sought: case.seeks_buckling(), ..Solution::default() };
    let ConvergedHistory { record, discretisation, iterations, .. } = match solve_to_tolerance(case, Task::StoppingRule)
    {
        Ok(history) => history,
        Err(failure) => return Solution { failure: Some(failure), ..solution },
    };
    let findings = PlasticFindings::of(case, &record);
    findings.failed_search().into_iter().for_each(|gap| solution.searches.model_limit.record_failure(gap));
    let PlasticFindings { first_yield, model_limit, buckling, unsearched } = findings;

    solution.path = path(&record);
    solution.preloaded = record.preloaded.map(|state| state.point);
    solution.points = record.traced.into_iter().chain(record.states.into_iter().map(|state| state.point)).collect();
    solution.points.iter().for_each(|_| case.progress.record_state());

    let mut plasticity = summarise(&solution, record.unloaded.map(|state| state.point));
    if let (PathControl::PermanentSet(_), Some(unloaded)) = (&case.analysis.stop, &plasticity.unloaded) {
        plasticity.set_load_factor = solution.points.last().map(|point| point.load_factor);
        solution.points.push(unloaded.clone());
    }
    plasticity.unloading_path = record.unloading.map(|leg| leg.plot_points()).unwrap_or_default();

    let mut solution = Solution {
        limit_points: record.limit_points,
        bifurcations: record.bifurcations,
        preload_events: record.preload_events,
        plasticity: Some(Plasticity { first_yield, discretisation, ..plasticity }),
        model_limit,
        buckling,
        iterations,
        failure: record.failure,
        stopped_at: record.stopped_at,
        ..solution
    };
    unsearched.into_iter().for_each(|gap| solution.searches.buckling.record_failure(gap));
    mark_buckling(case, &mut solution);
    solution
}

/// Returns [deflection, load factor] along the whole history. A path on both sides of zero runs from one end to the
/// other.
fn path(record: &Record) -> Vec<[f64; 2]> {
    let mut path = Vec::new();
    for leg in &record.legs {
        if record.is_two_sided {
            path.reverse();
        }
        path.pop();
        path.extend(leg.plot_points());
    }
    path
}

/// Returns the permanent set, the residual stress and the largest plastic strain of a solution.
fn summarise(solution: &Solution, unloaded: Option<PathPoint>) -> Plasticity {
    let rest = solution.preloaded.as_ref().map_or(0.0, |point| point.deflection);
    let zones = solution.points.iter().chain(&unloaded).filter_map(|point| point.plastic_zone.as_ref());
    let worst = zones.max_by(|a, b| a.max_plastic_strain.total_cmp(&b.max_plastic_strain));
    Plasticity {
        max_plastic_strain: worst.map_or(0.0, |zone| zone.max_plastic_strain),
        has_hinge: worst
            .is_some_and(|zone| zone.estimated_error > HINGE_ERROR && zone.max_plastic_strain > HINGE_STRAIN),
        permanent_set: unloaded.as_ref().map(|point| point.deflection - rest),
        residual_stress: unloaded.as_ref().map(|point| point.max_von_mises),
        unloaded,
        ..Plasticity::default()
    }
}

/// Marks the states that lie beyond the buckling of the elastic wall, or beyond the end of the search for it.
fn mark_buckling(case: &Case, solution: &mut Solution) {
    let is_buckled = solution.buckling.is_some();
    let gap = solution.searches.buckling.undetermined().map(|gap| gap.load_factor);
    let Some(load_factor) = solution.buckling.as_ref().map(|buckling| buckling.load_factor).or(gap) else { return };

    // Each sense of the load starts from a fresh part. In any other path, what has happened stays so.
    let is_one_history = !matches!(case.analysis.stop, PathControl::Deflections(_) | PathControl::LoadFactors(_));
    let rest = solution.preloaded.as_ref().map_or(0.0, |point| point.deflection);
    let buckling_travel = solution.buckling.as_ref().map(|buckling| buckling.deflection - rest);
    let has_buckled = |point: &PathPoint| {
        let is_on_its_side = |travel: f64| load_factor == 0.0 || travel * (point.deflection - rest) >= 0.0;
        buckling_travel.is_some_and(|travel| is_one_history || is_on_its_side(travel))
    };
    // The search ends at the first critical point, so any buckling that it found comes before them all.
    for point in solution.limit_points.iter_mut().chain(&mut solution.bifurcations) {
        point.buckled = has_buckled(point);
    }

    let mut is_past = false;
    for point in &mut solution.points {
        let has_yielded = point.plastic_zone.as_ref().is_some_and(|zone| zone.max_plastic_strain > 0.0);
        let has_more_load = load_factor == 0.0 || point.load_factor / load_factor >= 1.0;
        is_past = (is_past && is_one_history) || has_more_load || has_yielded || !point.stable;
        point.buckled = is_past && has_buckled(point);
        point.buckling_undetermined = is_past && !point.buckled;
    }

    if is_buckled {
        let last_before = solution.path.iter().position(|[_, load]| load_factor == 0.0 || load / load_factor >= 1.0);
        let (before, after) = solution.path.split_at(last_before.unwrap_or(solution.path.len()));
        (solution.unbuckled_path, solution.buckled_paths) = (before.to_vec(), vec![after.to_vec()]);
    }
}
