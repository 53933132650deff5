//! A mode shape on a surface of revolution.

/// A parallel circle of a surface of revolution, and how a mode displaces it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ring {
    /// The radius, in mm.
    pub r: f64,
    /// The axial position, in mm.
    pub z: f64,
    /// The radial, circumferential and axial amplitudes (u, v, w), scaled so that the largest on the surface is 1.
    pub displacement: [f64; 3],
}

/// A mode shape on a surface of revolution: u and w vary as cos nθ round the axis, and v as sin nθ.
#[derive(Debug, Clone, PartialEq)]
pub struct ModeSurface {
    /// The number n of waves round the axis.
    pub harmonic: usize,
    /// The parallel circles from the meridian's start to its end. There must be at least two.
    pub rings: Vec<Ring>,
    /// The length in mm at which a displacement of 1 is drawn. `None` chooses it from the size of the part.
    pub amplitude: Option<f64>,
}
