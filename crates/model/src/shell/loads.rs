//! The loads on a shell.

/// A line load spread evenly round a joint. It keeps its direction and its total as the shell deforms.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RingLoad {
    /// The index of the loaded joint in the meridian.
    pub joint: usize,
    /// The total axial force, in N, positive along +z.
    pub force: f64,
    /// The radial force per length of circumference, in N/mm, positive outwards.
    pub radial: f64,
    /// The moment per length of circumference, in N·mm/mm, positive from +r towards +z.
    pub moment: f64,
}

/// A set of loads that act together.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Loads {
    /// The uniform pressure in MPa. It is positive along the left normal of the meridian: +z on a plate drawn outwards.
    pub pressure: f64,
    /// The pressure on each segment in MPa, which then replaces `pressure`. Empty if the pressure is uniform.
    pub segment_pressures: Vec<f64>,
    /// The total axial force on the start of the meridian, in N, positive along +z.
    pub force: f64,
    /// The line loads at joints.
    pub rings: Vec<RingLoad>,
    /// The axial displacement imposed on a start that is held axially, in mm.
    pub deflection: f64,
    /// The uniform change of temperature, in K.
    pub temperature: f64,
    /// The acceleration of the supports along +z, in mm/s². The inertial force on every mass acts the other way.
    pub acceleration: f64,
}

impl Loads {
    /// Returns the pressure on the segment with this index, in MPa.
    pub fn pressure_on(&self, segment: usize) -> f64 {
        self.segment_pressures.get(segment).copied().unwrap_or(self.pressure)
    }

    /// Names, for a message, a load that is neither a uniform pressure nor a load at a joint. `None` if there is no
    /// such load.
    pub fn special_load_name(&self) -> Option<&'static str> {
        if self.temperature != 0.0 {
            Some("a change of temperature")
        } else if self.acceleration != 0.0 {
            Some("an acceleration")
        } else if !self.segment_pressures.is_empty() {
            Some("a pressure on one segment")
        } else {
            None
        }
    }

    /// Whether there is no ring load, change of temperature, acceleration or pressure on a single segment.
    pub fn is_simple(&self) -> bool {
        self.rings.is_empty() && self.special_load_name().is_none()
    }

    /// Says whether the loads are a uniform pressure alone or axial forces alone.
    ///
    /// Returns `None` if they are both or neither, or include a temperature, an acceleration or a pressure on one
    /// segment.
    pub fn single_kind(&self) -> Option<LoadKind> {
        if self.special_load_name().is_some() {
            return None;
        }

        let has_pressure = self.pressure != 0.0;
        let has_force = self.force != 0.0 || self.rings.iter().any(|ring| ring.force != 0.0);
        match (has_pressure, has_force) {
            (true, false) => Some(LoadKind::Pressure),
            (false, true) => Some(LoadKind::Force),
            _ => None,
        }
    }

    /// Returns the loads with every sign reversed.
    pub fn reversed(&self) -> Self {
        let reverse_ring =
            |ring: &RingLoad| RingLoad { force: -ring.force, radial: -ring.radial, moment: -ring.moment, ..*ring };
        Self {
            pressure: -self.pressure,
            segment_pressures: self.segment_pressures.iter().map(|pressure| -pressure).collect(),
            force: -self.force,
            rings: self.rings.iter().map(reverse_ring).collect(),
            deflection: -self.deflection,
            temperature: -self.temperature,
            acceleration: -self.acceleration,
        }
    }

    /// Returns the factor k for which these loads are k times `reference`, or `None` if they are not proportional.
    pub fn multiple_of(&self, reference: &Self) -> Option<f64> {
        let values = self.to_vector();
        let reference_values = reference.to_vector();
        let on_same_joints = self.rings.iter().map(|ring| ring.joint).eq(reference.rings.iter().map(|ring| ring.joint));
        if !on_same_joints || values.len() != reference_values.len() {
            return None;
        }

        let pairs = || values.iter().zip(&reference_values);
        let factor = pairs().find(|(_, reference)| **reference != 0.0).map(|(value, reference)| value / reference)?;
        let is_proportional =
            pairs().all(|(value, reference)| (value - factor * reference).abs() <= 1e-9 * value.abs());
        is_proportional.then_some(factor)
    }

    /// Lists the value of every load, in a fixed order.
    fn to_vector(&self) -> Vec<f64> {
        let mut values = vec![self.pressure, self.force, self.deflection, self.temperature, self.acceleration];
        values.extend(&self.segment_pressures);
        values.extend(self.rings.iter().flat_map(|ring| [ring.force, ring.radial, ring.moment]));
        values
    }

    /// Whether every load is zero.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

/// One of the two loads in which formulas and measurements are stated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    /// A uniform pressure, in MPa.
    Pressure,
    /// A total axial force, in N.
    Force,
}

impl LoadKind {
    /// Returns "pressure" or "force".
    pub fn name(self) -> &'static str {
        match self {
            Self::Pressure => "pressure",
            Self::Force => "force",
        }
    }
}
