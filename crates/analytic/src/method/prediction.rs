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
    pub is_near_miss: bool,
    /// Set if the method should cover the case, but has no value for it: the name of the symbol at fault, or an empty
    /// string for the method's result.
    pub symbol: Option<String>,
}

impl NotCovered {
    pub(super) fn new(reason: String, is_near: bool) -> Self {
        Self { reason, is_near_miss: is_near, symbol: None }
    }

    /// Reports that a symbol has no value for the case. An empty name stands for the method's result.
    pub fn no_value_for(symbol: &str, reason: String) -> Self {
        Self { reason, is_near_miss: true, symbol: Some(symbol.into()) }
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
    pub fn load_factor(&self, deflection: f64) -> f64 {
        match self {
            Self::Cubic(cubic) => cubic.load(deflection),
            Self::Function(load) => load(deflection),
        }
    }

    /// Returns the curve if it is a cubic, and otherwise the cubic that meets it at zero and at the thirds of
    /// `largest_deflection`.
    pub fn as_cubic(&self, largest_deflection: f64) -> Cubic {
        let Self::Cubic(cubic) = self else {
            let step = largest_deflection / 3.0;
            let [a, b, c] = [1.0, 2.0, 3.0].map(|steps| self.load_factor(steps * step) / steps);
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
    OfCase(Box<Case>),
}

impl Equations {
    /// Whether two methods approximate the same equations, so that one converged solution serves both.
    pub fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shallow(plate), Self::Shallow(other_plate)) => plate.same_as(other_plate),
            (Self::OfCase(case), Self::OfCase(other_case)) => case == other_case,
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
