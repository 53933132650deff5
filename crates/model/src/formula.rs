//! A formula that a file states, and the keys of a case that it can refer to.

use crate::Source;
use crate::expression::Expression;
use crate::measured::LoadKind;
use crate::quantity::Quantity;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// What a formula can know of a case.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Keys {
    /// By their paths in the file, with defaults and derived ones, in mm, N, MPa, t and degrees.
    pub numbers: BTreeMap<String, f64>,
    /// The case's word for each of [`Keys::TRAITS`].
    pub words: [String; 6],
}

impl Keys {
    /// What a formula's `covers` can ask about.
    pub const TRAITS: [&str; 6] = ["part", "profile", "start", "end", "load", "preload"];
    /// The shell's own spring rate at rest, for a formula such as Haringx's that starts from it.
    pub const SHELL_RATE: &str = "fem.spring_rate";
    /// The shell's own deflection under the preload alone.
    pub const SHELL_REST: &str = "fem.preload_deflection";
}

/// What a formula gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    /// A load, from the deflection.
    Load(LoadKind),
    /// The deflection, from the loads.
    Deflection,
    /// Something else.
    Estimate(Quantity),
}

/// What changes along the path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    /// w.
    Deflection,
    /// p or F, with the preload.
    Load(LoadKind),
    /// The change of temperature, likewise.
    Temperature,
}

/// Where a symbol's value comes from.
#[derive(Debug, Clone, PartialEq)]
pub enum Definition {
    /// A number of the case.
    Key(String),
    /// A number of the state.
    Variable(Variable),
    /// A number of the file.
    Constant(f64),
    /// Earlier symbols.
    Derived(Expression),
}

/// One symbol of a formula.
#[derive(Debug, Clone, PartialEq)]
pub struct Symbol {
    /// As the file spells it.
    pub name: String,
    /// Where its value comes from.
    pub definition: Definition,
    /// The size of the unit in which the formula takes a key or a variable.
    pub unit: f64,
    /// Whether its value changes along the path.
    pub varies: bool,
}

/// A comparison that the formula's author requires, such as a/h > 10.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// As written.
    pub text: String,
    /// Its left and its right side.
    pub sides: [Expression; 2],
    /// The orders of the sides that meet it.
    pub allowed: Vec<Ordering>,
}

/// A formula whose symbols and dimensions have been checked.
#[derive(Debug, Clone, PartialEq)]
pub struct Formula {
    /// Its name in files and JSON.
    pub id: String,
    /// Its name in reports.
    pub name: String,
    /// Where it comes from, and whatever else its page should say.
    pub remarks: Vec<String>,
    /// What it gives.
    pub gives: Gives,
    /// How.
    pub expression: Expression,
    /// The size of the unit in which it gives that.
    pub unit: f64,
    /// Each after all that it depends on.
    pub symbols: Vec<Symbol>,
    /// Where its author says it applies.
    pub domain: Vec<Condition>,
    /// For each of [`Keys::TRAITS`], the words that it covers; none for any.
    pub covers: [Vec<String>; 6],
    /// Its file.
    pub source: Source,
}

impl Formula {
    /// Whether an expression in its symbols changes along the path.
    pub fn varies(&self, expression: &Expression) -> bool {
        expression.mentions(&|&index| self.symbols[index].varies)
    }

    /// Whether it gives one figure for a part, whatever the load.
    pub fn is_static(&self) -> bool {
        matches!(self.gives, Gives::Estimate(quantity) if !quantity.needs_a_state()) && !self.varies(&self.expression)
    }

    /// Whether it refers to a key.
    pub fn uses(&self, path: &str) -> bool {
        self.symbols.iter().any(|symbol| matches!(&symbol.definition, Definition::Key(own) if own == path))
    }
}
