//! The loads of a case as scalar functions of the load factor. Tables, sentences and warnings all take their values
//! from here.

use crate::{Case, LoadKind, Loads, RingLoad};

/// A load that one number describes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadType {
    /// A uniform pressure, in MPa.
    Pressure,
    /// The total axial force on the start, in N.
    Force,
    /// The total axial force on one other ring, in N.
    RingForce,
    /// A uniform change of temperature, in K.
    Temperature,
    /// An acceleration of the supports, in mm/s².
    Acceleration,
}

impl LoadType {
    /// Returns the name of the load in a sentence or a column heading.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pressure => "pressure",
            Self::Force => "force",
            Self::RingForce => "ring force",
            Self::Temperature => "temperature change",
            Self::Acceleration => "acceleration",
        }
    }
}

/// One load of a case as a function of the load factor λ: `preload` + λ·`per_load_factor`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct LoadComponent {
    /// The type of the load, which also fixes the unit.
    pub load_type: LoadType,
    /// The reference value, which the load factor multiplies.
    pub per_load_factor: f64,
    /// The constant part, which acts at zero load factor.
    pub preload: f64,
}

impl LoadComponent {
    /// Returns the signed load at a load factor, preload included.
    pub fn at(self, load_factor: f64) -> f64 {
        self.preload + load_factor * self.per_load_factor
    }
}

impl Case {
    /// Lists the non-zero loads that the load factor multiplies.
    ///
    /// The list is empty if one of them takes more than one number to describe, as pressures on single segments or
    /// forces on several rings do.
    pub fn load_components(&self) -> Vec<LoadComponent> {
        let (load, preload) = (&self.load, &self.preload);
        let ring_forces = match (&load.rings[..], &preload.rings[..]) {
            _ if !load.segment_pressures.is_empty() => return Vec::new(),
            ([], _) => [0.0; 2],
            ([RingLoad { force, radial: 0.0, moment: 0.0, .. }], []) if load.force == 0.0 => [*force, 0.0],
            ([RingLoad { joint, force, radial: 0.0, moment: 0.0 }], [preloaded_ring])
                if load.force == 0.0 && preloaded_ring.joint == *joint =>
            {
                [*force, preloaded_ring.force]
            }
            _ => return Vec::new(),
        };

        let candidates = [
            (LoadType::Pressure, [load.pressure, preload.pressure]),
            (LoadType::Force, [load.force, preload.force]),
            (LoadType::RingForce, ring_forces),
            (LoadType::Temperature, [load.temperature, preload.temperature]),
            (LoadType::Acceleration, [load.acceleration, preload.acceleration]),
        ];
        candidates
            .into_iter()
            .map(|(load_type, [per_load_factor, preload])| LoadComponent { load_type, per_load_factor, preload })
            .filter(|component| component.per_load_factor != 0.0)
            .collect()
    }

    /// Returns the uniform pressure, or the sum of the axial forces on all rings, as a function of the load factor.
    pub fn total_load(&self, kind: LoadKind) -> LoadComponent {
        let total = |loads: &Loads| match kind {
            LoadKind::Pressure => loads.pressure,
            LoadKind::Force => loads.force + loads.rings.iter().map(|ring| ring.force).sum::<f64>(),
        };

        let load_type = if kind == LoadKind::Pressure { LoadType::Pressure } else { LoadType::Force };
        LoadComponent { load_type, per_load_factor: total(&self.load), preload: total(&self.preload) }
    }
}
