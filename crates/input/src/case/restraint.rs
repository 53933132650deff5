//! The restraint on one motion, as the supports of shells and beams state it.

use crate::KeyError;
use crate::fields::{read_quantity_at, require};
use crate::units::Dimension;
use axishell_model::Restraint;
use serde_json::Value;

/// Reads "held", "free" or the stiffness of a spring, which has the given dimension. A stiffness of zero is free.
pub(super) fn read_restraint(value: &Value, dimension: Dimension, key: &str) -> Result<Restraint, KeyError> {
    match value.as_str().map(|keyword| keyword.trim().to_lowercase()).as_deref() {
        Some("held" | "fixed") => return Ok(Restraint::Held),
        Some("free") => return Ok(Restraint::Free),
        _ => {}
    }

    let stiffness = read_quantity_at(value, dimension, key)?;
    require(
        stiffness >= 0.0,
        key,
        "a stiffness cannot be negative",
        "give \"held\", \"free\" or a positive stiffness",
    )?;
    Ok(if stiffness == 0.0 { Restraint::Free } else { Restraint::Spring(stiffness) })
}
