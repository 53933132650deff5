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
    /// Total force along +z on the ring at the start.
    pub force: f64,
    /// Loads at other joints.
    pub rings: Vec<RingLoad>,
    /// Axial displacement imposed on a start that is held axially.
    pub deflection: f64,
}

impl Loads {
    /// Whether nothing acts.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}
