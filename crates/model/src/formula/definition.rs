//! A complete formula: what it computes, from which symbols, and where it applies.

use super::expression::Expression;
use super::parameters::CaseParameters;
use super::symbol::{Definition, Symbol};
use crate::quantity::Quantity;
use crate::{LoadKind, Source};

/// The quantity that a formula computes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FormulaOutput {
    /// A pressure or a force, as a function of the deflection.
    Load(LoadKind),
    /// The deflection, as a function of the loads.
    Deflection,
    /// A design quantity, such as a spring rate, a stress or a buckling load.
    Estimate(Quantity),
}

/// The sign convention of a formula's deflection and loads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum FormulaSigns {
    /// The deflection and the loads have the signs that they have in the case.
    #[default]
    Case,
    /// The deflection is positive whichever way the part moves, and so is the load that moves it.
    Magnitudes,
    /// The deflection and the loads have the opposite signs to those in the case.
    Reversed,
}

/// A condition of validity that the formula's author states, such as a/h > 10.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// The condition as the file writes it.
    pub text: String,
    /// An expression that gives 1 where the condition holds, and 0 elsewhere.
    pub test: Expression,
}

/// A formula from a file, with its symbols resolved and its dimensions checked.
#[derive(Debug, Clone, PartialEq)]
pub struct Formula {
    /// The identifier of the formula in file names and JSON.
    pub id: String,
    /// The title of the formula in reports.
    pub name: String,
    /// Paragraphs for the formula's report page: its published source and its description.
    pub remarks: Vec<String>,
    /// The quantity that the formula computes.
    pub output: FormulaOutput,
    /// The value of an explicit formula, or the right-hand side of an equation.
    pub expression: Expression,
    /// The left-hand side, if the formula is an implicit equation that must be solved for the load.
    pub left_side: Option<Expression>,
    /// The sign convention of the deflection and the loads.
    pub signs: FormulaSigns,
    /// The size of the unit of the result, in mm, N and MPa. It is 1 unless the formula is empirical.
    pub unit: f64,
    /// The symbols, each listed after all those that it depends on. Expressions refer to them by index.
    pub symbols: Vec<Symbol>,
    /// The conditions under which the author says that the formula applies.
    pub domain: Vec<Condition>,
    /// For each attribute in [`CaseParameters::ATTRIBUTES`], the values that the formula is meant for. An empty list accepts any.
    pub covers: [Vec<String>; 6],
    /// The file that the formula was read from.
    pub source: Source,
    /// Warnings about spellings whose meaning differs between languages, each with the meaning that was taken.
    pub notes: Vec<String>,
    /// Whether the formula comes with axishell, rather than from the user.
    pub is_built_in: bool,
}

impl Formula {
    /// Whether the value of an expression in this formula's symbols changes along the equilibrium path.
    pub fn varies(&self, expression: &Expression) -> bool {
        expression.any_symbol(&|&index| self.symbols[index].varies)
    }

    /// Whether the formula gives one value for a part, whatever its load.
    pub fn is_load_independent(&self) -> bool {
        matches!(self.output, FormulaOutput::Estimate(quantity) if !quantity.needs_a_state())
            && !self.varies(&self.expression)
    }

    /// Whether evaluating the formula needs the case parameter at `path`, such as `diaphragm.depth`.
    pub fn uses(&self, path: &str) -> bool {
        let is_curve_in_magnitudes =
            self.signs == FormulaSigns::Magnitudes && !matches!(self.output, FormulaOutput::Estimate(_));
        if path == CaseParameters::FEM_DIRECTION && is_curve_in_magnitudes {
            return true;
        }
        self.symbols.iter().any(|symbol| matches!(&symbol.definition, Definition::Key(key) if key == path))
    }
}
