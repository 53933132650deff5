//! A formula for something other than the curve of load against deflection, beside the shell.

use crate::figures::{Availability, Found, of_part, of_state};
use axishell_analytic::method::{Applied, Method, NotCovered, State};
use axishell_fem::{Cause, PathPoint, Solution, Warning};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use schemars::JsonSchema;
use serde::Serialize;

/// One figure of a part, by a formula and by finite elements.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Estimate {
    /// The formula's name in files.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// What it gives, such as `spring-rate`.
    pub quantity: &'static str,
    /// The formula's value, in mm, N, MPa and Hz. A critical load is a magnitude.
    pub value: f64,
    /// The shell's; `None` if it has none, and then `reason` says why.
    pub fem: Option<f64>,
    /// The formula's value over the shell's, minus 1. For a stress at a corner, the difference over the part's largest.
    pub error: Option<f64>,
    /// The load factor of the state at which both are taken, if the figure depends on one.
    pub load_factor: Option<f64>,
    /// Set if the model has stopped describing the part by then, so that the error says nothing of a real one.
    pub beyond_the_model: Option<Cause>,
    /// The condition of the formula's own domain that the state breaks, if any.
    pub outside_domain: Option<String>,
    /// Why the shell has no value.
    pub reason: Option<String>,
    /// Whether the shell has a value, has none, or could not be solved for it.
    pub outcome: Availability,
    /// The solver's doubts about the shell's value, besides those of the case's own solution.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    #[doc(hidden)]
    pub method: Method,
}

/// A state as a formula sees it.
pub(crate) fn state_of(point: &PathPoint) -> State {
    State { deflection: point.deflection, load_factor: point.load_factor }
}

/// What a formula gives for a figure. A critical load counts by its magnitude.
pub(crate) fn value_of(applied: &Applied, quantity: Quantity, state: State) -> f64 {
    if quantity.is_critical() { applied.value(state).abs() } else { applied.value(state) }
}

/// The case's last state, or else the farthest if its path runs both ways.
pub(crate) fn last_state<'a>(case: &Case, solution: &'a Solution) -> Option<&'a PathPoint> {
    let size = |at: &PathPoint| (at.deflection.abs(), at.load_factor.abs());
    let farthest =
        solution.points.iter().max_by(|a, b| size(a).partial_cmp(&size(b)).unwrap_or(std::cmp::Ordering::Equal));
    if case.analysis.stop.is_trace() { solution.points.last() } else { farthest }
}

impl Estimate {
    /// One that depends on the load is taken at the last state of the case's solution.
    pub(crate) fn new(method: &Method, quantity: Quantity, case: &Case, fem: &Solution) -> Result<Self, NotCovered> {
        let applied = method.applied(case)?;
        let point = if method.is_static() { None } else { Some(last_state(case, fem).ok_or("the case has no state")?) };
        let state = point.map_or(State::default(), state_of);
        let value = value_of(&applied, quantity, state);
        if !value.is_finite() {
            return Err(NotCovered::of_symbol(
                "",
                format!(
                    "the formula's value is not finite at w = {} mm{}",
                    state.deflection,
                    applied.failure_clause(state)
                ),
            ));
        }

        let found: Found = point.map_or_else(|| of_part(case, quantity), |point| of_state(case, quantity, fem, point));
        let figure = found.as_ref().ok();
        let warnings =
            figure.iter().flat_map(|figure| &figure.warnings).filter(|warning| !fem.warnings.contains(warning));
        Ok(Self {
            id: method.id,
            name: method.name,
            quantity: quantity.id(),
            value,
            fem: figure.map(|figure| figure.value),
            error: figure.map(|figure| figure.error_of(value)).filter(|error| error.is_finite()),
            load_factor: point.map(|point| point.load_factor),
            beyond_the_model: figure.and_then(|figure| figure.beyond),
            outside_domain: applied.broken_condition(state).map(String::from),
            reason: found.as_ref().err().map(ToString::to_string),
            outcome: Availability::of(&found),
            warnings: warnings.cloned().collect(),
            method: method.clone(),
        })
    }
}
