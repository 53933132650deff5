//! What acts on a shell.

use crate::measured::LoadKind;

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
    /// Total force along +z on the ring at the start.
    pub force: f64,
    /// Loads at other joints.
    pub rings: Vec<RingLoad>,
    /// Axial displacement imposed on a start that is held axially.
    pub deflection: f64,
}

impl Loads {
    /// Whether they are a pressure or axial forces, unless they are both or neither.
    pub fn only_kind(&self) -> Option<LoadKind> {
        match (self.pressure != 0.0, self.force != 0.0 || self.rings.iter().any(|ring| ring.force != 0.0)) {
            (true, false) => Some(LoadKind::Pressure),
            (false, true) => Some(LoadKind::Force),
            _ => None,
        }
    }

    /// The same with every sign turned.
    pub fn reversed(&self) -> Self {
        let turned =
            |ring: &RingLoad| RingLoad { force: -ring.force, radial: -ring.radial, moment: -ring.moment, ..*ring };
        let rings = self.rings.iter().map(turned).collect();
        Self { pressure: -self.pressure, force: -self.force, rings, deflection: -self.deflection }
    }

    /// Whether nothing acts.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}
