//! The methods that take a shell case, and how each recognises the cases that it covers.
//!
//! A new method is a function from a case to a [`Prediction`], and one line in [`METHODS`].

mod corrugated;
mod flat;
mod leaf;
mod recognise;

pub use corrugated::{chen_plate, equivalent_case};
pub use leaf::han_leaf;

use crate::{Cubic, InvalidParameter, ShallowPlate};
use axishell_model::Case;

/// Why a method does not cover a case, as a clause for the user.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NotCovered(String);

impl From<&str> for NotCovered {
    fn from(reason: &str) -> Self {
        Self(reason.into())
    }
}

impl From<InvalidParameter> for NotCovered {
    fn from(rule: InvalidParameter) -> Self {
        Self(rule.to_string())
    }
}

/// The equations that a formula approximates, so that its error can be split in two.
#[derive(Clone)]
pub enum Equations {
    /// The formula solves its equations exactly.
    Solved,
    /// Shallow-shell equations, which collocation solves.
    Shallow(ShallowPlate),
    /// Those of this other case, such as a smeared plate, which the caller must solve.
    Of(Box<Case>),
}

/// What a method says of a case.
#[derive(Clone)]
pub struct Prediction {
    /// The load factor against the deflection.
    pub cubic: Cubic,
    /// What it approximates.
    pub equations: Equations,
}

/// A published method.
#[derive(Debug, Clone, Copy)]
pub struct Method {
    /// Its name in files and JSON.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// Applies it to a case.
    pub predict: fn(&Case) -> Result<Prediction, NotCovered>,
}

/// Every method, in the order of the reports.
pub const METHODS: &[Method] = &[
    Method { id: "chen", name: "Chen", predict: corrugated::chen },
    Method { id: "chen-very-shallow", name: "Chen, β by (3.16)", predict: corrugated::chen_very_shallow },
    Method { id: "uvakin", name: "Uvakin and Olkova", predict: corrugated::uvakin },
    Method { id: "andreeva", name: "Andreeva", predict: corrugated::andreeva },
    Method { id: "han", name: "Han et al.", predict: leaf::second },
    Method { id: "han-first", name: "Han et al., first approximation", predict: leaf::first },
    Method { id: "han-printed", name: "Han et al., loads as printed", predict: leaf::printed },
    Method { id: "linear-plate", name: "Linear plate theory", predict: flat::linear },
    Method { id: "chien", name: "Chien", predict: flat::chien },
    Method { id: "hencky", name: "Hencky", predict: flat::hencky },
    Method { id: "almen-laszlo", name: "Almen and László", predict: flat::almen_laszlo },
];
