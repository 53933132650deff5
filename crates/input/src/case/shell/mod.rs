//! The case file of a shell of revolution.
//!
//! `file` assembles the case from its tables: `layers`, `supports`, `loads`, `ring_loads`, `analysis` and `tolerances`.
//! `consistency` then checks the tables against each other, and `parameters` lists what a formula may refer to.
//! `perturbation` derives the slightly changed cases from which the effect of each tolerance is found.

mod analysis;
mod consistency;
mod file;
mod layers;
mod loads;
mod parameters;
mod perturbation;
mod ring_loads;
mod supports;
mod tolerances;
mod wall;

pub(crate) use file::CaseFile;
pub use file::{read_case, read_case_with_values};
pub use perturbation::tolerance_perturbations;
