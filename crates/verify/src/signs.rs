//! Noticing a formula that was written for other signs than the case's.
//!
//! A catalogue counts a spring's travel as positive, and a case counts it along z. The formula is therefore tried with
//! each other convention, and doubted if one of them fits the shell far better.

use crate::estimate::{Estimate, last_state, state_of, value_of};
use crate::inform::add_direction;
use axishell_analytic::method::{Applied, Method, State};
use axishell_fem::Solution;
use axishell_model::formula::Signs;
use axishell_model::{Case, significant};
use serde::Serialize;
use std::fmt;

/// A formula with a smaller error than this is never doubted.
pub(crate) const SUSPECT_ERROR: f64 = 0.05;
/// Another convention must at least halve the error, and bring it below this.
const PLAUSIBLE_ERROR: f64 = 0.5;

/// A change to a formula's signs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Change {
    To(Signs),
    Negate,
}

/// A reason to think that a formula's signs are not the ones that its file states.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SignDoubt {
    /// The largest magnitude of the error as the formula stands. It is infinite if the formula has no value.
    error: f64,
    /// The best change, and the error after it. `None` if the formula opposes the shell, and no change makes it good.
    cure: Option<(Change, f64)>,
    /// Whether the method is a formula file, and not a user's code.
    is_file: bool,
}

impl SignDoubt {
    /// Whether a change of signs would bring the error below this one.
    pub(crate) fn beats(&self, error: f64) -> bool {
        self.cure.is_some_and(|(_, after)| after < error.abs())
    }
}

impl fmt::Display for SignDoubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((change, after)) = self.cure else {
            return f.write_str(
                "its signs look wrong: its value and the shell's have opposite signs; see `signs` in docs/formulas.md",
            );
        };
        let percent = |error: f64| format!("{}%", significant(100.0 * error, 3));
        let now = if self.error.is_finite() {
            format!("it is {} off", percent(self.error))
        } else {
            "it has no value".into()
        };
        let change = match change {
            Change::To(Signs::Case) if !self.is_file => "with the case's signs",
            Change::To(Signs::Magnitudes) if !self.is_file => "with its signs declared as magnitudes",
            Change::To(Signs::Reversed) if !self.is_file => "with its signs declared as reversed",
            Change::Negate if !self.is_file => "with its value negated",
            Change::To(Signs::Case) => "without `signs` in its file",
            Change::To(Signs::Magnitudes) => "with signs = \"magnitudes\" in its file",
            Change::To(Signs::Reversed) => "with signs = \"reversed\" in its file",
            Change::Negate => "with its expression negated",
        };
        write!(f, "its signs look wrong: {now} as it stands, and would be {} off {change}", percent(after))
    }
}

impl Serialize for SignDoubt {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

fn largest(errors: Option<&[f64]>) -> f64 {
    let finite = errors.filter(|errors| errors.iter().all(|error| error.is_finite()));
    finite.map_or(f64::INFINITY, |errors| errors.iter().fold(0.0, |most, error| error.abs().max(most)))
}

/// Examines a user's formula on one case. `errors` gives the signed errors of a variant of it against the shell.
pub(crate) fn doubt(method: &Method, case: &Case, errors: impl Fn(Applied) -> Option<Vec<f64>>) -> Option<SignDoubt> {
    if !method.is_user_defined() {
        return None;
    }
    let errors_of = |method: &Method, case: &Case| errors(method.applied(case).ok()?);
    let as_written = errors_of(method, case);
    let error = largest(as_written.as_deref());
    if error < SUSPECT_ERROR {
        return None;
    }

    let mut case = case.clone();
    if method
        .formula()
        .map_or(!method.is_static(), |formula| formula.varies(&formula.expression) || formula.left_side.is_some())
    {
        add_direction(&mut case);
    }
    let changed = |change: Change| match change {
        Change::To(signs) => method.with_signs(signs),
        Change::Negate => method.negated(),
    };
    let changes = [Change::To(Signs::Case), Change::To(Signs::Magnitudes), Change::To(Signs::Reversed), Change::Negate];
    let tried = changes.map(|change| (change, largest(errors_of(&changed(change), &case).as_deref())));
    // Of changes that differ only by rounding, the first is the simplest.
    let best = tried.into_iter().reduce(|best, next| if next.1 < best.1 - 1e-9 { next } else { best });

    let cure = best.filter(|(_, after)| *after < PLAUSIBLE_ERROR.min(error / 2.0));
    let opposes = as_written.is_some_and(|errors| !errors.is_empty() && errors.iter().all(|error| *error < -1.0));
    (cure.is_some() || opposes).then_some(SignDoubt { error, cure, is_file: method.formula().is_some() })
}

/// Examines a formula for the curve at the states of a solution.
pub(crate) fn of_curve(method: &Method, case: &Case, solution: &Solution) -> Option<SignDoubt> {
    // A relative error means nothing where the load passes through zero.
    let peak = solution.points.iter().map(|state| state.load_factor.abs()).fold(0.0, f64::max);
    let loaded = || solution.points.iter().filter(move |state| state.load_factor.abs() > 0.05 * peak);
    doubt(method, case, |applied| {
        let curve = applied.curve().ok()?;
        Some(loaded().map(|state| curve.load(state.deflection) / state.load_factor - 1.0).collect())
    })
}

/// Examines a formula for some other figure, at the state of its estimate.
pub(crate) fn of_estimate(estimate: &Estimate, case: &Case, solution: &Solution) -> Option<SignDoubt> {
    let (method, quantity, shell) = (&estimate.method, estimate.method.quantity()?, estimate.fem?);
    let state = last_state(case, solution).filter(|_| !method.is_static()).map_or(State::default(), state_of);
    let scale = (estimate.value - shell) / estimate.error.filter(|error| *error != 0.0)?;
    doubt(method, case, |applied| Some(vec![(value_of(&applied, quantity, state) - shell) / scale]))
}
