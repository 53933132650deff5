//! A formula for a single quantity, such as a spring rate or a buckling load, beside the finite elements.

use super::coverage::not_finite_reason;
use crate::scalar::{Availability, last_state, value_at_state, value_of_part};
use axishell_analytic::method::{AppliedMethod, Method, NotCovered, PathState};
use axishell_fem::{Cause, PathPoint, Solution, Warning};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use schemars::JsonSchema;
use serde::Serialize;

/// One quantity of a part, by a formula and by finite elements.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Estimate {
    /// The formula's name in files and on the command line.
    pub id: &'static str,
    /// The formula's name in reports.
    pub name: &'static str,
    /// The quantity that the formula gives, such as `spring-rate`.
    pub quantity: &'static str,
    /// The formula's value, in mm, N, MPa and Hz. A critical load is a magnitude.
    pub value: f64,
    /// The finite-element value. If it is absent, `reason` says why.
    pub fem: Option<f64>,
    /// The formula's value over the finite-element value, minus 1. For a stress at a corner, it is their difference over
    /// the largest such stress in the part.
    pub error: Option<f64>,
    /// The load factor of the state at which both values are taken, if the quantity depends on the load.
    pub load_factor: Option<f64>,
    /// Why the model has stopped describing the part by that state, if it has. The error then says nothing of a real
    /// part.
    pub beyond_the_model: Option<Cause>,
    /// The condition of the formula's stated domain that the state breaks, if any.
    pub outside_domain: Option<String>,
    /// Why there is no finite-element value.
    pub reason: Option<String>,
    /// Whether the finite-element value was found, does not exist, or is undetermined.
    pub outcome: Availability,
    /// The solver's warnings on the finite-element value, besides those of the case's solution.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
    /// The formula itself.
    #[serde(skip)]
    #[doc(hidden)]
    pub method: Method,
}

impl Estimate {
    /// Evaluates a formula and the finite elements. A quantity that depends on the load is taken at the last state.
    ///
    /// Fails if the formula does not cover the case, or has no finite value.
    pub(super) fn new(method: &Method, quantity: Quantity, case: &Case, fem: &Solution) -> Result<Self, NotCovered> {
        let applied = method.apply_to(case)?;
        let point = match method.is_load_independent() {
            true => None,
            false => Some(last_state(case, fem).ok_or("the case has no state")?),
        };
        let state = point.map_or(PathState::default(), path_state);
        let value = formula_value(&applied, quantity, state);
        if !value.is_finite() {
            return Err(NotCovered::no_value_for("", not_finite_reason(Some(&applied), state)));
        }

        let fem_result = match point {
            Some(point) => value_at_state(case, quantity, fem, point),
            None => value_of_part(case, quantity),
        };
        let found = fem_result.as_ref().ok();
        let new_warnings =
            found.iter().flat_map(|result| &result.warnings).filter(|warning| !fem.warnings.contains(warning));
        Ok(Self {
            id: method.id,
            name: method.name,
            quantity: quantity.id(),
            value,
            fem: found.map(|result| result.value),
            error: found.map(|result| result.error_of(value)).filter(|error| error.is_finite()),
            load_factor: point.map(|point| point.load_factor),
            beyond_the_model: found.and_then(|result| result.beyond_the_model),
            outside_domain: applied.violated_condition(state).map(String::from),
            reason: fem_result.as_ref().err().map(ToString::to_string),
            outcome: Availability::of(&fem_result),
            warnings: new_warnings.cloned().collect(),
            method: method.clone(),
        })
    }
}

/// Reduces a finite-element state to the two variables that a formula can use.
pub(crate) fn path_state(point: &PathPoint) -> PathState {
    PathState { deflection: point.deflection, load_factor: point.load_factor }
}

/// Evaluates a formula for a quantity at a state. A critical load is taken as a magnitude.
pub(crate) fn formula_value(applied: &AppliedMethod, quantity: Quantity, state: PathState) -> f64 {
    let value = applied.value(state);
    if quantity.is_critical() { value.abs() } else { value }
}
