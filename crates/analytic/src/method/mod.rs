//! The methods that take a shell case, and how each recognises the cases that it covers.
//!
//! A new method is a function from a case to a [`Prediction`], and one entry in [`METHODS`].

mod applied;
mod corrugated;
mod first_root;
mod flat;
mod leaf;
mod list;
mod prediction;
mod recognise;

pub use applied::{Applied, State, check_traits};
pub use corrugated::{chen_plate, cross_corrugation, equivalent_case};
pub use leaf::han_leaf;
pub use list::{METHODS, Method, all_methods};
pub use prediction::{Curve, Equations, NotCovered, Prediction};
