//! Every method, with all that comparisons and reports need to know of it.

use super::{NotCovered, Prediction, corrugated, flat, leaf};
use axishell_model::Case;

/// A published method.
#[derive(Debug, Clone, Copy)]
pub struct Method {
    /// Its name in files and JSON.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// Applies it to a case.
    pub predict: fn(&Case) -> Result<Prediction, NotCovered>,
    /// Whether its equations are the shallow theory's for the very part, so that elements can check their solution.
    pub has_shallow_equations: bool,
    /// Whether it smears the corrugations, so that its two errors are those of superposing and of smearing.
    pub smears: bool,
    /// The method on whose curve its own all but lies, in the cases that both cover.
    pub lies_on: Option<&'static str>,
}

impl Method {
    /// A method with none of the traits.
    pub const fn new(
        id: &'static str,
        name: &'static str,
        predict: fn(&Case) -> Result<Prediction, NotCovered>,
    ) -> Self {
        Self { id, name, predict, has_shallow_equations: false, smears: false, lies_on: None }
    }

    const fn shallow(self) -> Self {
        Self { has_shallow_equations: true, ..self }
    }

    const fn smearing(self) -> Self {
        Self { smears: true, ..self }
    }

    const fn lying_on(self, other: &'static str) -> Self {
        Self { lies_on: Some(other), ..self }
    }
}

/// Every method, in the order of the reports.
pub const METHODS: &[Method] = &[
    Method::new("chen", "Chen", corrugated::chen).shallow().lying_on("chien"),
    Method::new("chen-very-shallow", "Chen, β by (3.16)", corrugated::chen_very_shallow).shallow().lying_on("chen"),
    Method::new("uvakin", "Uvakin and Olkova", corrugated::uvakin).smearing().lying_on("chien"),
    Method::new("andreeva", "Andreeva", corrugated::andreeva).smearing().lying_on("uvakin"),
    Method::new("han", "Han et al.", leaf::second).shallow(),
    Method::new("han-first", "Han et al., first approximation", leaf::first).shallow(),
    Method::new("han-printed", "Han et al., loads as printed", leaf::printed),
    Method::new("linear-plate", "Linear plate theory", flat::linear),
    Method::new("chien", "Chien", flat::chien).shallow(),
    Method::new("hencky", "Hencky", flat::hencky),
    Method::new("almen-laszlo", "Almen and László", flat::almen_laszlo),
];
