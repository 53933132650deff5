//! The results that the library returns and `--json` prints: the numbers, with their sentences.

mod claim;
mod comparison;
mod map;
mod validation;

pub use claim::{ClaimResult, ClaimResults, ProposedClaim, WorstPart};
pub use comparison::{Comparison, MethodResult};
pub use map::{Layer, ValidityMap};
pub use validation::Validation;
