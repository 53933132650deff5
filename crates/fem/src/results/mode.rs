//! Buckling and vibration. A mode with n waves moves the wall by (u cos nθ, v sin nθ, w cos nθ).

use super::PreloadShare;
use schemars::JsonSchema;
use serde::Serialize;

/// Where the perfect shell first loses stability to a disturbance that is not axisymmetric.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Buckling {
    /// The number of waves round the axis. With one, a bellows squirms.
    pub harmonic: usize,
    /// The critical load factor; zero if the preload alone buckles the part.
    pub load_factor: f64,
    /// The deflection at which the part buckles, in mm.
    pub deflection: f64,
    /// The estimated relative error of the critical load.
    pub estimated_error: f64,
    /// How much of the preload buckles the part, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preload: Option<PreloadShare>,
    /// Where the axisymmetric path would snap, to about 1e-4, if it does so later, before twice this load, and before
    /// it loses its stability at a bifurcation of its own.
    pub snap_load_factor: Option<f64>,
    /// The mode from the start to the end. It is empty if only the signs of the pivots showed the instability.
    pub mode: Vec<ModeStation>,
}

/// A natural frequency. The two modes that differ only by a turn about the axis count as one.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Frequency {
    /// The frequency. It is negative for a mode that grows, at the rate 2π|hertz|, because the state is unstable.
    pub hertz: f64,
    /// The number of waves round the axis.
    pub harmonic: usize,
    /// Whether the mode only twists the part about its axis, by v alone.
    pub torsional: bool,
    /// The estimated relative error of the frequency.
    pub estimated_error: f64,
    /// The mode from the start to the end.
    pub mode: Vec<ModeStation>,
}

/// A mode at one place on the meridian. Its largest component anywhere is 1.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModeStation {
    /// The distance from the start along the undeformed meridian, in mm.
    pub s: f64,
    /// The undeformed radius, in mm.
    pub r: f64,
    /// The undeformed height, in mm.
    pub z: f64,
    /// The amplitude of the radial motion, u cos nθ.
    pub u: f64,
    /// The amplitude of the circumferential motion, v sin nθ.
    pub v: f64,
    /// The amplitude of the axial motion, w cos nθ.
    pub w: f64,
}
