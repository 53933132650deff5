//! Where along a path the model stops describing the part.

mod crossing;
mod usage;

use crate::mesh::{Mesh, Refinement};
use crate::modes::Critical;
use crate::path::{Event, Leg, UNREFINED_ERROR};
use crate::results::{nearest_approach, too_thick};
use crate::shell::Shell;
use crate::state::State;
use crate::{Cause, ModelLimit};
use axishell_model::Case;
use crossing::{Crossing, DOUBTFUL, Probe};

/// A leg whose ends both use less of the range than this cannot leave it in between.
const SAFE: f64 = 0.8;

/// The search for the model's limit, leg after leg.
#[derive(Debug, Clone)]
pub(crate) enum ModelRange {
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
    // Newton's iteration may fail on the singularity itself.
    let mut near = [0.0, 1e-3, 1e-2].into_iter();
    let probe = near.find_map(|short| Probe::at(leg, &Refinement::none(leg.mesh()), 1.0 - short))?;
    Some((1.0, probe.limit(leg, cause, UNREFINED_ERROR)))
}

impl ModelRange {
    /// The range of the unstressed part.
    pub(crate) fn at_rest(case: &Case) -> Self {
        if !case.analysis.model_limit {
            Self::Unknown
        } else if too_thick(case).is_some() {
            Self::Left(ModelLimit::at_rest(Cause::ThickWall))
        } else if touches_at_rest(case) {
            Self::Left(ModelLimit::at_rest(Cause::Contact))
        } else {
            Self::Within(0.0)
        }
    }

    pub(crate) fn limit(&self) -> Option<ModelLimit> {
        if let Self::Left(limit) = self { Some(*limit) } else { None }
    }

    /// Examines the next leg. `buckling` is asked where the part buckles on as much of the leg as matters.
    pub(crate) fn examine(&mut self, leg: &Leg<'_>, buckling: impl FnOnce(&Leg<'_>) -> Option<Critical>) {
        let Self::Within(first) = *self else { return };
        let coarse = Refinement::none(leg.mesh());
        let usage = |tau: f64| Probe::at(leg, &coarse, tau).map_or(first, |probe| probe.usage.share);

        let last = usage(1.0);
        let places = [leg.end / 2.0, leg.end].into_iter().filter(|_| first.max(last) > SAFE);
        let crossing =
            places.filter(|&tau| usage(tau) > DOUBTFUL).find_map(|last| Crossing { leg, first, last }.locate());

        let earliest = |a: Option<(f64, ModelLimit)>, b: Option<(f64, ModelLimit)>| {
            a.into_iter().chain(b).min_by(|a, b| a.0.total_cmp(&b.0))
        };
        let axisymmetric = earliest(crossing, of_event(leg));
        let buckled = buckling(&leg.up_to(axisymmetric.map_or(leg.end, |(tau, _)| tau)));
        let found = earliest(axisymmetric, buckled.as_ref().map(of_buckling));
        *self = found.map_or(Self::Within(last), |(_, limit)| Self::Left(limit));
    }
}
