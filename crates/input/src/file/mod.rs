//! The file formats, as the types from which the JSON Schemas are generated, and their validation.

mod analysis;
mod beam;
mod bellows;
mod capsule;
mod case;
mod consistency;
mod corrugation;
mod cross_waves;
mod format;
mod geometry;
mod keys;
mod layers;
mod loads;
mod material;
mod parts;
mod quantity;
mod ring;
mod segment;
mod shell;
mod spellings;
mod strip;
mod study;
mod supports;
mod sweep;
mod tolerances;
mod u_bellows;
mod variation;

pub use case::{read_case, varied_case};
pub use format::{Format, read_problem};
pub use study::{StudyFile, checked_thresholds};
pub use variation::variations;
