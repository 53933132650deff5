//! The loads at which a part snaps, buckles or leaves the model's range, under its load or already under its preload.

use super::value::{Figure, Found, Missing, load, up_to};
use axishell_fem::{ModeStation, PreloadEventKind, PreloadShare, SearchOutcome, Solution, solve};
use axishell_model::LoadKind;
use axishell_model::{Case, Stop, Theory, significant};
use std::f64::consts::PI;

/// A mode is a column's if its sections sway by at least this share of what a column's would.
const LEAST_SWAY: f64 = 0.75;

/// A place on the way from the unstressed part, through its preload, along its path.
#[derive(Debug, Clone, Copy)]
struct Place {
    load_factor: f64,
    /// Set if it lies within the preloading.
    preload: Option<PreloadShare>,
}

impl Place {
    fn in_preload(share: PreloadShare) -> Self {
        Self { load_factor: 0.0, preload: Some(share) }
    }

    /// The stage of loading, and the factor on that stage's load. Up to the first limit point, both only grow.
    fn progress(self) -> (u8, f64) {
        match self.preload {
            Some(PreloadShare::InitialStress(share)) => (0, share),
            Some(PreloadShare::Loads(share)) => (1, share),
            _ => (2, self.load_factor.abs()),
        }
    }

    /// Whether it comes before another place by more than the two are uncertain.
    fn is_well_before(self, other: Self) -> bool {
        let (stage, factor) = other.progress();
        self.progress() < (stage, 0.995 * factor)
    }

    /// The magnitude of a load of some kind here; or else the load factor. `event` says what the part does here.
    fn load(self, case: &Case, kind: Option<LoadKind>, event: &str) -> Result<f64, Missing> {
        let unloaded = |share: f64, preload: &str| {
            let percent = significant(100.0 * share, 3);
            Missing::no_value(format!("the part {event} at {percent}% of its {preload}, before this load acts"))
        };
        match (self.preload, kind) {
            (Some(PreloadShare::InitialStress(share)), _) => Err(unloaded(share, "initial stress")),
            (Some(PreloadShare::Loads(share)), Some(kind)) => {
                let preload = case.total_load(kind).preload;
                if preload == 0.0 { Err(unloaded(share, "preload")) } else { Ok((share * preload).abs()) }
            }
            // If the preload is k times the load, a share s of it is the state at the load factor (s − 1)k.
            (Some(PreloadShare::Loads(share)), None) => case
                .preload
                .multiple_of(&case.load)
                .map(|k| (share - 1.0) * k)
                .ok_or_else(|| unloaded(share, "preload")),
            _ => load(case, kind, self.load_factor),
        }
    }
}

/// Refuses a result of a search that failed on the way to it.
fn require_complete(search: &SearchOutcome) -> Result<(), Missing> {
    search.undetermined().map_or(Ok(()), |gap| Err(Missing::Undetermined(gap.reason.to_string())))
}

/// Solves a case up to a stop, unless the preload alone already settles the question.
fn trace(
    case: &Case,
    kind: Option<LoadKind>,
    stop: Stop,
    is_settled: fn(&Solution) -> bool,
) -> Result<Solution, Missing> {
    load(case, kind, 1.0)?;
    if case.analysis.theory == Theory::Linear {
        return Err(Missing::no_value("the linear theory never loses stability"));
    }
    let preloaded = case.is_preloaded().then(|| solve(&up_to(case, Stop::LoadFactors(vec![0.0]))));
    Ok(preloaded.filter(is_settled).unwrap_or_else(|| solve(&up_to(case, stop))))
}

/// The last state of a trace, at which the part does what `verb` says; or why the trace did not get there.
fn end_of(solution: &Solution, verb: &str) -> Result<Place, Missing> {
    match (&solution.failure, solution.points.last()) {
        (None, Some(last)) => Ok(Place { load_factor: last.load_factor, preload: None }),
        (Some(failure), _) if failure.is_unreachable() => {
            Err(Missing::no_value(format!("the shell does not {verb}: {failure}")))
        }
        _ => Err(Missing::unreached(solution)),
    }
}

/// The load at a critical place, marked if the model has ended before it.
fn critical_figure(case: &Case, kind: Option<LoadKind>, solution: &Solution, place: Place, event: &str) -> Found {
    let is_sooner = |limit: &axishell_fem::ModelLimit| {
        let is_at_rest = limit.load_factor == 0.0 && limit.preload.is_none();
        is_at_rest || Place { load_factor: limit.load_factor, preload: limit.preload }.is_well_before(place)
    };
    let beyond = solution.model_limit.filter(is_sooner).map(|limit| limit.cause);
    Ok(Figure { beyond, ..Figure::new(place.load(case, kind, event)?) }.warned_by(solution))
}

