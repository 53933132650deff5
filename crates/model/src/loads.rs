//! What acts on a shell.

/// A load spread round a joint. It keeps its direction and its total as the shell deforms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RingLoad {
    /// Index of the joint in the meridian.
    pub joint: usize,
    /// Total force along +z.
    pub force: f64,
    /// Outward force per length of circumference.
    pub radial: f64,
    /// Moment per length of circumference, from +r towards +z.
    pub moment: f64,
}

/// Loads that act together.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Loads {
    /// Along the normal to the left of the meridian.
    pub pressure: f64,
    /// Empty, or the pressure on each segment, in place of that.
    pub segment_pressures: Vec<f64>,
    /// Total force along +z on the ring at the start.
    pub force: f64,
    /// Loads at other joints.
    pub rings: Vec<RingLoad>,
    /// Axial displacement imposed on a start that is held axially.
    pub deflection: f64,
    /// A uniform change of temperature, in K.
    pub temperature: f64,
    /// Of the supports along +z, in mm/s². It pulls every mass the other way.
    pub acceleration: f64,
}

impl Loads {
    /// The pressure on a segment.
    pub fn pressure_on(&self, segment: usize) -> f64 {
        self.segment_pressures.get(segment).copied().unwrap_or(self.pressure)
    }

    /// The name of a load among them that is neither a uniform pressure nor a force at a joint.
    pub fn other_kind(&self) -> Option<&'static str> {
        let others = [
            (self.temperature != 0.0, "a change of temperature"),
            (self.acceleration != 0.0, "an acceleration"),
            (!self.segment_pressures.is_empty(), "a pressure on one segment"),
        ];
        others.into_iter().find_map(|(acts, name)| acts.then_some(name))
    }

    /// Whether they are no more than a uniform pressure and a force on the start.
    pub fn is_simple(&self) -> bool {
        self.rings.is_empty() && self.other_kind().is_none()
    }

    /// Whether they are a pressure or axial forces, unless they are both or neither.
    pub fn only_kind(&self) -> Option<LoadKind> {
        match (self.pressure != 0.0, self.force != 0.0 || self.rings.iter().any(|ring| ring.force != 0.0)) {
            _ if self.other_kind().is_some() => None,
            (true, false) => Some(LoadKind::Pressure),
            (false, true) => Some(LoadKind::Force),
            _ => None,
        }
    }

    /// The same with every sign turned.
    pub fn reversed(&self) -> Self {
        let turned =
            |ring: &RingLoad| RingLoad { force: -ring.force, radial: -ring.radial, moment: -ring.moment, ..*ring };
        Self {
            pressure: -self.pressure,
            segment_pressures: self.segment_pressures.iter().map(|pressure| -pressure).collect(),
            force: -self.force,
            rings: self.rings.iter().map(turned).collect(),
            deflection: -self.deflection,
            temperature: -self.temperature,
            acceleration: -self.acceleration,
        }
    }

    /// The factor k for which these loads are k times some others, if there is one.
    pub fn multiple_of(&self, other: &Self) -> Option<f64> {
        let numbers = |loads: &Self| -> Vec<f64> {
            let rings = loads.rings.iter().flat_map(|ring| [ring.force, ring.radial, ring.moment]);
            let uniform = [loads.pressure, loads.force, loads.deflection, loads.temperature, loads.acceleration];
            uniform.into_iter().chain(loads.segment_pressures.iter().copied()).chain(rings).collect()
        };
        let (ours, theirs) = (numbers(self), numbers(other));
        let on_same_rings = self.rings.iter().map(|ring| ring.joint).eq(other.rings.iter().map(|ring| ring.joint));
        let pairs = || ours.iter().zip(&theirs);

        let factor = pairs().find(|(_, unit)| **unit != 0.0).map(|(value, unit)| value / unit)?;
        let is_proportional = pairs().all(|(value, unit)| (value - factor * unit).abs() <= 1e-9 * value.abs());
        (on_same_rings && ours.len() == theirs.len() && is_proportional).then_some(factor)
    }

    /// Whether nothing acts.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

/// Which of the two main loads a measurement or a formula concerns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    /// In MPa.
    Pressure,
    /// In N.
    Force,
}

impl LoadKind {
    /// The word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pressure => "pressure",
            Self::Force => "force",
        }
    }
}
