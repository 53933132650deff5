//! The wording of verdicts and warnings: the numbers of `axishell-verify` as sentences.
//!
//! A function named `…_clause` returns part of a sentence. A warning starts in lower case and has no full stop, so that
//! it can follow "warning: " in a terminal. Everything else is one or more whole sentences.

pub mod calibration;
pub mod claim;
pub mod estimate;
pub mod fit;
pub mod formula;
pub mod load;
pub mod map;
pub mod measured;
pub mod model_limit;
mod number;
pub(crate) mod part;
pub(crate) mod plastic;
pub mod stability;
pub(crate) mod state;
pub mod validity;
pub mod warning;

pub use measured::validation_error;
pub use number::{counted, format_number, listed, percent, power_of_ten, rounded_down, rounded_up};
pub use number::{signed_percent, signed_percent_beside, stated_percent};
