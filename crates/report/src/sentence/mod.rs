//! The numbers of `axishell-verify` in words.

mod doubt;
pub mod estimate;
pub mod fit;
pub mod formula;
pub mod limit;
pub mod load;
pub mod map;
pub mod measured;
pub mod mend;
mod number;
pub mod stability;
pub mod validity;
pub mod warning;

pub use doubt::refusal;
pub use number::{percent, printable, signed_percent, words};
