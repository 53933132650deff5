//! The `[load]` and `[preload]` tables.

use super::parts::Part;
use super::quantity::{Force, Length, LineForce, Number, Stress, point, require};
use crate::Fault;
use axishell_model::{Loads, Meridian, RingLoad};
use schemars::JsonSchema;
use serde::Deserialize;

/// The loads that the load factor multiplies.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct LoadTable {
    /// Along the normal to the left of the meridian: +z on a plate drawn outwards.
    pressure: Option<Stress>,
    /// Whether pressure acts on the deformed surface; true if absent.
    pub(super) follower: Option<bool>,
    /// Total axial force, +z, on the ring at the start.
    force: Option<Force>,
    ring: Option<Vec<RingTable>>,
}

/// Loads that act in full before the load factor leaves zero.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct PreloadTable {
    pressure: Option<Stress>,
    /// Total axial force, +z, on the ring at the start.
    force: Option<Force>,
    ring: Option<Vec<RingTable>>,
    /// Axial displacement imposed on a start that is held axially.
    deflection: Option<Length>,
    /// Initial tension as an equal biaxial stress in the undeformed wall.
    initial_stress: Option<Stress>,
    /// The same as a force per length, for a wall of uniform thickness.
    initial_tension: Option<LineForce>,
}

/// A load round one joint, which `at` or `joint` names.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct RingTable {
    /// The joint's position [r, z].
    at: Option<[Length; 2]>,
    /// 0 is the meridian's start, and n the end of its n-th segment.
    joint: Option<Number>,
    /// Total axial force, +z.
    force: Option<Force>,
    /// Outward force per length of circumference.
    radial: Option<LineForce>,
    /// Moment per length of circumference (N·mm/mm), from +r towards +z.
    moment: Option<Force>,
}

impl RingTable {
    fn joint(&self, key: &str, part: &Part, meridian: &Meridian) -> Result<usize, Fault> {
        match (self.at.map(point), self.joint) {
            (Some(at), None) => {
                let distance = |joint: &usize| at.towards(meridian.joint(*joint)).norm();
                let nearest = (0..=meridian.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
                let place = meridian.joint(nearest);
                let remedy = format!("the nearest is at [{}, {}]; end a segment where the load acts", place.r, place.z);
                require(distance(&nearest) <= 1e-4 * at.r, &format!("{key}.at"), "is not at a joint", &remedy)?;
                Ok(nearest)
            }
            (None, Some(Number(number))) => {
                let written = &part.written_ends;
                let last = if written.is_empty() { meridian.len() } else { written.len() };
                let exists = number.fract() == 0.0 && (0.0..=last as f64).contains(&number);
                require(exists, &format!("{key}.joint"), "there is no such joint", &format!("give 0 to {last}"))?;
                let number = number as usize;
                Ok(if number == 0 || written.is_empty() { number } else { written[number - 1] })
            }
            _ => Err(Fault::new(key, "the ring load has no single place", "give one of `at` and `joint`")),
        }
    }
}

fn rings(tables: Option<&[RingTable]>, table: &str, part: &Part, meridian: &Meridian) -> Result<Vec<RingLoad>, Fault> {
    let mut rings = Vec::new();
    for (index, ring) in tables.unwrap_or_default().iter().enumerate() {
        let key = format!("{table}.ring[{index}]");
        let joint = ring.joint(&key, part, meridian)?;
        let (force, radial) = (ring.force.unwrap_or_default().0, ring.radial.unwrap_or_default().0);
        let moment = ring.moment.unwrap_or_default().0;
        require(
            meridian.joint(joint).r > 0.0 || (radial == 0.0 && moment == 0.0),
            &key,
            "a load per length of circumference has no effect on the axis",
            "give only `force` here",
        )?;
        if [force, radial, moment] != [0.0; 3] {
            rings.push(RingLoad { joint, force, radial, moment });
        }
    }
    Ok(rings)
}

impl LoadTable {
    pub(super) fn loads(&self, part: &Part, meridian: &Meridian) -> Result<Loads, Fault> {
        Ok(Loads {
            pressure: self.pressure.unwrap_or_default().0,
            force: self.force.unwrap_or_default().0,
            rings: rings(self.ring.as_deref(), "load", part, meridian)?,
            deflection: 0.0,
        })
    }
}

impl PreloadTable {
    pub(super) fn loads(&self, part: &Part, meridian: &Meridian) -> Result<Loads, Fault> {
        Ok(Loads {
            pressure: self.pressure.unwrap_or_default().0,
            force: self.force.unwrap_or_default().0,
            rings: rings(self.ring.as_deref(), "preload", part, meridian)?,
            deflection: self.deflection.unwrap_or_default().0,
        })
    }

    pub(super) fn initial_stress(&self, meridian: &Meridian) -> Result<f64, Fault> {
        match (self.initial_tension, self.initial_stress, meridian.uniform_thickness()) {
            (None, stress, _) => Ok(stress.unwrap_or_default().0),
            (Some(tension), None, Some(thickness)) => Ok(tension.0 / thickness),
            _ => {
                let problem = "needs a uniform thickness and no initial_stress";
                Err(Fault::new("preload.initial_tension", problem, "give initial_stress alone"))
            }
        }
    }
}
