//! Claims: attempts to refute "this formula is within x% for every part in these ranges".
//!
//! [`test_claim`] is the entry point. A *part* is one value for each range. A *counter-example* is a part for which the
//! formula's error passes the claimed bound at some deflection within the formula's domain and the model's limit.
//!
//! | module | job |
//! |---|---|
//! | `part` | the largest error of one part |
//! | `sampling` | a scrambled Sobol sequence over the ranges |
//! | `climb` | Nelder and Mead's search for a worse part, from the worst samples |
//! | `search` | those stages together, and what their parts show |
//! | `statistics` | the distribution of the error, and the parameters that drive it |
//! | `region`, `proposal` | a smaller range without counter-examples, and its test on fresh samples |

mod climb;
mod part;
mod proposal;
mod region;
mod sampling;
mod search;
mod statistics;
mod test;

pub use part::{Part, PartOutcome, PeakError, Stage};
pub use search::{Search, Verdict};
pub use statistics::ErrorDistribution;
pub use test::{ClaimTest, test_claim};
