//! A second code: a case as an axisymmetric solid in CalculiX, with its deck written, run and read.
//!
//! This crate is internal to axishell: programs use the `axishell` crate, whose interface is stable.

mod deck;
mod keywords;
mod revolved;
mod run;
mod section;
mod sector;
mod size;
mod solid;

pub use deck::deck;
pub use keywords::{Loading, Unsupported};
pub use revolved::{Revolved, SolidBuckling};
pub use run::{Run, RunError, run};
pub use size::DeckSize;
pub use solid::Meshing;
