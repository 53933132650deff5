//! The published methods that are written in Rust, each as a function from a case to a prediction.

pub(super) mod corrugated;
pub(super) mod flat;
pub(super) mod leaf;
mod requirements;
