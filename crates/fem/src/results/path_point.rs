//! One state on the path, as it is reported.

use super::{Frequency, PlasticZone};
use schemars::JsonSchema;
use serde::Serialize;

/// One state of equilibrium.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PathPoint {
    /// The factor that multiplies the loads under the case's `[load]`.
    pub load_factor: f64,
    /// The displacement of the meridian's start along +z, in mm.
    pub deflection: f64,
    /// The largest von Mises stress on either face, in MPa.
    pub max_von_mises: f64,
    /// The place of the largest von Mises stress.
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
    /// The slope d(load factor)/d(deflection) of the path, in 1/mm; `None` where the deflection stands still.
    pub tangent_stiffness: Option<f64>,
    /// The rate d(force)/d(deflection) for a force on the start, in N/mm; `None` where none can act.
    pub spring_rate: Option<f64>,
    /// The rate d(deflection)/d(pressure), in mm/MPa.
    pub sensitivity: Option<f64>,
    /// The rate d(swept volume)/d(deflection) under a force on the start, in mm², which by reciprocity is the area on
    /// which pressure acts to give that force. Where no force can act, under the case's own load.
    pub effective_area: Option<f64>,
    /// The volume between the undeformed and the deformed surface, in mm³, positive along the pressure.
    pub swept_volume: f64,
    /// The largest principal strain on either face.
    pub max_strain: f64,
    /// What the supports exert, at the start and at the end.
    pub reactions: [Reaction; 2],
    /// The estimated relative error of the load factor and the deflection. It does not cover the stresses.
    pub estimated_error: f64,
    /// The estimated relative error of `max_von_mises`, for a part with cross waves or a wall that yields. Other parts
    /// have no such estimate.
    pub estimated_stress_error: Option<f64>,
    /// The number of unknowns of the mesh that gave this state.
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
    /// For a plastic wall, where and how far it has yielded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plastic_zone: Option<PlasticZone>,
    /// A place where two faces overlap.
    #[serde(skip)]
    pub(crate) contact: Option<axishell_model::Point>,
    /// The largest stress over the yield strength of its own material.
    #[serde(skip)]
    pub(crate) yield_share: f64,
}

impl PathPoint {
    /// Returns the largest von Mises stress through the wall at a station of `meridian`: on any face of any layer.
    #[doc(hidden)]
    pub fn largest_von_mises_at(&self, station: usize) -> f64 {
        let of_layers = self.layers.iter().filter_map(|layer| layer.meridian.get(station)).flat_map(|at| at.von_mises);
        of_layers.chain(self.meridian[station].von_mises).fold(0.0, f64::max)
    }
}

/// The stresses in one bonded layer.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LayerStresses {
    /// The largest von Mises stress on either face of the layer, in MPa.
    pub max_von_mises: f64,
    /// The place of the layer's largest von Mises stress.
    pub peak: Peak,
    /// The layer's stresses at the stations of the state's `meridian`.
    pub meridian: Vec<LayerStation>,
}

/// The stresses on the left and the right face of a layer.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LayerStation {
    /// The meridional stress σ_s on the left and the right face, in MPa.
    pub meridional_stress: [f64; 2],
    /// The hoop stress σ_θ on the left and the right face, in MPa.
    pub hoop_stress: [f64; 2],
    /// The von Mises stress on the left and the right face, in MPa.
    pub von_mises: [f64; 2],
}

/// Results at one radius of a part with cross waves.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Parallel {
    /// The undeformed radius, in mm.
    pub r: f64,
    /// The axial displacement of a crest, at θ = 0, in mm.
    pub crest_deflection: f64,
    /// The axial displacement of a trough, half a wave further round, in mm.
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
    /// The undeformed radius, in mm.
    pub r: f64,
    /// The undeformed height, in mm.
    pub z: f64,
    /// The face that bears the stress.
    pub face: Face,
    /// The bonded layer that bears the stress, counted from 1, if the wall has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layer: Option<usize>,
}

/// What a support exerts on the shell.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Reaction {
    /// The total force along +z, in N.
    pub axial_force: f64,
    /// The outward force per length of circumference, in N/mm.
    pub radial_force: f64,
    /// The moment per length of circumference, in N·mm/mm, positive from +r towards +z.
    pub moment: f64,
}

/// Results at one place on the meridian. Resultants are per undeformed length.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Station {
    /// The distance from the start along the undeformed meridian, in mm.
    pub s: f64,
    /// The undeformed radius, in mm.
    pub r: f64,
    /// The undeformed height, in mm.
    pub z: f64,
    /// The outward displacement, in mm.
    pub u: f64,
    /// The displacement along +z, in mm.
    pub w: f64,
    /// The rotation φ − φ₀ of the meridian, in degrees, positive from +r towards +z.
    pub rotation: f64,
    /// The meridional force N_s, in N/mm, positive in tension.
    pub meridional_force: f64,
    /// The hoop force N_θ, in N/mm, positive in tension.
    pub hoop_force: f64,
    /// The transverse shear force Q, in N/mm, positive along the left normal.
    pub shear_force: f64,
    /// The meridional moment M_s, in N·mm/mm, positive when it stretches the right face.
    pub meridional_moment: f64,
    /// The hoop moment M_θ, in N·mm/mm, positive when it stretches the right face.
    pub hoop_moment: f64,
    /// The meridional stress σ_s on the left and the right face, in MPa: N/h ∓ 6M/h² in a plain elastic wall.
    pub meridional_stress: [f64; 2],
    /// The hoop stress σ_θ on the left and the right face, in MPa.
    pub hoop_stress: [f64; 2],
    /// The von Mises stress on the left and the right face, in MPa.
    pub von_mises: [f64; 2],
}
