//! What a user's method says of one part.

use super::MethodError;
use axishell_analytic::method::Variables as State;
use std::fmt;

type StateFunction<T> = Box<dyn Fn(State) -> T + Send + Sync>;

/// One condition of a method's stated domain.
pub(super) struct Condition {
    pub(super) text: String,
    pub(super) holds: StateFunction<bool>,
}

/// A method's value for one part, as a function of the state.
#[must_use]
pub struct Prediction {
    pub(super) value: StateFunction<Result<f64, MethodError>>,
    pub(super) domain: Vec<Condition>,
}

impl Prediction {
    /// Wraps a function that computes the value in a state, in mm, N, MPa and Hz. It must give the same value whenever it
    /// is given the same state.
    pub fn new(value: impl Fn(State) -> Result<f64, MethodError> + Send + Sync + 'static) -> Self {
        Self { value: Box::new(value), domain: Vec::new() }
    }

    /// Wraps a value that does not depend on the state, such as a buckling load.
    pub fn constant(value: f64) -> Self {
        Self::new(move |_| Ok(value))
    }

    /// Adds a condition that the method's author requires of a state, with its text for reports, such as `w/h < 2`. The
    /// results say where it first fails, and a map's `peak_error` stops there.
    pub fn within_domain(
        mut self,
        text: impl Into<String>,
        holds: impl Fn(State) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.domain.push(Condition { text: text.into(), holds: Box::new(holds) });
        self
    }
}

impl fmt::Debug for Prediction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Prediction").finish_non_exhaustive()
    }
}
