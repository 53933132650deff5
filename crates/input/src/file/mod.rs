//! The file formats, as the types from which the JSON Schemas are generated, and their validation.

mod analysis;
mod beam;
mod bellows;
mod case;
mod consistency;
mod corrugation;
mod cross_waves;
mod format;
mod geometry;
mod keys;
mod loads;
mod material;
mod parts;
mod quantity;
mod segment;
mod shell;
mod strip;
mod study;
mod supports;
mod sweep;
mod tolerances;

pub use case::{read_case, varied_case};
pub use format::{Format, read_problem};
pub use study::{StudyFile, checked_thresholds};
