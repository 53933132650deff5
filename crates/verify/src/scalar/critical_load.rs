//! The loads at which a part snaps, buckles or leaves the model's range, under its load or already under its preload.
//!
//! Each function returns the magnitude of the pressure or the force that `kind` names, or else the load factor.

use super::result::{NoValue, ScalarResult};
use super::subcase::{load_magnitude, without_frequencies};
use axishell_fem::{Buckling, Cause, ModeStation, ModelLimit, Obstacle, PreloadEventKind, PreloadShare};
use axishell_fem::{SearchOutcome, Solution, solve};
use axishell_model::{Case, LoadKind, PathControl, Theory, significant};
use std::f64::consts::PI;

/// A mode is a column mode if its sections sway by at least this fraction of what a column's would.
const MIN_COLUMN_SWAY: f64 = 0.75;

/// Returns the load at the first limit point, where the load has a maximum.
pub(super) fn snap_load(case: &Case, kind: Option<LoadKind>) -> Result<ScalarResult, NoValue> {
    fn snap_in_preload(solution: &Solution) -> Option<PathPosition> {
        let snap = solution.preload_events.iter().find(|event| event.kind == PreloadEventKind::LimitPoint)?;
        Some(PathPosition::in_preload(snap.share))
    }

    let solution = trace_to_event(case, kind, PathControl::TraceToLimitPoint(1), snap_in_preload)?;
    let position = snap_in_preload(&solution).map_or_else(|| end_of_trace(&solution, "snap"), Ok)?;
    critical_result(case, kind, &solution, position, "snaps")
}

/// Returns the load at the first loss of stability of any kind.
pub(super) fn buckling_load(case: &Case, kind: Option<LoadKind>) -> Result<ScalarResult, NoValue> {
    let (position, solution) = first_instability(case, kind)?;
    critical_result(case, kind, &solution, position, "buckles")
}

/// Returns the load factor at the first loss of stability of any kind, with the solution that found it.
pub(crate) fn critical_load_factor(case: &Case) -> Result<(f64, Solution), NoValue> {
    let (position, solution) = first_instability(case, None)?;
    Ok((position.load(case, None, "buckles")?, solution))
}

/// Returns the load at which the part bows sideways as a column, if that is how it first loses stability.
pub(super) fn squirm_load(case: &Case, kind: Option<LoadKind>) -> Result<ScalarResult, NoValue> {
    let (position, solution) = first_instability(case, kind)?;
    let other_mode = match first_non_axisymmetric_buckling(&solution) {
        Some(first) if first.harmonic > 1 => format!("into {} waves around its axis", first.harmonic),
        Some(first) if first.mode.is_empty() => {
            return Err(NoValue::Undetermined("the buckling mode was not found".into()));
        }
        Some(first) if !is_column_mode(case, &first.mode) => "by tilting its convolutions".into(),
        Some(_) => return critical_result(case, kind, &solution, position, "squirms"),
        None => "axisymmetrically".into(),
    };
    Err(NoValue::does_not_exist(format!("the part first buckles {other_mode}, and not as a column")))
}

/// Returns the load at which the model stops describing the part, if that happens within a solution.
pub(super) fn load_at_model_limit(
    case: &Case,
    kind: Option<LoadKind>,
    solution: &Solution,
) -> Result<ScalarResult, NoValue> {
    require_complete(&solution.searches.model_limit)?;
    let no_limit = || NoValue::does_not_exist("the model describes the part up to its last state");
    let limit = solution.model_limit.ok_or_else(no_limit)?;
    if is_before_any_load(&limit) {
        return Ok(ScalarResult { beyond_the_model: Some(limit.cause), ..ScalarResult::new(0.0) });
    }
    PathPosition::of_limit(&limit).load(case, kind, "leaves the model's range").map(ScalarResult::new)
}

