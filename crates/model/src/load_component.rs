//! The loads at a load factor, each as one number with its preload. Tables, sentences and warnings all read them here.

use crate::LoadKind;
use crate::{Case, Loads, RingLoad};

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
    /// Its name in a sentence or a column's heading.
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
    /// Which load it is.
    pub load_type: LoadType,
    /// Its value under `[load]`.
    pub per_load_factor: f64,
    /// Its value under `[preload]`.
    pub preload: f64,
}

impl LoadComponent {
    /// The signed load at a load factor, with the preload.
    pub fn at(self, load_factor: f64) -> f64 {
        self.preload + load_factor * self.per_load_factor
    }
}

impl Case {
    /// The loads that the load factor multiplies. The list is empty if one of them takes more than one number to
    /// describe, as pressures on single segments or forces on several rings do.
    pub fn load_components(&self) -> Vec<LoadComponent> {
        let (load, preload) = (&self.load, &self.preload);
        let ring_forces = match (&load.rings[..], &preload.rings[..]) {
            _ if !load.segment_pressures.is_empty() => return Vec::new(),
            ([], _) => [0.0; 2],
            ([RingLoad { force, radial: 0.0, moment: 0.0, .. }], []) if load.force == 0.0 => [*force, 0.0],
            ([RingLoad { joint, force, radial: 0.0, moment: 0.0 }], [fixed])
                if load.force == 0.0 && fixed.joint == *joint =>
            {
                [*force, fixed.force]
            }
            _ => return Vec::new(),
        };

        let all = [
            (LoadType::Pressure, [load.pressure, preload.pressure]),
            (LoadType::Force, [load.force, preload.force]),
            (LoadType::RingForce, ring_forces),
            (LoadType::Temperature, [load.temperature, preload.temperature]),
            (LoadType::Acceleration, [load.acceleration, preload.acceleration]),
        ];
        all.into_iter()
            .map(|(load_type, [per_load_factor, preload])| LoadComponent { load_type, per_load_factor, preload })
            .filter(|component| component.per_load_factor != 0.0)
            .collect()
    }

    /// The uniform pressure, or the sum of the axial forces on all rings.
    pub fn total_load(&self, kind: LoadKind) -> LoadComponent {
        let total = |loads: &Loads| match kind {
            LoadKind::Pressure => loads.pressure,
            LoadKind::Force => loads.force + loads.rings.iter().map(|ring| ring.force).sum::<f64>(),
        };
        let load_type = if kind == LoadKind::Pressure { LoadType::Pressure } else { LoadType::Force };
        LoadComponent { load_type, per_load_factor: total(&self.load), preload: total(&self.preload) }
    }
}
