//! The `[load]` and `[preload]` tables.

use super::ring_loads::RingTable;
use crate::KeyError;
use crate::fields::{Acceleration, Force, Length, LineForce, Stress, Temperature};
use axishell_model::{Loads, Meridian, RingLoad};
use schemars::JsonSchema;
use serde::Deserialize;

/// The loads that the load factor multiplies.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct LoadTable {
    /// The uniform pressure, positive along the left normal of the meridian: +z on a plate drawn outwards.
    pressure: Option<Stress>,
    /// Whether pressure acts on the deformed surface; true if absent.
    pub(super) follower: Option<bool>,
    /// The total axial force on the start of the meridian, positive along +z.
    force: Option<Force>,
    pub(super) ring: Option<Vec<RingTable>>,
    /// A uniform change of temperature, in K.
    temperature: Option<Temperature>,
    /// The acceleration of the supports along +z, with its unit. With z up, "1 g" is the part's own weight.
    acceleration: Option<Acceleration>,
}

/// Loads that act in full before the load factor leaves zero.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct PreloadTable {
    /// The uniform pressure, positive along the left normal of the meridian: +z on a plate drawn outwards.
    pressure: Option<Stress>,
    /// The total axial force on the start of the meridian, positive along +z.
    force: Option<Force>,
    pub(super) ring: Option<Vec<RingTable>>,
    /// A uniform change of temperature, in K.
    temperature: Option<Temperature>,
    /// The acceleration of the supports along +z, with its unit. With z up, "1 g" is the part's own weight.
    acceleration: Option<Acceleration>,
    /// The axial displacement imposed on a start that is held axially.
    deflection: Option<Length>,
    /// The initial tension, as an equal biaxial stress in the undeformed wall.
    initial_stress: Option<Stress>,
    /// The initial tension as a force per length, in place of `initial_stress`. The wall must have a uniform thickness.
    initial_tension: Option<LineForce>,
}

impl LoadTable {
    /// Builds the reference loads. `pressure_overrides` is empty, or says for each segment whether it has its own
    /// pressure.
    pub(super) fn to_loads(&self, rings: Vec<RingLoad>, pressure_overrides: &[Option<f64>]) -> Loads {
        let pressure = self.pressure.unwrap_or_default().0;
        let is_uniform = pressure_overrides.iter().flatten().all(|&on_segment| on_segment == pressure);
        let segment_pressures = if is_uniform {
            Vec::new()
        } else {
            pressure_overrides.iter().map(|on_segment| on_segment.unwrap_or(pressure)).collect()
        };

        Loads {
            pressure,
            segment_pressures,
            force: self.force.unwrap_or_default().0,
            rings,
            deflection: 0.0,
            temperature: self.temperature.unwrap_or_default().0,
            acceleration: self.acceleration.unwrap_or_default().0,
        }
    }
}

impl PreloadTable {
    /// Builds the constant loads.
    pub(super) fn to_loads(&self, rings: Vec<RingLoad>) -> Loads {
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

    /// Returns the initial stress in MPa, from whichever of `initial_stress` and `initial_tension` is given.
    pub(super) fn initial_stress(&self, meridian: &Meridian) -> Result<f64, KeyError> {
        match (self.initial_tension, self.initial_stress, meridian.uniform_thickness()) {
            (None, stress, _) => Ok(stress.unwrap_or_default().0),
            (Some(tension), None, Some(thickness)) => Ok(tension.0 / thickness),
            _ => {
                let problem = "needs a uniform thickness and no initial_stress";
                Err(KeyError::new("preload.initial_tension", problem, "give initial_stress alone"))
            }
        }
    }
}
