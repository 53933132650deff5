//! Formulas and measurements against the finite elements: errors, ranges of validity, maps and convergence.
//!
//! This crate returns numbers only; `axishell-report` puts them into words and figures. It is internal
//! to axishell: programs use the `axishell` crate, whose interface is stable.

pub mod beam;
pub mod compare;
mod converged;
pub mod convergence;
pub mod design;
pub mod detail;
pub mod estimate;
pub mod figures;
pub mod fit;
mod inform;
mod least_squares;
mod load_levels;
pub mod map;
pub mod mend;
mod near_miss;
pub mod roots;
pub mod signs;
pub mod strip;
pub mod validation;
pub mod validity;
pub mod yardstick;

pub use load_levels::{gentle_load, load_levels};
