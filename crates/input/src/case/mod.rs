//! Case files: from a [`Document`](crate::Document) to a validated problem of `axishell-model`.
//!
//! Each table of the file has a struct here, such as `LoadTable` for `[load]`. Serde fills it, its doc comments become
//! the JSON Schema, and its methods check the values and convert them to the model's types.
//!
//! `shape` turns the table that describes the part into segments, and `shell` adds the wall, supports, loads and
//! analysis. A `beam` and a `strip` are simple enough for one file each.

mod beam;
mod hardening;
mod material;
mod problem;
mod restraint;
mod shape;
mod shell;
mod strip;

pub(crate) use beam::BeamFile;
pub use beam::read_beam;
pub use problem::read_problem;
pub(crate) use shape::SHAPE_TABLES;
pub(crate) use shell::CaseFile;
pub use shell::{read_case, read_case_with_values, tolerance_perturbations};
pub(crate) use strip::StripFile;
pub use strip::read_strip;
