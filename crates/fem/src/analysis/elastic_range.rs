//! The stretch of a plastic wall's path before it first yields, where the elastic searches hold.
//!
//! Buckling of a yielded wall is not computed, and an elastic buckling load would not apply to it. The search therefore
//! ends at first yield, which it also locates more closely than the steps of a plastic run do.

use super::model_limit::ModelLimitMonitor;
use crate::continuation::{ArcLengthSolver, ControlTarget, PathIncrement};
use crate::modes::BucklingMonitor;
use crate::results::{Obstacle, Undetermined};
use crate::system::MeridianMesh;
use crate::{Buckling, Cause, Failure, ModelLimit};
use axishell_model::Case;

/// What the elastic wall meets first, under one sense of the load or under both.
#[derive(Debug, Clone, Default)]
pub(super) struct ElasticRange {
    pub(super) first_yield: Option<ModelLimit>,
    /// The buckling out of axisymmetry, if that comes first, and the same as a limit of the model.
    pub(super) buckling: Option<(Buckling, ModelLimit)>,
    /// Where the search for buckling ends without a result, and why.
    pub(super) unsearched: Option<Undetermined>,
}

impl ElasticRange {
    /// Searches from zero load factor down to the first of two load factors, and up to the second.
    pub(super) fn search(case: &Case, [least, greatest]: [f64; 2]) -> Self {
        let elastic = case.elastic();
        let mut range = Self::default();
        if greatest > 0.0 || least == 0.0 {
            range.search_to(&elastic, greatest);
        }
        if least < 0.0 {
            range.search_to(&elastic, least);
        }
        range
    }

    fn search_to(&mut self, case: &Case, load_factor: f64) {
        let mut search = Search {
            case,
            monitor: ModelLimitMonitor::under_load(),
            buckling: BucklingMonitor::default(),
            found: None,
        };
        let outcome = search.follow(load_factor);

        let limit = search.monitor.limit();
        let ends_at = |limit: ModelLimit, reason: Obstacle| {
            let ModelLimit { load_factor, deflection, preload, .. } = limit;
            Undetermined { reason, load_factor, deflection, preload }
        };
        let unsearched = match (limit, search.found) {
            (Some(limit), Some(buckling)) if limit.cause == Cause::Buckling => {
                if self.buckling.as_ref().is_none_or(|(_, other)| limit.lesser(Some(*other)) == limit) {
                    self.buckling = Some((buckling, limit));
                }
                None
            }
            (Some(limit), _) if limit.cause == Cause::Yield => {
                self.first_yield = Some(limit.lesser(self.first_yield));
                Some(ends_at(limit, Obstacle::Yielded))
            }
            (Some(limit), _) => Some(ends_at(limit, Obstacle::EarlierLimit)),
            (None, _) => outcome.err().map(|failure| Undetermined::with_the_path(failure, [0.0; 2])),
        };
        self.unsearched = self.unsearched.take().or(search.monitor.undetermined).or(unsearched);
    }
}

/// The search under one sense of the load.
struct Search<'a> {
    case: &'a Case,
    monitor: ModelLimitMonitor,
    buckling: BucklingMonitor,
    found: Option<Buckling>,
}

impl Search<'_> {
    /// Follows the elastic path to a load factor, or to the first limit of the model.
    fn follow(&mut self, load_factor: f64) -> Result<(), Failure> {
        let solver = ArcLengthSolver::preloaded(self.case, 0, &mut |increment| self.examine(&increment))?;
        let mut solver = solver.reversed_if(load_factor < 0.0);
        let target = ControlTarget::load_factor(load_factor);

        let mut is_at_target = load_factor == 0.0;
        while !is_at_target && self.monitor.limit().is_none() {
            let step = solver.next_step(Some(target))?;
            is_at_target = step.to.state.load_factor / load_factor >= 1.0;
            let end = if is_at_target { step.tau_at(target) } else { 1.0 };
            self.examine(&PathIncrement::new(solver.newton.load_step, &step, end));
        }
        Ok(())
    }

    fn examine(&mut self, increment: &PathIncrement<'_, MeridianMesh>) {
        self.monitor.examine(increment, |before_other_limits| {
            let finding =
                if self.case.seeks_buckling() { self.buckling.examine(before_other_limits) } else { Ok(None) };
            self.found = finding.clone().ok().flatten().map(|point| point.buckling);
            finding
        });
    }
}
