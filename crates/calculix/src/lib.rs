//! A second finite-element code: a case as a solid in CalculiX, with its input deck written, run and read.
//!
//! | module | job |
//! |---|---|
//! | `mesh` | the wall's meridional section, in eight-node quadrilaterals |
//! | `deck` | the static deck: axisymmetric, or half a cross wave in bricks |
//! | `revolved` | a cap as a whole solid, for its buckling load |
//! | `run` | running `ccx` |
//!
//! Units are mm, N and MPa throughout.
//!
//! This crate is internal to axishell: programs use the `axishell` crate, whose interface is stable.

mod deck;
mod mesh;
mod revolved;
mod run;

pub use deck::{Control, DeckSize, Loading, Unsupported, write_deck};
pub use mesh::Meshing;
pub use revolved::{RevolvedCap, SolidBuckling};
pub use run::{RunError, StaticResult, StepResult, run};
