//! A value of the shell's or the reason why there is none, and the steps that all kinds of value share.

use axishell_fem::{Cause, PathPoint, Solution, Warning, WarningKind};
use axishell_model::LoadKind;
use axishell_model::{Case, Stop};
use schemars::JsonSchema;
use serde::Serialize;

/// Whether the shell has a value for a figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Availability {
    /// It has one.
    Found,
    /// It has none, as a part that never snaps has no snap load.
    #[serde(rename = "none")]
    NoSuchValue,
    /// The solver or one of its searches failed, so there may be one.
    Undetermined,
}

impl Availability {
    pub(crate) fn of(found: &Found) -> Self {
        match found {
            Ok(_) => Self::Found,
            Err(Missing::NoSuchValue(_)) => Self::NoSuchValue,
            Err(Missing::Undetermined(_)) => Self::Undetermined,
        }
    }
}

/// Why the shell has no value for a figure.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Missing {
    /// The part has no such value, for this reason.
    #[error("{0}")]
    NoSuchValue(String),
    /// The solver or one of its searches failed, for this reason.
    #[error("undetermined: {0}")]
    Undetermined(String),
}

impl Missing {
    pub(super) fn no_value(reason: impl Into<String>) -> Self {
        Self::NoSuchValue(reason.into())
    }

    /// Why a solution lacks the state that was asked for.
    pub(crate) fn unreached(solution: &Solution) -> Self {
        match &solution.failure {
            Some(failure) if failure.is_unreachable() => Self::NoSuchValue(failure.to_string()),
            Some(failure) => Self::Undetermined(failure.to_string()),
            None => Self::no_value("the case has no state"),
        }
    }
}

impl From<Missing> for String {
    fn from(missing: Missing) -> Self {
        missing.to_string()
    }
}

/// A value of the shell's.
#[derive(Debug, Clone)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    /// What an error is a share of. That is the value itself, except for a stress at a corner, which may pass through
    /// zero: then it is the largest such stress in the part.
    pub(super) scale: f64,
    /// Set if the model has stopped describing the part by then.
    pub(crate) beyond: Option<Cause>,
    /// The solver's doubts about the solutions that were made just for this value.
    pub(crate) warnings: Vec<Warning>,
}

impl Figure {
    pub(super) fn new(value: f64) -> Self {
        Self { value, scale: value, beyond: None, warnings: Vec::new() }
    }

    /// Adds the warnings of a solution that was made just for this value. Those about its states are left out, since
    /// the user did not ask for them; `beyond` tells whether the value itself lies past the model's limit.
    pub(super) fn warned_by(mut self, solution: &Solution) -> Self {
        let bears_on_it = |warning: &&Warning| {
            matches!(warning.kind, WarningKind::Input | WarningKind::Accuracy | WarningKind::Undetermined)
        };
        self.warnings.extend(solution.warnings.iter().filter(bears_on_it).cloned());
        self
    }

    /// The signed error of a formula's value. It may not be finite.
    pub(crate) fn error_of(&self, value: f64) -> f64 {
        (value - self.value) / self.scale
    }
}

/// A figure, or why the shell has none.
pub(crate) type Found = Result<Figure, Missing>;

/// The magnitude of a load of some kind at a load factor, with its preload; or else the load factor.
pub(super) fn load(case: &Case, kind: Option<LoadKind>, load_factor: f64) -> Result<f64, Missing> {
    let Some(kind) = kind else { return Ok(load_factor) };
    let total = case.total_load(kind);
    if total.per_load_factor == 0.0 {
        return Err(Missing::no_value(format!("the case has no {}", kind.name())));
    }
    Ok(total.at(load_factor).abs())
}

/// A copy of a case with another stopping rule, and no frequencies.
pub(super) fn up_to(case: &Case, stop: Stop) -> Case {
    let mut case = case.clone();
    (case.analysis.stop, case.analysis.frequencies) = (stop, 0);
    case
}

/// The stopping rule that leads to a state again. Beyond a limit point, its load factor would lead to an earlier one.
pub(super) fn stop_at(state: &PathPoint, is_load_monotone: bool) -> Stop {
    if is_load_monotone {
        Stop::LoadFactors(vec![state.load_factor])
    } else {
        Stop::Deflections(vec![state.deflection])
    }
}
