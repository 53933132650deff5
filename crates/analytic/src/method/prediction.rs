//! What a method says of a case.

use crate::{Cubic, InvalidParameter, ShallowPlate};
use axishell_model::Case;
use std::fmt;
use std::sync::Arc;

/// Why a method does not cover a case, as a clause for the user.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct NotCovered {
    reason: String,
    /// Whether one change to the case, other than of its shape, would have it covered.
    // XRENAME is_near_miss
    pub is_near: bool,
    /// Set if the method should cover the case, but has no value for it: the name of the symbol at fault, or an empty
    /// string for the method's result.
    pub symbol: Option<String>,
}

impl NotCovered {
    pub(super) fn new(reason: String, is_near: bool) -> Self {
        Self { reason, is_near, symbol: None }
    }

    /// Reports that a symbol has no value for the case. An empty name stands for the method's result.
    // XRENAME no_value_for
    pub fn of_symbol(symbol: &str, reason: String) -> Self {
        Self { reason, is_near: true, symbol: Some(symbol.into()) }
    }
}

impl From<&str> for NotCovered {
    fn from(reason: &str) -> Self {
        Self::new(reason.into(), false)
    }
}

impl From<InvalidParameter> for NotCovered {
    fn from(rule: InvalidParameter) -> Self {
        Self::new(rule.to_string(), false)
    }
}

/// A method's load factor as a function of the deflection in mm.
#[derive(Clone)]
pub enum Curve {
    /// A cubic in the deflection, which is the form at which the papers arrive.
    Cubic(Cubic),
    /// Any other function. It is not finite where the method has no value.
    Function(Arc<dyn Fn(f64) -> f64 + Send + Sync>),
}

impl Curve {
    /// The load factor at a deflection in mm.
    // XRENAME load_factor
    pub fn load(&self, deflection: f64) -> f64 {
        match self {
            Self::Cubic(cubic) => cubic.load(deflection),
            Self::Function(load) => load(deflection),
        }
    }

    /// The curve if it is a cubic, and otherwise the cubic that meets it at zero and at the thirds of `reach`.
    pub fn as_cubic(&self, reach: f64) -> Cubic {
        let Self::Cubic(cubic) = self else {
            let step = reach / 3.0;
            let [a, b, c] = [1.0, 2.0, 3.0].map(|steps| self.load(steps * step) / steps);
            let in_steps = Cubic::new(3.0 * (a - b) + c, 4.0 * b - 2.5 * a - 1.5 * c, (a + c) / 2.0 - b);
            return in_steps.rescaled(step.recip(), 1.0);
        };
        *cubic
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cubic(cubic) => cubic.fmt(f),
            Self::Function(_) => f.write_str("Function"),
        }
    }
}

/// The equations that a method approximates. Their converged solution splits its error into truncation and model error.
#[derive(Clone)]
pub enum Equations {
    /// Not stated, as in a formula file or a user's code.
    Unknown,
    /// The formula solves its equations exactly.
    Solved,
    /// Shallow-shell equations, which collocation solves.
    Shallow(ShallowPlate),
    /// The equations of another case, such as a smeared plate, which the caller must solve by finite elements.
    // XRENAME OfCase
    Of(Box<Case>),
}

impl Equations {
    /// Whether two methods approximate the same equations, so that one converged solution serves both.
    // XRENAME is_same_as
    pub fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shallow(plate), Self::Shallow(other_plate)) => plate.same_as(other_plate),
            (Self::Of(case), Self::Of(other_case)) => case == other_case,
            _ => false,
        }
    }
}

/// What a method says of a case.
#[derive(Clone)]
pub struct Prediction {
    /// The load factor against the deflection.
    pub curve: Curve,
    /// The equations that the curve approximates.
    pub equations: Equations,
}

impl Prediction {
    pub(super) fn cubic(cubic: Cubic, equations: Equations) -> Self {
        Self { curve: Curve::Cubic(cubic), equations }
    }
}
