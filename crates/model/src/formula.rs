//! A formula that a file states, and the keys of a case that it can refer to.

use crate::LoadKind;
use crate::Source;
use crate::expression::Expression;
use crate::quantity::Quantity;
use std::collections::BTreeMap;

/// What a formula can know of a case.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Keys {
    /// By their paths in the file, with defaults and derived ones, in mm, N, MPa, t and degrees.
    pub numbers: BTreeMap<String, f64>,
    /// The case's word for each of [`Keys::TRAITS`].
    pub words: [String; 6],
    /// The `fem.` keys that the finite elements could not give, each with the reason.
    pub unavailable: BTreeMap<String, String>,
}

impl Keys {
    /// What a formula's `covers` can ask about.
    pub const TRAITS: [&str; 6] = ["part", "profile", "start", "end", "load", "preload"];
    /// The shell's own spring rate at rest, for a formula such as Haringx's that starts from it.
    pub const SHELL_RATE: &str = "fem.spring_rate";
    /// The shell's own deflection under the preload alone.
    pub const SHELL_REST: &str = "fem.preload_deflection";
    /// 1 if the shell's deflection grows with the load factor, and −1 if it falls.
    pub const SHELL_DIRECTION: &str = "fem.direction";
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

/// The signs with which a formula takes the deflection and the loads, and gives one of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Signs {
    /// Those of the case.
    #[default]
    Case,
    /// The deflection is positive whichever way the part moves, and so is the load that moves it.
    Magnitudes,
    /// The opposite of the case's.
    Reversed,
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

/// The unit in which a file writes a constant.
#[derive(Debug, Clone, PartialEq)]
pub struct WrittenUnit {
    /// As the file spells it.
    pub name: String,
    /// One of it, in mm, N, MPa and degrees.
    pub size: f64,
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
    /// The unit of a constant that has one.
    pub written_unit: Option<WrittenUnit>,
}

impl Symbol {
    /// The name of `PI()` and `np.pi`. Unlike `pi`, no file can give it another meaning.
    pub const PI: &str = "π";

    /// Whether it is the number π.
    pub fn is_pi(&self) -> bool {
        ["pi", Self::PI].contains(&self.name.as_str()) && self.definition == Definition::Constant(std::f64::consts::PI)
    }
}

/// A comparison that the formula's author requires, such as a/h > 10.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// As written.
    pub text: String,
    /// 1 where it holds, and 0 elsewhere.
    pub test: Expression,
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
    /// Its value, or the right side of its equation.
    pub expression: Expression,
    /// The left side, if it is an equation that must be solved for the load.
    pub left_side: Option<Expression>,
    /// The signs of its deflection and loads.
    pub signs: Signs,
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
    /// Warnings on spellings that mean something else in another language, each with the meaning that was taken.
    pub notes: Vec<String>,
    /// Whether it comes with axishell.
    pub is_built_in: bool,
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

    /// Whether it needs a key of the case.
    pub fn uses(&self, path: &str) -> bool {
        let is_curve_in_magnitudes = self.signs == Signs::Magnitudes && !matches!(self.gives, Gives::Estimate(_));
        (path == Keys::SHELL_DIRECTION && is_curve_in_magnitudes)
            || self.symbols.iter().any(|symbol| matches!(&symbol.definition, Definition::Key(own) if own == path))
    }
}
