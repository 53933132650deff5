//! The numbers of `axishell-verify` in words.

mod doubt;
pub mod fit;
pub mod limit;
pub mod load;
pub mod map;
pub mod measured;
mod number;
pub mod stability;
pub mod validity;

pub use doubt::refusal;
pub use number::{percent, printable, signed_percent, words};
