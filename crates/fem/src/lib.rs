//! Finite elements for the axisymmetric shell, the diaphragm with cross waves, the stepped beam and the twisted strip.
//!
//! The shell is solved in layers, each of which uses only those above it:
//!
//! | module | job |
//! |---|---|
//! | `results`, `failure` | what a solution reports |
//! | `load_step`, `section` | the loads at a load factor; the law of the wall |
//! | `continuation` | Newton's method, arc-length continuation and the error estimate, for any `Discretisation` |
//! | `element`, `system` | the first discretisation: elements along the meridian of a shell of revolution |
//! | `post` | stresses, design values and warnings from a converged state |
//! | `plastic` | the elastic–plastic wall, with its own path follower and error estimate |
//! | `modes` | buckling and vibration of a shell of revolution, harmonic by harmonic |
//! | `sector` | the second discretisation: half a wave of a diaphragm with cross waves |
//! | `analysis` | the drivers that other crates call, of which [`solve`] is the main one |
//!
//! Lengths are in mm, forces in N and stresses in MPa. This crate shares no mechanics with `axishell-analytic`. It is
//! internal to axishell: programs use the `axishell` crate, whose interface is stable.

mod analysis;
pub mod beam;
mod continuation;
mod element;
mod failure;
#[doc(hidden)]
pub mod kernels;
mod lanes;
mod load_step;
mod modes;
mod plastic;
mod post;
mod results;
mod section;
mod sector;
pub mod strip;
mod system;
#[cfg(test)]
mod tests;

pub use analysis::{
    Characteristic, CharacteristicEnd, RefinementLevel, RefinementStudy, critical_loads, scan_every_harmonic, solve,
};
pub use failure::Failure;
pub use post::part_warnings;
pub use results::{Buckling, Cause, Frequency, ModeStation, ModelLimit};
pub use results::{Face, Parallel, PathPoint, Peak, Reaction, Solution, Station};
pub use results::{Finding, Obstacle, SearchOutcome, Searches, Undetermined};
pub use results::{LayerStation, LayerStresses, PreloadEvent, PreloadEventKind, PreloadShare};
pub use results::{PlasticDiscretisation, PlasticStation, PlasticZone, Plasticity};
pub use results::{Warning, WarningKind, WarningQuantity, WarningQuantityKind};
