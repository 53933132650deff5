//! The shape of a case that is built in code.

use super::material::MaterialSpec;
use serde::Serialize;

/// The table that gives a part its shape. The wall's thickness is [`super::CaseSpec::thickness`].
#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ShapeSpec {
    /// Any meridian, as a chain of segments from the point `start` = [r, z].
    Shell {
        start: [f64; 2],
        #[serde(rename = "segment")]
        segments: Vec<SegmentSpec>,
    },
    Diaphragm(DiaphragmSpec),
    /// Two diaphragms joined at the rim.
    Capsule {
        #[serde(flatten)]
        diaphragm: DiaphragmSpec,
        height: f64,
    },
    /// A spherical cap.
    Cap {
        radius: f64,
        rise: f64,
    },
    DiscSpring {
        inner_diameter: f64,
        outer_diameter: f64,
        cone_height: f64,
    },
    /// One annular leaf of a bellows, with an arc between two flats.
    BellowsLeaf {
        inner_radius: f64,
        outer_radius: f64,
        rise: f64,
        shape: LeafArc,
    },
    WeldedBellows {
        inner_radius: f64,
        outer_radius: f64,
        convolutions: u8,
        pitch: f64,
        #[serde(flatten)]
        ripple: WavesSpec,
    },
    UBellows {
        inner_radius: f64,
        outer_radius: f64,
        convolutions: u8,
        pitch: f64,
        /// Whether forming has thinned the wall towards the crests.
        thinning: Option<bool>,
        crest_radius: Option<f64>,
        /// The length of the straight tube at each end.
        straight_ends: Option<f64>,
        plies: Option<u8>,
    },
}

impl ShapeSpec {
    /// Makes a meridian of one straight segment: a plate, a cone or a cylinder.
    pub(crate) fn straight(start: [f64; 2], end: [f64; 2]) -> Self {
        Self::Shell { start, segments: vec![SegmentShape::Line { to: end }.into()] }
    }

    /// Makes a flat circular plate.
    pub(crate) fn flat_diaphragm(radius: f64) -> Self {
        Self::Diaphragm(DiaphragmSpec { radius, ..DiaphragmSpec::default() })
    }
}

/// The keys that a diaphragm and a capsule share.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct DiaphragmSpec {
    pub(crate) radius: f64,
    /// The concentric corrugation. Without one the diaphragm is flat.
    #[serde(flatten)]
    pub(crate) corrugation: Option<WavesSpec>,
    /// The radius within which there are no waves.
    pub(crate) centre_radius: Option<f64>,
    pub(crate) centre: Option<CentreKind>,
    pub(crate) bead: Option<BeadSpec>,
}

/// A concentric corrugation.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct WavesSpec {
    pub(crate) profile: Profile,
    /// The height from trough to crest.
    pub(crate) depth: f64,
    /// The number of waves, which need not be whole.
    pub(crate) waves: f64,
}

/// The shape of one wave of a corrugation.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Profile {
    Sine,
    SawTooth,
    Trapezoid,
    Arc,
    Rectangular,
}

/// What lies within the centre radius of a diaphragm.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CentreKind {
    Flat,
    Rigid,
}

/// The edge bead of a diaphragm.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct BeadSpec {
    pub(crate) width: f64,
    pub(crate) depth: f64,
}

/// The curve of the arc of a bellows leaf.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LeafArc {
    Circle,
    Parabola,
}

/// One segment of a meridian: a `[[shell.segment]]` table.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct SegmentSpec {
    #[serde(flatten)]
    pub(crate) shape: SegmentShape,
    /// A pressure of the segment's own.
    pub(crate) pressure: Option<f64>,
    /// A material in place of the case's.
    pub(crate) material: Option<MaterialSpec>,
}

/// The curve of a segment, which starts where the one before it ends. Points are [r, z].
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub(crate) enum SegmentShape {
    Line { to: [f64; 2] },
    Parabola { to: [f64; 2], rise: f64 },
    Spline { points: Vec<[f64; 2]> },
}

impl From<SegmentShape> for SegmentSpec {
    fn from(shape: SegmentShape) -> Self {
        Self { shape, pressure: None, material: None }
    }
}
