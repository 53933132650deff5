//! The `[load]` and `[preload]` tables.

use super::quantity::{Acceleration, Force, Length, LineForce, Stress, Temperature};
use super::ring::RingTable;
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
    pub(super) ring: Option<Vec<RingTable>>,
    /// A uniform change of temperature, in K.
    temperature: Option<Temperature>,
    /// Of the supports along +z, with its unit. With z up, "1 g" is the part's own weight.
    acceleration: Option<Acceleration>,
}

/// Loads that act in full before the load factor leaves zero.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct PreloadTable {
    pressure: Option<Stress>,
    /// Total axial force, +z, on the ring at the start.
    force: Option<Force>,
    pub(super) ring: Option<Vec<RingTable>>,
    /// A uniform change of temperature, in K.
    temperature: Option<Temperature>,
    /// Of the supports along +z, with its unit. With z up, "1 g" is the part's own weight.
    acceleration: Option<Acceleration>,
    /// Axial displacement imposed on a start that is held axially.
    deflection: Option<Length>,
    /// Initial tension as an equal biaxial stress in the undeformed wall.
    initial_stress: Option<Stress>,
    /// The same as a force per length, for a wall of uniform thickness.
    initial_tension: Option<LineForce>,
}

impl LoadTable {
    /// `own_pressures` has an entry for each segment.
    pub(super) fn loads(&self, rings: Vec<RingLoad>, own_pressures: &[Option<f64>]) -> Loads {
        let pressure = self.pressure.unwrap_or_default().0;
        let differs = own_pressures.iter().flatten().any(|own| *own != pressure);
        Loads {
            pressure,
            segment_pressures: own_pressures.iter().filter(|_| differs).map(|own| own.unwrap_or(pressure)).collect(),
            force: self.force.unwrap_or_default().0,
            rings,
            deflection: 0.0,
            temperature: self.temperature.unwrap_or_default().0,
            acceleration: self.acceleration.unwrap_or_default().0,
        }
    }
}

impl PreloadTable {
    pub(super) fn loads(&self, rings: Vec<RingLoad>) -> Loads {
        Loads {
            pressure: self.pressure.unwrap_or_default().0,
            segment_pressures: Vec::new(),
            force: self.force.unwrap_or_default().0,
            rings,
            deflection: self.deflection.unwrap_or_default().0,
            temperature: self.temperature.unwrap_or_default().0,
            acceleration: self.acceleration.unwrap_or_default().0,
        }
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
