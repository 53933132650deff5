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
    pub is_near: bool,
    /// The symbol of a formula file that has no value for this case; empty for the expression itself.
    pub symbol: Option<String>,
}

impl NotCovered {
    pub(super) fn new(reason: String, is_near: bool) -> Self {
        Self { reason, is_near, symbol: None }
    }

    /// A symbol, or with no name the expression, has no value for the case.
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

/// A formula's load factor against the deflection.
#[derive(Clone)]
pub enum Curve {
    /// The form at which the papers arrive.
    Cubic(Cubic),
    /// Any other.
    Function(Arc<dyn Fn(f64) -> f64 + Send + Sync>),
}

impl Curve {
    /// The load factor at a deflection.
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

/// The equations that a formula approximates, so that its error can be split in two.
#[derive(Clone)]
pub enum Equations {
    /// A formula file does not say.
    Unknown,
    /// The formula solves its equations exactly.
    Solved,
    /// Shallow-shell equations, which collocation solves.
    Shallow(ShallowPlate),
    /// Those of this other case, such as a smeared plate, which the caller must solve.
    Of(Box<Case>),
}

impl Equations {
    /// Whether one solution serves both.
    pub fn same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Shallow(own), Self::Shallow(other)) => own.same_as(other),
            (Self::Of(own), Self::Of(other)) => own == other,
            _ => false,
        }
    }
}

/// What a method says of a case.
#[derive(Clone)]
pub struct Prediction {
    /// The load factor against the deflection.
    pub curve: Curve,
    /// What it approximates.
    pub equations: Equations,
}

impl Prediction {
    pub(super) fn cubic(cubic: Cubic, equations: Equations) -> Self {
        Self { curve: Curve::Cubic(cubic), equations }
    }
}
