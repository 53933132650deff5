//! The methods that can be applied to a shell case.
//!
//! `published` holds the methods that are written in Rust, and `user` those that come from a formula file or from a
//! user's program. [`Method`] gives all of them one interface. A new published method is a function from a case to a
//! [`Prediction`], and one entry in [`METHODS`].

mod handle;
mod intern;
mod prediction;
mod published;
mod registry;
mod user;

pub use handle::Method;
pub use prediction::{Curve, Equations, NotCovered, Prediction};
pub use published::corrugated::{chen_plate, cross_wave_anisotropy, smeared_plate_case};
pub use published::leaf::han_leaf;
pub use registry::{METHODS, all_methods};
pub use user::{AppliedMethod, CustomMethod, CustomPrediction, PathState, Variables};
