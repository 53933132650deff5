//! Parameter sweeps: validity maps and design values.

pub(crate) mod design_values;
mod maps;
mod targets;
