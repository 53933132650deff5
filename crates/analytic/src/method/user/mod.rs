//! Formula files and methods from a user's program, which share their sign conventions and their checks.

mod applied;
mod custom;
mod evaluate;
mod first_root;
mod symbols;
mod variables;

pub use applied::AppliedMethod;
pub use custom::{CustomMethod, CustomPrediction};
pub(super) use symbols::check_traits;
pub use variables::{PathState, Variables};
