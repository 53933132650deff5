//! The `[supports]` table.

use super::parts::Part;
use super::quantity::{Mass, Quantity, require};
use crate::Fault;
use crate::document::closest;
use crate::units::Dimension;
use axishell_model::{Meridian, ModeSupport, Restraint, Support};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use serde_json::Value;

/// Each end takes a name, or a table of `radial`, `axial`, `rotation` and `circumferential`, each "held",
/// "free" or a stiffness per length of circumference. An end on the axis needs none.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct SupportsTable {
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    start: Option<Value>,
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    end: Option<Value>,
    mode: Option<ModeTable>,
    /// The mass of a rigid centre or closed end, for frequencies; always with its unit, as in "2 g".
    rigid_mass: Option<Mass>,
}

/// Supports that act in a mode of buckling or vibration alone, in place of those that carry the load.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct ModeTable {
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    start: Option<Value>,
    #[serde(default)]
    #[schemars(schema_with = "support_schema")]
    end: Option<Value>,
}

/// Both ends, under load and in a mode.
pub(super) struct Ends {
    pub(super) loaded: [Support; 2],
    pub(super) in_mode: [ModeSupport; 2],
}

impl Ends {
    /// The two ends of a closed meridian are one ring, whose support is kept as the start's.
    fn join(&mut self) -> Result<(), Fault> {
        let (free, [start, end]) =
            ((Support::FREE, ModeSupport::from(Support::FREE)), [0, 1].map(|i| (self.loaded[i], self.in_mode[i])));
        let is_one = start == free || end == free || start == end;
        require(
            is_one,
            "supports",
            "the ends of a closed meridian are one ring, and have two supports",
            "keep one of the two",
        )?;
        require(
            !start.0.closed && !end.0.closed,
            "supports",
            "a closed meridian has no rigid centre",
            "use \"guided\"",
        )?;

        let (loaded, in_mode) = if start == free { end } else { start };
        (self.loaded, self.in_mode) = ([loaded, free.0], [in_mode, free.1]);
        Ok(())
    }
}

const MOTIONS: [(&str, Dimension); 4] = [
    ("radial", Dimension::STRESS),
    ("axial", Dimension::STRESS),
    ("rotation", Dimension::FORCE),
    ("circumferential", Dimension::STRESS),
];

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

/// A support as it acts under load, and in a mode.
fn support(value: &Value, key: &str) -> Result<(Support, ModeSupport), Fault> {
    let Some(table) = value.as_object() else {
        let name = value.as_str().unwrap_or_default();
        let named =
            Support::NAMED.iter().find(|(known, _)| *known == name).map(|&(_, support)| (support, support.into()));
        let remedy = closest(name, &Support::NAMED.map(|(name, _)| name));
        return named.ok_or_else(|| Fault::new(key, format!("unknown support {value}"), remedy));
    };

    let names = MOTIONS.map(|(name, _)| name);
    if let Some(stray) = table.keys().find(|name| !names.contains(&name.as_str())) {
        return Err(Fault::new(format!("{key}.{stray}"), format!("unknown key `{stray}`"), closest(stray, &names)));
    }
    let [radial, axial, rotation, circumferential] = MOTIONS.map(|(name, dimension)| {
        table
            .get(name)
            .map(|value| restraint(&Quantity(value.clone()), dimension, &format!("{key}.{name}")))
            .transpose()
    });

    let [radial, axial, rotation] = [radial?, axial?, rotation?].map(|given| given.unwrap_or(Restraint::Free));
    let support = Support { radial, axial, rotation, closed: false };
    Ok((support, ModeSupport::edge(support, circumferential?.unwrap_or(radial))))
}

impl SupportsTable {
    pub(super) fn ends(self, part: &Part, meridian: &Meridian) -> Result<Ends, Fault> {
        let mut ends = Ends { loaded: part.supports, in_mode: part.supports.map(ModeSupport::from) };
        let mode = self.mode.unwrap_or_default();

        for (end, (name, loaded, in_mode)) in
            [("start", self.start, mode.start), ("end", self.end, mode.end)].iter().enumerate()
        {
            let key = format!("supports.{name}");
            if let Some(value) = loaded {
                (ends.loaded[end], ends.in_mode[end]) = support(value, &key)?;
            }
            if let Some(value) = in_mode {
                (_, ends.in_mode[end]) = support(value, &format!("supports.mode.{name}"))?;
            }
            require(
                meridian.ends()[end].r > 0.0 || !matches!(ends.loaded[end].axial, Restraint::Spring(_)),
                &key,
                "a spring per length of circumference has no effect on the axis",
                "hold this end, or start the meridian at the spring's radius",
            )?;
        }

        if meridian.is_closed() {
            ends.join()?;
        }
        if let Some(Mass(mass)) = self.rigid_mass {
            let key = "supports.rigid_mass";
            require(mass >= 0.0, key, "is negative", "give the mass with its unit, as in \"2 g\"")?;
            let mut rigid =
                ends.in_mode.iter_mut().filter(|end| matches!(end, ModeSupport::RigidBody { .. })).peekable();
            require(
                rigid.peek().is_some(),
                key,
                "no end is a rigid centre",
                "remove it, or set supports.start = \"rigid-centre\"",
            )?;
            rigid.for_each(|end| *end = ModeSupport::RigidBody { mass: Some(mass) });
        }
        Ok(ends)
    }
}
