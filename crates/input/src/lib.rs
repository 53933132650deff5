//! Reading cases, studies and tables into the types of `axishell-model`, with errors that point to the place.
//!
//! This crate is internal to axishell: programs use the `axishell` crate, whose interface is stable.

mod document;
mod error;
mod file;
mod formula;
mod key;
pub mod limits;
mod list;
mod number;
mod scan;
mod syntax;
mod table;
mod text;
pub mod units;

pub use document::Document;
pub use error::{Fault, InputError};
pub use file::{Format, StudyFile, checked_thresholds, read_case, read_problem, variations, varied_case};
pub use formula::{handbook, read_formula, with_constants};
pub use key::Key;
pub use table::{Layout, parse_measurements, read_measurements};
pub use text::was_read;
