//! Formula files: from text to a formula whose symbols are resolved and whose dimensions are checked.
//!
//! `file` drives the reading. Each expression in the file goes through two stages:
//!
//! 1. `syntax` turns text, perhaps pasted from Python, MATLAB or a spreadsheet, into a tree with named symbols.
//! 2. `semantics` finds what each name means, and checks that the dimensions agree.
//!
//! `output` and `equation` work out what the formula computes, and `applicability` where it applies. `handbook` holds
//! the built-in formulas, and `write` saves a formula with calibrated constants.

mod applicability;
mod equation;
mod file;
mod handbook;
mod output;
mod semantics;
mod syntax;
mod write;

pub(crate) use file::FormulaTable;
pub use file::read_formula;
pub use handbook::handbook;
pub(crate) use output::parse_design_quantity;
pub use write::formula_text_with_constants;
