//! The `[supports]` table.

use super::parts::Part;
use super::quantity::{Quantity, require};
use crate::Fault;
use crate::document::closest;
use crate::units::Dimension;
use axishell_model::{Meridian, Restraint, Support};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde_json::Value;

/// Each end takes a name, or a table of `radial`, `axial` and `rotation`, each "held", "free" or a
/// stiffness per length of circumference. An end on the axis needs none.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct SupportsTable {
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    start: Option<Value>,
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    end: Option<Value>,
}

const MOTIONS: [(&str, Dimension); 3] =
    [("radial", Dimension::STRESS), ("axial", Dimension::STRESS), ("rotation", Dimension::FORCE)];

fn support_schema(_: &mut SchemaGenerator) -> Schema {
    let restraint = serde_json::json!({"type": ["number", "string"], "examples": ["held", "free"]});
    let motions: serde_json::Map<String, Value> = MOTIONS.iter().map(|m| (m.0.into(), restraint.clone())).collect();
    json_schema!({"anyOf": [
        {"enum": Support::NAMED.map(|(name, _)| name)},
        {"type": "object", "properties": motions, "additionalProperties": false},
    ]})
}

/// "held", "free" or a stiffness.
pub(super) fn restraint(value: &Quantity, dimension: Dimension, key: &str) -> Result<Restraint, Fault> {
    match value.0.as_str().map(|word| word.trim().to_lowercase()).as_deref() {
        Some("held" | "fixed") => Ok(Restraint::Held),
        Some("free") => Ok(Restraint::Free),
        _ => match value.value(dimension, key)? {
            0.0 => Ok(Restraint::Free),
            stiffness if stiffness > 0.0 => Ok(Restraint::Spring(stiffness)),
            _ => Err(Fault::new(
                key,
                "a stiffness cannot be negative",
                "give \"held\", \"free\" or a positive stiffness",
            )),
        },
    }
}

fn support(value: &Value, key: &str) -> Result<Support, Fault> {
    let Some(table) = value.as_object() else {
        let name = value.as_str().unwrap_or_default();
        let named = Support::NAMED.iter().find(|(known, _)| *known == name).map(|(_, support)| *support);
        let remedy = closest(name, &Support::NAMED.map(|(name, _)| name));
        return named.ok_or_else(|| Fault::new(key, format!("unknown support {value}"), remedy));
    };
    let names = MOTIONS.map(|(name, _)| name);
    if let Some(stray) = table.keys().find(|name| !names.contains(&name.as_str())) {
        return Err(Fault::new(format!("{key}.{stray}"), format!("unknown key `{stray}`"), closest(stray, &names)));
    }
    let [radial, axial, rotation] = MOTIONS.map(|(name, dimension)| match table.get(name) {
        Some(value) => restraint(&Quantity(value.clone()), dimension, &format!("{key}.{name}")),
        None => Ok(Restraint::Free),
    });
    Ok(Support { radial: radial?, axial: axial?, rotation: rotation?, closed: false })
}

impl SupportsTable {
    pub(super) fn supports(&self, part: &Part, meridian: &Meridian) -> Result<[Support; 2], Fault> {
        let mut supports = part.supports;
        for (end, (written, key)) in [(&self.start, "supports.start"), (&self.end, "supports.end")].iter().enumerate() {
            if let Some(value) = written {
                supports[end] = support(value, key)?;
            }
            require(
                meridian.ends()[end].r > 0.0 || !matches!(supports[end].axial, Restraint::Spring(_)),
                key,
                "a spring per length of circumference has no effect on the axis",
                "hold this end, or start the meridian at the spring's radius",
            )?;
        }
        require(
            supports.iter().any(|support| support.axial != Restraint::Free),
            "supports",
            "there is no axial support: nothing stops the part from sliding along its axis",
            "set supports.start or supports.end to clamped, sliding, pinned or roller",
        )?;
        Ok(supports)
    }
}
