//! Where along a path the model stops describing the part.

mod crossing;
mod usage;

use crate::mesh::{Mesh, Refinement};
use crate::modes::Critical;
use crate::path::{Event, Leg, UNREFINED_ERROR};
use crate::results::{Finding, Obstacle, Undetermined, nearest_approach, too_thick};
use crate::shell::Shell;
use crate::state::State;
use crate::{Cause, ModelLimit, Solution};
use axishell_model::Case;
use crossing::{Crossing, DOUBTFUL, Probe};

/// A leg whose ends both use less of the range than this cannot leave it in between.
const SAFE: f64 = 0.8;

/// The search for the model's limit, leg after leg.
#[derive(Debug, Clone)]
pub(crate) struct ModelRange {
    standing: Standing,
    /// The first leg within the range on which the search failed.
    pub(crate) undetermined: Option<Undetermined>,
}

/// Where the path stands against the model's range.
#[derive(Debug, Clone)]
enum Standing {
    /// Nobody asks.
    Unknown,
    /// The last leg ended with this share of the range used.
    Within(f64),
    Left(ModelLimit),
}

fn touches_at_rest(case: &Case) -> bool {
    let shell = Shell::new(case);
    let approach = |mesh: &Mesh| nearest_approach(&shell, mesh, &State::rest(mesh.elements.len()));
    Mesh::initial(&shell).ok().and_then(|mesh| approach(&mesh)).is_some_and(|approach| approach.spacing < 1.0)
}

fn of_buckling(Critical { tau, buckling }: &Critical) -> (f64, ModelLimit) {
    let limit = ModelLimit {
        cause: Cause::Buckling,
        load_factor: buckling.load_factor,
        deflection: buckling.deflection,
        estimated_error: buckling.estimated_error,
        preload: buckling.preload,
    };
    (*tau, limit)
}

/// Where the leg loses its axisymmetric stability.
fn of_event(leg: &Leg<'_>) -> Option<(f64, ModelLimit)> {
    let cause = match leg.event()? {
        Event::Limit { .. } => Cause::Snap,
        Event::Bifurcation => Cause::Buckling,
        Event::Branch => return None,
    };
    Some((1.0, Probe::at_step_end(leg).limit(leg, cause, UNREFINED_ERROR)))
}

/// Where a leg yields, is strained too far or touches itself. `usage` is the share of the range used at its two ends.
fn of_usage(leg: &Leg<'_>, [first, last]: [f64; 2]) -> Finding<(f64, ModelLimit)> {
    if first.max(last) <= SAFE {
        return Ok(None);
    }

    let (coarse, mut nothing) = (Refinement::none(leg.mesh()), Ok(None));
    for tau in [leg.end / 2.0, leg.end] {
        let crossing = match Probe::near(leg, &coarse, tau) {
            Some(probe) if probe.usage.share > DOUBTFUL => Crossing { leg, first, last: probe.tau }.locate(),
            Some(_) => Ok(None),
            None => Err(leg.undetermined(Obstacle::NoEquilibrium)),
        };
        match crossing {
            Ok(Some(found)) => return Ok(Some(found)),
            Ok(None) => {}
            Err(gap) => nothing = Err(gap),
        }
    }
    nothing
}

impl ModelRange {
    /// The range of the unstressed part.
    pub(crate) fn at_rest(case: &Case) -> Self {
        let standing = if !case.analysis.model_limit {
            Standing::Unknown
        } else if too_thick(case).is_some() {
            Standing::Left(ModelLimit::at_rest(Cause::ThickWall))
        } else if touches_at_rest(case) {
            Standing::Left(ModelLimit::at_rest(Cause::Contact))
        } else {
            Standing::Within(0.0)
        };
        Self { standing, undetermined: None }
    }

    pub(crate) fn limit(&self) -> Option<ModelLimit> {
        if let Standing::Left(limit) = self.standing { Some(limit) } else { None }
    }

    /// Adds the limit, and any failure of the search, to a solution. Of the two senses of the load, the one that
    /// reaches a limit sooner is reported.
    pub(crate) fn report(&self, solution: &mut Solution) {
        let limits = solution.model_limit.into_iter().chain(self.limit());
        solution.model_limit = limits.min_by(|a, b| a.load_factor.abs().total_cmp(&b.load_factor.abs()));
        if let Some(gap) = &self.undetermined {
            solution.searches.model_limit.record_failure(gap.clone());
        }
    }

    /// Examines the next leg. `buckling` is asked where the part buckles on as much of the leg as matters.
    pub(crate) fn examine(&mut self, leg: &Leg<'_>, buckling: impl FnOnce(&Leg<'_>) -> Finding<Critical>) {
        let Standing::Within(first) = self.standing else { return };
        let earliest = |a: Option<(f64, ModelLimit)>, b: Option<(f64, ModelLimit)>| {
            a.into_iter().chain(b).min_by(|a, b| a.0.total_cmp(&b.0))
        };

        let last = Probe::at_step_end(leg).usage.share;
        let crossing = self.keep_failure(of_usage(leg, [first, last]));
        let axisymmetric = earliest(crossing, of_event(leg));
        let buckled = self.keep_failure(buckling(&leg.up_to(axisymmetric.map_or(leg.end, |(tau, _)| tau))));

        let found = earliest(axisymmetric, buckled.as_ref().map(of_buckling));
        self.standing = found.map_or(Standing::Within(last), |(_, limit)| Standing::Left(limit));
    }

    /// What a search found. If it failed, that is recorded, and the later legs are searched all the same.
    fn keep_failure<T>(&mut self, finding: Finding<T>) -> Option<T> {
        finding.unwrap_or_else(|gap| {
            self.undetermined.get_or_insert(gap);
            None
        })
    }
}
