//! Finite elements for the axisymmetric shell, the stepped beam and the twisted strip.
//!
//! The shell is solved in layers, each of which uses only those before it: `element` (kinematics,
//! stiffness, condensation), `mesh`, `newton`, `path` (continuation and error control) and
//! `results`. This crate shares no mechanics with `axishell-analytic`. It is internal to axishell:
//! programs use the `axishell` crate, whose interface is stable.

mod basis;
pub mod beam;
mod chain;
mod characteristic;
mod element;
mod failure;
#[doc(hidden)]
pub mod kernels;
mod mesh;
mod newton;
mod path;
mod refinement;
mod results;
mod shell;
mod solve;
mod state;
pub mod strip;
#[cfg(test)]
mod tests;

pub use characteristic::{Characteristic, End};
pub use failure::Failure;
pub use refinement::{Level, RefinementStudy};
pub use results::{Face, PathPoint, Peak, Reaction, Solution, Station, Warning, WarningKind};
pub use solve::solve;
