//! The numbers of `axishell-verify` in words.

pub mod map;
pub mod measured;
mod number;
pub mod validity;

pub use number::{percent, printable, words};
