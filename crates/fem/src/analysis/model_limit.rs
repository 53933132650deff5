//! Where along a path the model stops describing the part.

use super::limit_root::{LimitSearch, LocatedLimit, NEAR_LIMIT, Sample};
use super::shell_model::ShellModel;
use crate::continuation::{CriticalPoint, PathIncrement, Refinement, UNREFINED_ERROR};
use crate::modes::BucklingPoint;
use crate::results::{Finding, Obstacle, Undetermined};
use crate::{Cause, ModelLimit, Solution};
use axishell_model::Case;

/// An increment whose ends both have a utilisation below this cannot reach the limit between them.
const SAFE_UTILISATION: f64 = 0.8;

/// The search for the model's limit, increment after increment.
#[derive(Debug, Clone)]
pub(crate) struct ModelLimitMonitor {
    status: Status,
    /// The first failure of the search, before any limit was found.
    pub(crate) undetermined: Option<Undetermined>,
}

#[derive(Debug, Clone)]
enum Status {
    NotSought,
    /// The model still holds, and the last increment ended with this utilisation.
    Within(f64),
    Reached(ModelLimit),
}

fn limit_by_buckling(BucklingPoint { tau, buckling }: &BucklingPoint) -> LocatedLimit {
    let limit = ModelLimit {
        cause: Cause::Buckling,
        load_factor: buckling.load_factor,
        deflection: buckling.deflection,
        estimated_error: buckling.estimated_error,
        preload: buckling.preload,
    };
    LocatedLimit { tau: *tau, limit }
}

/// Returns the end of an increment, if the path snaps there or meets a bifurcation that has no stable branch.
fn limit_by_critical_point<D: ShellModel>(increment: &PathIncrement<'_, D>, end: &Sample) -> Option<LocatedLimit> {
    let cause = match increment.critical_point()? {
        CriticalPoint::Limit { .. } => Cause::Snap,
        CriticalPoint::Bifurcation => Cause::Buckling,
        CriticalPoint::BranchSwitch => return None,
    };
    Some(end.as_limit(increment, cause, UNREFINED_ERROR))
}

/// Finds where an increment yields, is strained too far or touches itself, given the utilisation at its two ends.
fn limit_by_utilisation<D: ShellModel>(
    increment: &PathIncrement<'_, D>,
    [first_share, last_share]: [f64; 2],
) -> Finding<LocatedLimit> {
    if first_share.max(last_share) <= SAFE_UTILISATION {
        return Ok(None);
    }

    let path_mesh = Refinement::identity(increment.mesh());
    let mut outcome = Ok(None);
    for tau in [increment.end / 2.0, increment.end] {
        let finding = match Sample::near(increment, &path_mesh, tau) {
            Some(sample) if sample.utilisation.share > NEAR_LIMIT => {
                LimitSearch { increment, first_share, last_tau: sample.tau }.locate()
            }
            Some(_) => Ok(None),
            None => Err(increment.undetermined(Obstacle::NoEquilibrium)),
        };
        match finding {
            Ok(Some(found)) => return Ok(Some(found)),
            Ok(None) => {}
            Err(gap) => outcome = Err(gap),
        }
    }
    outcome
}

fn earlier(a: Option<LocatedLimit>, b: Option<LocatedLimit>) -> Option<LocatedLimit> {
    a.into_iter().chain(b).min_by(|a, b| a.tau.total_cmp(&b.tau))
}

impl ModelLimitMonitor {
    /// Starts the search at the unstressed part, which may lie beyond the model already.
    pub(crate) fn new<D: ShellModel>(case: &Case) -> Self {
        let status = if case.analysis.model_limit {
            D::limit_at_rest(case).map_or(Status::Within(0.0), |cause| Status::Reached(ModelLimit::at_rest(cause)))
        } else {
            Status::NotSought
        };
        Self { status, undetermined: None }
    }

    /// Starts the search, whatever the case asks for and whatever the unstressed part is like.
    pub(crate) fn under_load() -> Self {
        Self { status: Status::Within(0.0), undetermined: None }
    }

    pub(crate) fn limit(&self) -> Option<ModelLimit> {
        if let Status::Reached(limit) = self.status { Some(limit) } else { None }
    }

    /// Adds the limit, and any failure of the search, to a solution. Of the two senses of the load, the one that
    /// reaches a limit sooner is reported.
    pub(crate) fn report(&self, solution: &mut Solution) {
        if let Some(limit) = self.limit() {
            solution.model_limit = Some(limit.lesser(solution.model_limit));
        }
        if let Some(gap) = &self.undetermined {
            solution.searches.model_limit.record_failure(gap.clone());
        }
    }

    /// Examines the next increment. `find_buckling` is asked only about the part of it before any other limit.
    pub(crate) fn examine<D: ShellModel>(
        &mut self,
        increment: &PathIncrement<'_, D>,
        find_buckling: impl FnOnce(&PathIncrement<'_, D>) -> Finding<BucklingPoint>,
    ) {
        let Status::Within(first_share) = self.status else { return };
        let end = Sample::at_step_end(increment);

        let by_utilisation = self.record_failure(limit_by_utilisation(increment, [first_share, end.utilisation.share]));
        let symmetric = earlier(by_utilisation, limit_by_critical_point(increment, &end));
        let before_that = increment.up_to(symmetric.map_or(increment.end, |found| found.tau));
        let buckling = self.record_failure(find_buckling(&before_that));

        self.status = match earlier(symmetric, buckling.as_ref().map(limit_by_buckling)) {
            Some(found) => Status::Reached(found.limit),
            None => Status::Within(end.utilisation.share),
        };
    }

    /// Returns what a search found. If it failed, that is recorded, and later increments are searched all the same.
    fn record_failure<T>(&mut self, finding: Finding<T>) -> Option<T> {
        finding.unwrap_or_else(|gap| {
            self.undetermined.get_or_insert(gap);
            None
        })
    }
}
