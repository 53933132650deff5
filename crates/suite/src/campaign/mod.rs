//! The robustness campaign: seeded random parts, each solved at two tolerances.
//!
//! It is no part of `axishell verify`. `cargo xtask campaign` runs it, and the tests run its first parts.

mod audit;
mod plastic_part;
mod random_part;
mod trial;

pub use audit::{Audit, audit};
pub use plastic_part::random_plastic_case_file;
pub use random_part::random_case_file;
pub use trial::{Trial, run, run_plastic};
