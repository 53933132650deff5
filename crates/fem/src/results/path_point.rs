//! One state on the path, as it is reported.

use super::Frequency;
use schemars::JsonSchema;
use serde::Serialize;

/// One state of equilibrium.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PathPoint {
    /// What multiplies the case's loads.
    pub load_factor: f64,
    /// The +z displacement of the meridian's start.
    pub deflection: f64,
    /// The largest von Mises stress on either face.
    pub max_von_mises: f64,
    /// Where that stress is.
    pub peak: Peak,
    /// The largest magnitude of the meridional stress on a face of any layer; `None` with cross waves.
    pub max_meridional_stress: Option<f64>,
    /// The largest magnitude of the hoop stress on a face of any layer; `None` with cross waves.
    pub max_hoop_stress: Option<f64>,
    /// Whether the state is stable against axisymmetric disturbances at fixed load.
    pub stable: bool,
    /// Whether the part has buckled out of axisymmetry on the way here, so that it does not take this state.
    pub buckled: bool,
    /// Whether the search for buckling failed on the way here, so that the part may have buckled all the same.
    pub buckling_undetermined: bool,
    /// d(load factor)/d(deflection) along the path; `None` where the deflection stands still.
    pub tangent_stiffness: Option<f64>,
    /// d(force)/d(deflection) for a force on the start, in N/mm; `None` where none can act.
    pub spring_rate: Option<f64>,
    /// d(deflection)/d(pressure), in mm/MPa.
    pub sensitivity: Option<f64>,
    /// d(swept volume)/d(deflection) under a force on the start, which by reciprocity is the area on
    /// which pressure acts to give that force. Where no force can act, under the case's own load.
    pub effective_area: Option<f64>,
    /// The volume between the undeformed and the deformed surface, positive along the pressure.
    pub swept_volume: f64,
    /// The largest principal strain on either face.
    pub max_strain: f64,
    /// What the supports exert, at the start and at the end.
    pub reactions: [Reaction; 2],
    /// The estimated relative error of the load factor and the deflection. It does not cover the stresses.
    pub estimated_error: f64,
    /// The estimated relative error of `max_von_mises`, for a part with cross waves. Other parts have no such estimate.
    pub estimated_stress_error: Option<f64>,
    /// Unknowns of the mesh that gave this state.
    pub degrees_of_freedom: usize,
    /// Results from the start to the end. A joint appears twice, once for each side.
    pub meridian: Vec<Station>,
    /// For a wall of bonded layers, the stresses in each, from the right face to the left.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub layers: Vec<LayerStresses>,
    /// In place of `meridian` for a part with cross waves, results along the radius.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parallels: Vec<Parallel>,
    /// The lowest natural frequencies about this state, rising, if the case asks for any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub frequencies: Vec<Frequency>,
    /// A place where two faces overlap.
    #[serde(skip)]
    pub(crate) contact: Option<axishell_model::Point>,
    /// The largest stress over the yield strength of its own material.
    #[serde(skip)]
    pub(crate) yield_share: f64,
}

/// The stresses in one bonded layer.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LayerStresses {
    /// The largest von Mises stress on either of its faces.
    pub max_von_mises: f64,
    /// Where that is.
    pub peak: Peak,
    /// At the stations of the state's own `meridian`.
    pub meridian: Vec<LayerStation>,
}

/// The stresses on the left and the right face of a layer.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LayerStation {
    /// σ_s.
    pub meridional_stress: [f64; 2],
    /// σ_θ.
    pub hoop_stress: [f64; 2],
    /// Von Mises stress.
    pub von_mises: [f64; 2],
}

/// Results at one radius of a part with cross waves.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Parallel {
    /// Undeformed radius.
    pub r: f64,
    /// The axial displacement at θ = 0.
    pub crest_deflection: f64,
    /// That half a wave further round.
    pub trough_deflection: f64,
    /// The largest von Mises stress round the axis, on either face.
    pub von_mises: f64,
}

/// A face of the wall, looking along the meridian in the (r, z) plane.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Face {
    /// The side that positive pressure pushes towards: the top of a plate drawn outwards.
    Left,
    /// The side that positive pressure acts on.
    Right,
}

/// The place of the peak stress on the undeformed meridian.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Peak {
    /// Radius.
    pub r: f64,
    /// Height.
    pub z: f64,
    /// Which face.
    pub face: Face,
    /// Of which bonded layer, counted from 1, if the wall has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<usize>,
}

/// What a support exerts on the shell.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Reaction {
    /// Total force along +z.
    pub axial_force: f64,
    /// Outward force per length of circumference.
    pub radial_force: f64,
    /// Moment per length of circumference, from +r towards +z.
    pub moment: f64,
}

/// Results at one place on the meridian. Resultants are per undeformed length.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Station {
    /// Distance from the start along the undeformed meridian.
    pub s: f64,
    /// Undeformed radius.
    pub r: f64,
    /// Undeformed height.
    pub z: f64,
    /// Radial displacement.
    pub u: f64,
    /// Axial displacement.
    pub w: f64,
    /// φ − φ₀.
    pub rotation: f64,
    /// N_s.
    pub meridional_force: f64,
    /// N_θ.
    pub hoop_force: f64,
    /// Q.
    pub shear_force: f64,
    /// M_s.
    pub meridional_moment: f64,
    /// M_θ.
    pub hoop_moment: f64,
    /// σ_s on the left and the right face: N/h ∓ 6M/h² in a plain wall.
    pub meridional_stress: [f64; 2],
    /// σ_θ on the left and the right face.
    pub hoop_stress: [f64; 2],
    /// Von Mises stress on the left and the right face.
    pub von_mises: [f64; 2],
}
