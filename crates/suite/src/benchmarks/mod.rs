//! The solver and the classical formulas, against exact solutions and published computations.
//!
//! These are the benchmarks that need code. The rest are the files of `reference-data/cases/`.

pub(crate) mod buckling;
pub(crate) mod classical;
pub(crate) mod solver_properties;
