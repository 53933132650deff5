//! A formula that a file states, as data. `axishell-input` builds it, and `axishell-analytic` evaluates it.
//!
//! A [`Formula`] is an [`expression`] in [`Symbol`]s. Each symbol is a constant, a state [`Variable`], an expression in
//! other symbols, or one of the [`CaseParameters`] of the case.

mod definition;
pub mod expression;
mod parameters;
mod symbol;

pub use definition::{Condition, Formula, FormulaOutput, FormulaSigns};
pub use parameters::CaseParameters;
pub use symbol::{Definition, Symbol, Variable, WrittenUnit};
