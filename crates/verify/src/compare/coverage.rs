//! The methods that do not cover a case, and which of them are worth telling the user about.

use axishell_analytic::method::{AppliedMethod, Method, NotCovered, PathState};
use axishell_model::{Case, Loads, Support, significant};
use schemars::JsonSchema;
use serde::Serialize;

/// A method that does not cover the case.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Uncovered {
    /// The method's name in files and on the command line.
    pub id: &'static str,
    /// Why the method does not cover the case.
    pub reason: String,
    /// Whether the method would cover the case after one change to its preload, its load or its support.
    pub is_near_miss: bool,
    /// The symbol of a formula file that has no value. It is empty if the expression itself has none.
    #[serde(skip)]
    #[doc(hidden)]
    pub symbol: Option<String>,
}

impl Uncovered {
    pub(super) fn new(method: &Method, case: &Case, not_covered: NotCovered) -> Self {
        let is_near_miss =
            if method.is_hard_coded() { covers_after_one_change(method, case) } else { not_covered.is_near_miss };
        Self { id: method.id, reason: not_covered.to_string(), is_near_miss, symbol: not_covered.symbol }
    }
}

/// Whether a built-in method would cover the case after one change of the preload, the load or the outer support.
fn covers_after_one_change(method: &Method, case: &Case) -> bool {
    let changes: [fn(&mut Case); 5] = [
        |case| (case.preload, case.initial_stress) = (Loads::default(), 0.0),
        |case| case.load = Loads { pressure: 1.0, ..Loads::default() },
        |case| case.load = Loads { force: 1.0, ..Loads::default() },
        |case| case.supports[1] = Support::CLAMPED,
        |case| {
            // A cone on a roller is a disc spring. A flat plate on one is not.
            if case.meridian[0].from.z != case.meridian[0].to.z {
                case.supports[1] = Support::ROLLER;
            }
        },
    ];
    changes.into_iter().any(|change| {
        let mut changed = case.clone();
        change(&mut changed);
        changed != *case && method.predict(&changed).is_ok()
    })
}

/// Says that a formula has no finite value at a state and, for a user's formula, which part of it fails.
pub(crate) fn not_finite_reason(applied: Option<&AppliedMethod>, state: PathState) -> String {
    let cause = applied.map_or(String::new(), |applied| applied.failure_clause(state));
    format!("the formula's value is not finite at w = {} mm{cause}", significant(state.deflection, 4))
}
