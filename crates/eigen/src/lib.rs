//! The lowest eigenvalues of Kx = λMx, for a symmetric K that its owner can factorise.
//!
//! Lanczos' method on (K − σM)⁻¹M makes the problem small, and faer solves it. The signs of the
//! pivots prove that no eigenvalue was passed over. This is a crate of its own so that faer's code is
//! generated once, beside the solver's and not within it. It is internal to axishell.

mod lanczos;
mod lowest;
mod pencil;
mod sparse;

pub use lowest::lowest;
pub use pencil::{Eigenpair, Factors, Pencil, dot};
pub use sparse::{Pattern, SparseLdlt, SparsePencil};
