//! The results that the library returns and `--json` prints: the numbers, with their sentences.

mod comparison;
mod map;

pub use comparison::{Comparison, MethodResult, Validation};
pub use map::{Layer, ValidityMap};
