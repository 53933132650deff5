//! Parameter sweeps: validity maps, claims and design values.

mod claims;
pub(crate) mod design_values;
mod maps;
mod targets;
