//! The commands of the program, one builder each.
//!
//! A task is made with `new`, given its options, and then `run`. Inputs are checked as they are added, so a mistake shows
//! before any long computation. The result is a [`Run`](crate::Run), which also gives the text, the warnings and the
//! report. Every task that solves a user's case takes a [`Progress`](crate::Progress) handle, and fails with
//! [`Error::Cancelled`](crate::Error::Cancelled) if that is cancelled.

mod beam_and_strip;
mod calibrate;
mod claim;
mod compare;
mod export;
mod fit;
pub(crate) mod map;
mod readings_presentation;
mod shell_presentation;
mod solve;
#[cfg(feature = "suite")]
mod verify;

pub use calibrate::{Calibrate, Calibration};
pub use claim::TestClaim;
pub use compare::Compare;
pub use export::Export;
pub use fit::{Fit, FitResult};
pub use map::Map;
pub use solve::Solve;
#[cfg(feature = "suite")]
pub use verify::{Verification, Verify};
