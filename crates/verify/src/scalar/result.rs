//! A finite-element value, or the reason why there is none.

use axishell_fem::{Cause, Solution, Warning, WarningKind};
use schemars::JsonSchema;
use serde::Serialize;

/// Whether the finite elements give a value for a quantity.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Availability {
    /// The value was found.
    Found,
    /// The part has no such value. For example, a part that never snaps has no snap load.
    #[serde(rename = "none")]
    NoSuchValue,
    /// The solver or one of its searches failed, so the part may have a value that was not found.
    Undetermined,
}

impl Availability {
    pub(crate) fn of(result: &Result<ScalarResult, NoValue>) -> Self {
        match result {
            Ok(_) => Self::Found,
            Err(NoValue::DoesNotExist(_)) => Self::NoSuchValue,
            Err(NoValue::Undetermined(_)) => Self::Undetermined,
        }
    }
}

/// Why the finite elements give no value for a quantity. Each variant holds the reason, as a clause for the user.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum NoValue {
    /// The part has no such value.
    #[error("{0}")]
    DoesNotExist(String),
    /// The solver or one of its searches failed.
    #[error("undetermined: {0}")]
    Undetermined(String),
}

impl NoValue {
    pub(super) fn does_not_exist(reason: impl Into<String>) -> Self {
        Self::DoesNotExist(reason.into())
    }

    /// Explains why a solution lacks the state that was asked for.
    pub(crate) fn state_not_reached(solution: &Solution) -> Self {
        match &solution.failure {
            Some(failure) if failure.is_unreachable() => Self::DoesNotExist(failure.to_string()),
            Some(failure) => Self::Undetermined(failure.to_string()),
            None => Self::does_not_exist("the case has no state"),
        }
    }
}

/// The finite-element value of one quantity.
#[derive(Debug, Clone)]
pub(crate) struct ScalarResult {
    /// The value, in mm, N, MPa and Hz.
    pub(crate) value: f64,
    /// The denominator of a formula's relative error. It is the value itself, except for a stress at a corner. That may
    /// pass through zero, so the largest such stress in the part is used.
    pub(super) error_scale: f64,
    /// Why the model has stopped describing the part before this value is reached, if it has.
    pub(crate) beyond_the_model: Option<Cause>,
    /// The solver's warnings on any solutions that were made just for this value.
    pub(crate) warnings: Vec<Warning>,
}

impl ScalarResult {
    pub(super) fn new(value: f64) -> Self {
        Self { value, error_scale: value, beyond_the_model: None, warnings: Vec::new() }
    }

    /// Adds the warnings of a solution that was made just for this value.
    ///
    /// Warnings about that solution's states are left out, since the user did not ask for those states.
    pub(super) fn with_warnings_of(mut self, solution: &Solution) -> Self {
        let is_relevant = |warning: &&Warning| {
            matches!(warning.kind, WarningKind::Input | WarningKind::Accuracy | WarningKind::Undetermined)
        };
        self.warnings.extend(solution.warnings.iter().filter(is_relevant).cloned());
        self
    }

    /// Returns the signed relative error of a formula's value. It is not finite if the error scale is zero.
    pub(crate) fn error_of(&self, formula_value: f64) -> f64 {
        (formula_value - self.value) / self.error_scale
    }
}
