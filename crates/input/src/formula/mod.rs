//! Formula files: parsed, with every symbol resolved and the dimensions checked.

mod dimensions;
mod equation;
mod file;
mod functions;
mod gives;
mod handbook;
mod parse;
mod paste;
mod reader;
mod stated_unit;
mod symbols;
mod write;

pub(crate) use file::FormulaTable;
pub use file::read_formula;
pub(crate) use gives::quantity_named;
pub use handbook::handbook;
pub use write::with_constants;