/// Returns the buckling of a trace to the first instability, unless an axisymmetric instability comes first.
pub(crate) fn first_non_axisymmetric_buckling(solution: &Solution) -> Option<&Buckling> {
    let snaps_in_preload = solution.preload_events.first().is_some_and(|event| !event.buckled);
    solution.buckling.as_ref().filter(|_| !snaps_in_preload)
}

/// A position in the loading history: first the initial stress, then the preload, then the load.
#[derive(Debug, Clone, Copy)]
struct PathPosition {
    load_factor: f64,
    /// How much of the initial stress or the preload acts, if the position lies before the load begins.
    preload: Option<PreloadShare>,
}

impl PathPosition {
    fn in_preload(share: PreloadShare) -> Self {
        Self { load_factor: 0.0, preload: Some(share) }
    }

    fn of_limit(limit: &ModelLimit) -> Self {
        Self { load_factor: limit.load_factor, preload: limit.preload }
    }

    /// The number of the load step, and the factor on that step's load. Up to the first limit point, both only grow.
    fn step_and_factor(self) -> (u8, f64) {
        match self.preload {
            Some(PreloadShare::InitialStress(share)) => (0, share),
            Some(PreloadShare::Loads(share)) => (1, share),
            _ => (2, self.load_factor.abs()),
        }
    }

    /// Whether this position comes before another by more than 0.5%, which is more than the two are uncertain.
    fn is_well_before(self, other: Self) -> bool {
        let (step, factor) = other.step_and_factor();
        self.step_and_factor() < (step, 0.995 * factor)
    }

    /// The load at this position. `event` is a verb for what the part does here, for use in the reason for no value.
    fn load(self, case: &Case, kind: Option<LoadKind>, event: &str) -> Result<f64, NoValue> {
        let before_the_load = |share: f64, preload: &str| {
            let percent = significant(100.0 * share, 3);
            NoValue::does_not_exist(format!("the part {event} at {percent}% of its {preload}, before this load acts"))
        };
        match (self.preload, kind) {
            (Some(PreloadShare::InitialStress(share)), _) => Err(before_the_load(share, "initial stress")),
            (Some(PreloadShare::Loads(share)), Some(kind)) => {
                let preload = case.total_load(kind).preload;
                if preload == 0.0 { Err(before_the_load(share, "preload")) } else { Ok((share * preload).abs()) }
            }
            (Some(PreloadShare::Loads(share)), None) => {
                // If the preload is k times the load, a share s of it is the state at the load factor (s − 1)k.
                let multiple = case.preload.multiple_of(&case.load).ok_or_else(|| before_the_load(share, "preload"))?;
                Ok((share - 1.0) * multiple)
            }
            _ => load_magnitude(case, kind, self.load_factor),
        }
    }
}

/// Finds the first loss of stability of any kind, and returns it with the solution that found it.
fn first_instability(case: &Case, kind: Option<LoadKind>) -> Result<(PathPosition, Solution), NoValue> {
    fn instability_in_preload(solution: &Solution) -> Option<PathPosition> {
        let axisymmetric = solution.preload_events.first().filter(|event| !event.buckled).map(|event| event.share);
        axisymmetric.or_else(|| solution.buckling.as_ref()?.preload).map(PathPosition::in_preload)
    }

    let (is_plastic, mut case) = (case.is_plastic(), case.elastic());
    case.analysis.buckling = true;
    case.analysis.model_limit |= is_plastic;
    let solution = trace_to_event(&case, kind, PathControl::TraceToInstability, instability_in_preload)?;
    if is_plastic {
        require_elastic(&solution)?;
    }
    require_complete(&solution.searches.buckling)?;

    let position = instability_in_preload(&solution).map_or_else(|| end_of_trace(&solution, "buckle"), Ok)?;
    Ok((position, solution))
}

