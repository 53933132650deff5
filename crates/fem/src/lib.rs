//! Finite elements for the axisymmetric shell, the stepped beam and the twisted strip.
//!
//! The shell is solved in layers, each of which uses only those before it:
//!
//! 1. `basis`, `wall` and `shell`: polynomials, the elastic law, and a case at a load factor.
//! 2. `element`: kinematics, stiffness and condensation.
//! 3. `state`, `mesh`, `chain` and `boundary`: the unknowns and the global equations.
//! 4. `newton`: the iteration.
//! 5. `path`: continuation and error control.
//! 6. `results`: stresses, design values and warnings.
//! 7. `modes`: buckling and vibration.
//! 8. `range` and `walk`: where the model ends, and what else a path passes.
//! 9. `sector`: a diaphragm with cross waves, which has elements and a path of its own.
//! 10. `solve`, `critical`, `characteristic` and `refinement`: what other crates ask for.
//!
//! This crate shares no mechanics with `axishell-analytic`. It is internal to axishell: programs use
//! the `axishell` crate, whose interface is stable.

mod basis;
pub mod beam;
mod boundary;
mod chain;
mod characteristic;
mod critical;
mod element;
mod failure;
#[doc(hidden)]
pub mod kernels;
mod mesh;
mod modes;
mod newton;
mod path;
mod range;
mod refinement;
mod results;
mod sector;
mod shell;
mod solve;
mod state;
pub mod strip;
#[cfg(test)]
mod tests;
mod walk;
mod wall;

pub use characteristic::{Characteristic, End};
pub use critical::{critical_loads, scan_every_harmonic};
pub use failure::Failure;
pub use refinement::{Level, RefinementStudy};
pub use results::{Amount, ShowAmount, part_warnings, review};
pub use results::{Buckling, Cause, Frequency, ModeStation, ModelLimit};
pub use results::{Face, Parallel, PathPoint, Peak, Reaction, Solution, Station, Warning, WarningKind};
pub use results::{Finding, Obstacle, SearchOutcome, Searches, Undetermined};
pub use results::{LayerStation, LayerStresses, PreloadEvent, PreloadEventKind};
pub use shell::PreloadShare;
pub use solve::solve;
pub use walk::states_solved;
