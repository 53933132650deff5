//! Every method, with all that comparisons and reports need to know of it.

use super::{Applied, Equations, NotCovered, Prediction, check_traits, corrugated, flat, leaf};
use axishell_model::Case;
use axishell_model::formula::{Formula, Gives};
use axishell_model::quantity::Quantity;
use std::sync::Arc;

#[derive(Debug, Clone, Copy)]
enum Rule {
    Code(fn(&Case) -> Result<Prediction, NotCovered>),
    File(&'static Formula),
}

/// A published method, or a formula file.
#[derive(Debug, Clone, Copy)]
pub struct Method {
    /// Its name in files and JSON.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    rule: Rule,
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
        Self::with_rule(id, name, Rule::Code(predict))
    }

    const fn with_rule(id: &'static str, name: &'static str, rule: Rule) -> Self {
        Self { id, name, rule, has_shallow_equations: false, smears: false, lies_on: None }
    }

    /// A formula file. Results name their methods for good, so it must live as long as the program.
    pub fn of_formula(formula: &'static Formula) -> Self {
        Self::with_rule(&formula.id, &formula.name, Rule::File(formula))
    }

    /// Its file, if it is one.
    pub fn formula(&self) -> Option<&'static Formula> {
        if let Rule::File(formula) = self.rule { Some(formula) } else { None }
    }

    /// What it gives, if that is no curve of load against deflection.
    pub fn quantity(&self) -> Option<Quantity> {
        if let Gives::Estimate(quantity) = self.formula()?.gives { Some(quantity) } else { None }
    }

    /// Whether it gives one figure for a part, whatever the load.
    pub fn is_static(&self) -> bool {
        self.formula().is_some_and(Formula::is_static)
    }

    /// Its curve for a case.
    pub fn predict(&self, case: &Case) -> Result<Prediction, NotCovered> {
        match self.rule {
            Rule::Code(predict) => predict(case),
            Rule::File(_) => Ok(Prediction { curve: self.applied(case)?.curve()?, equations: Equations::Unknown }),
        }
    }

    /// Its file with the values of a case.
    pub fn applied(&self, case: &Case) -> Result<Applied, NotCovered> {
        let formula = self.formula().ok_or("it is no formula file")?;
        check_traits(formula, &case.keys)?;
        Applied::new(Arc::new(formula.clone()), case)
    }

    /// Whether it covers a case, whatever it gives.
    pub fn check(&self, case: &Case) -> Result<(), NotCovered> {
        if self.quantity().is_some() { self.applied(case).map(drop) } else { self.predict(case).map(drop) }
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

/// Every method that is written in Rust, in the order of the reports.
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

/// The user's own formulas, the methods in Rust, and the built-in files. An earlier one hides a later one with its id.
pub fn all_methods(own: &[&'static Formula], built_in: &'static [Formula]) -> Vec<Method> {
    let mut methods: Vec<Method> = own.iter().copied().map(Method::of_formula).collect();
    let rest = METHODS.iter().copied().chain(built_in.iter().map(Method::of_formula));
    methods.extend(rest.filter(|method| own.iter().all(|formula| formula.id != method.id)));
    methods
}
