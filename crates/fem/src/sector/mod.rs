//! A diaphragm with cross waves, solved on half a wave between its two planes of symmetry.
//!
//! The wall is Koiter's shell on the exact surface. Its displacement is a quintic B-spline along the radius and a
//! Fourier series round the axis. The whole path is solved on ever finer `level`s until it stands still.

mod assembly;
mod curve;
mod energy;
mod fourier;
mod level;
mod output;
mod solve;
mod spline;
mod stress;
mod surface;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use solve::{solve, trace};
pub(crate) use walk::{Ending, Knot, hermite};