/// Traces a case's path under `control`, unless `event_in_preload` finds that the event comes under the preload alone.
fn trace_to_event(
    case: &Case,
    kind: Option<LoadKind>,
    control: PathControl,
    event_in_preload: fn(&Solution) -> Option<PathPosition>,
) -> Result<Solution, NoValue> {
    // Nothing is solved for a kind of load that the case does not have.
    load_magnitude(case, kind, 1.0)?;
    if case.analysis.theory == Theory::Linear {
        return Err(NoValue::does_not_exist("the linear theory cannot predict a loss of stability"));
    }

    if case.is_preloaded() {
        let preloaded = solve(&without_frequencies(case, PathControl::LoadFactors(vec![0.0])));
        if event_in_preload(&preloaded).is_some() {
            return Ok(preloaded);
        }
    }
    Ok(solve(&without_frequencies(case, control)))
}

/// The last state of a trace, at which the part does what `verb` says, or why the trace did not get there.
fn end_of_trace(solution: &Solution, verb: &str) -> Result<PathPosition, NoValue> {
    match (&solution.failure, solution.points.last()) {
        (None, Some(last)) => Ok(PathPosition { load_factor: last.load_factor, preload: None }),
        (Some(failure), _) if failure.is_unreachable() => {
            Err(NoValue::does_not_exist(format!("the part does not {verb}: {failure}")))
        }
        _ => Err(NoValue::state_not_reached(solution)),
    }
}

/// The load at a critical position, marked if the model has ended before it.
fn critical_result(
    case: &Case,
    kind: Option<LoadKind>,
    solution: &Solution,
    position: PathPosition,
    event: &str,
) -> Result<ScalarResult, NoValue> {
    let comes_first =
        |limit: &ModelLimit| is_before_any_load(limit) || PathPosition::of_limit(limit).is_well_before(position);
    let beyond_the_model = solution.model_limit.filter(comes_first).map(|limit| limit.cause);
    let result = ScalarResult { beyond_the_model, ..ScalarResult::new(position.load(case, kind, event)?) };
    Ok(result.with_warnings_of(solution))
}

/// Whether the model ends at rest, before even the preload acts.
fn is_before_any_load(limit: &ModelLimit) -> bool {
    limit.load_factor == 0.0 && limit.preload.is_none()
}

/// Refuses an elastic trace as the result for a plastic wall, unless it ends before that wall would yield.
fn require_elastic(solution: &Solution) -> Result<(), NoValue> {
    require_complete(&solution.searches.model_limit)?;
    match solution.model_limit {
        Some(limit) if matches!(limit.cause, Cause::Snap | Cause::Buckling) => Ok(()),
        Some(limit) if limit.cause != Cause::Yield => Err(NoValue::Undetermined(Obstacle::EarlierLimit.to_string())),
        Some(_) => Err(NoValue::Undetermined(Obstacle::Yielded.to_string())),
        None => Ok(()),
    }
}

/// Refuses the result of a search that failed on the way to it.
fn require_complete(search: &SearchOutcome) -> Result<(), NoValue> {
    search.undetermined().map_or(Ok(()), |gap| Err(NoValue::Undetermined(gap.reason.to_string())))
}

/// Whether the sections move sideways as wholes, as a column's do, in a mode with one wave whose largest motion is 1.
///
/// A section's sway is (u − v)/2. A column of length L between clamps that sways by y tilts its sections by πy/L, which
/// moves their rims, of radius R, by πRy/L along the axis. Its sway is therefore the lesser of 1 and L/πR.
fn is_column_mode(case: &Case, mode: &[ModeStation]) -> bool {
    let sway = mode.iter().map(|station| (station.u - station.v).abs() / 2.0).fold(0.0, f64::max);
    let convoluted_length = case.parameters.numbers.get("part.convoluted_length").copied();
    let length = convoluted_length.unwrap_or_else(|| case.meridian.depth());
    let column_sway = (length / (PI * case.meridian.radius())).min(1.0);
    sway >= MIN_COLUMN_SWAY * column_sway
}