/// The first maximum of the load.
pub(super) fn snap_load(case: &Case, kind: Option<LoadKind>) -> Found {
    fn under_preload(solution: &Solution) -> Option<Place> {
        let snap = solution.preload_events.iter().find(|event| event.kind == PreloadEventKind::LimitPoint)?;
        Some(Place::in_preload(snap.share))
    }
    let solution = trace(case, kind, Stop::TraceToLimitPoint(1), |solution| under_preload(solution).is_some())?;
    let place = under_preload(&solution).map_or_else(|| end_of(&solution, "snap"), Ok)?;
    critical_figure(case, kind, &solution, place, "snaps")
}

/// The first loss of stability of any kind, with the solution that found it.
fn first_instability(case: &Case, kind: Option<LoadKind>) -> Result<(Place, Solution), Missing> {
    fn under_preload(solution: &Solution) -> Option<Place> {
        let axisymmetric = solution.preload_events.first().filter(|event| !event.buckled).map(|event| event.share);
        axisymmetric.or_else(|| solution.buckling.as_ref()?.preload).map(Place::in_preload)
    }
    let mut case = case.clone();
    case.analysis.buckling = true;

    let solution = trace(&case, kind, Stop::TraceToInstability, |solution| under_preload(solution).is_some())?;
    require_complete(&solution.searches.buckling)?;
    let place = under_preload(&solution).map_or_else(|| end_of(&solution, "buckle"), Ok)?;
    Ok((place, solution))
}

/// The first loss of stability of any kind.
pub(super) fn buckling_load(case: &Case, kind: Option<LoadKind>) -> Found {
    let (place, solution) = first_instability(case, kind)?;
    critical_figure(case, kind, &solution, place, "buckles")
}

/// The first loss of stability of any kind, as a load factor, with the solution that found it.
pub(crate) fn critical_load_factor(case: &Case) -> Result<(f64, Solution), Missing> {
    let (place, solution) = first_instability(case, None)?;
    Ok((place.load(case, None, "buckles")?, solution))
}

/// Whether the sections move sideways as wholes, as a column's do, in a mode with one wave whose largest motion is 1.
///
/// A section's sway is (u − v)/2. A column of length L between clamps that sways by y tilts its sections by πy/L, which
/// moves their rims, of radius R, by πRy/L along the axis. Its sway is therefore the lesser of 1 and L/πR.
fn is_column_mode(case: &Case, mode: &[ModeStation]) -> bool {
    let sway = mode.iter().map(|station| (station.u - station.v).abs() / 2.0).fold(0.0, f64::max);
    let length = case.keys.numbers.get("part.convoluted_length").copied().unwrap_or_else(|| case.meridian.depth());
    sway >= LEAST_SWAY * (length / (PI * case.meridian.radius())).min(1.0)
}

/// The load at which the part bows sideways as a column, if that is how it first loses stability.
pub(super) fn squirm_load(case: &Case, kind: Option<LoadKind>) -> Found {
    let (place, solution) = first_instability(case, kind)?;
    let snaps_in_preload = solution.preload_events.first().is_some_and(|event| !event.buckled);
    let other_mode = match solution.buckling.as_ref().filter(|_| !snaps_in_preload) {
        Some(first) if first.harmonic > 1 => format!("into {} waves round its axis", first.harmonic),
        Some(first) if first.mode.is_empty() => return Err(Missing::Undetermined("its mode is not found".into())),
        Some(first) if !is_column_mode(case, &first.mode) => "by tilting its convolutions".into(),
        Some(_) => return critical_figure(case, kind, &solution, place, "squirms"),
        None => "axisymmetrically".into(),
    };
    Err(Missing::no_value(format!("the part first buckles {other_mode}, and not as a column")))
}

/// The load at which the model stops describing the part, if it does within a solution.
pub(super) fn model_limit(case: &Case, kind: Option<LoadKind>, solution: &Solution) -> Found {
    require_complete(&solution.searches.model_limit)?;
    let limit =
        solution.model_limit.ok_or_else(|| Missing::no_value("the model describes the part up to its last state"))?;
    if limit.load_factor == 0.0 && limit.preload.is_none() {
        // It ends at rest, before even the preload acts.
        return Ok(Figure { beyond: Some(limit.cause), ..Figure::new(0.0) });
    }
    let place = Place { load_factor: limit.load_factor, preload: limit.preload };
    place.load(case, kind, "leaves the model's range").map(Figure::new)
}
