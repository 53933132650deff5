//! The meaning of a formula's names, and the dimensional analysis of its expressions.

mod checker;
mod exponents;
mod resolver;
mod stated_unit;

pub(super) use exponents::Exponents;
pub(super) use resolver::{SymbolResolver, dimension_error};
