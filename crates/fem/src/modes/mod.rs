//! Small disturbances (u cos nθ, v sin nθ, w cos nθ) of a state on the path: buckling and vibration.
//!
//! `variation` gives the second variation of the energy at a point, and `edge` at the ends. `matrix`,
//! `front` and `rigid` turn it into factors, and `harmonic` into an eigenproblem. `scan` asks every
//! harmonic whether it is stable, and `buckling` and `vibration` locate loads and frequencies.

mod brute_force;
mod buckling;
mod edge;
mod field;
mod form;
mod frontal;
mod harmonic;
mod matrix;
mod prebuckling;
mod rigid;
mod scan;
mod shape;
#[cfg(test)]
mod tests;
mod variation;
mod vibration;

pub(crate) use brute_force::any_unstable;
pub(crate) use buckling::{BucklingMonitor, BucklingPoint, first_loss_to};
pub(crate) use vibration::frequencies;
