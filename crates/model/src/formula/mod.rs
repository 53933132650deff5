//! A formula that a file states, as data. `axishell-input` builds it, and `axishell-analytic` evaluates it.
//!
//! A [`Formula`] is an [`expression`] in [`Symbol`]s. Each symbol is a constant, a state [`Variable`], an expression in
//! other symbols, or one of the [`Keys`] of the case.

mod definition;
pub mod expression;
mod parameters;
mod symbol;

pub use definition::{Condition, Formula, Gives, Signs};
pub use parameters::Keys;
pub use symbol::{Definition, Symbol, Variable, WrittenUnit};
