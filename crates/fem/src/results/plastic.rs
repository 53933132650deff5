//! What a plastic wall reports of its history as a whole.

use super::{ModelLimit, PathPoint};
use schemars::JsonSchema;
use serde::Serialize;

/// The results of a plastic analysis as a whole.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Plasticity {
    /// Where the wall first yields; `None` if it stays elastic up to the last state.
    pub first_yield: Option<ModelLimit>,
    /// The largest equivalent plastic strain in any reported state, the unloaded one included.
    pub max_plastic_strain: f64,
    /// Whether `max_plastic_strain` is uncertain by more than 20%. So it is at a plastic hinge in a wall without
    /// hardening, where it grows without bound as the mesh is refined.
    pub has_hinge: bool,
    /// The deflection of `unloaded`, in mm, less any that the preload had caused.
    pub permanent_set: Option<f64>,
    /// The largest von Mises stress in `unloaded`, in MPa. It includes the stress of any preload, which stays on.
    pub residual_stress: Option<f64>,
    /// The load factor that leaves the permanent set which the case asks for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set_load_factor: Option<f64>,
    /// The state once the load factor is brought back to zero after the last state. It is `None` if the path was not
    /// finished, ends at a limit point, or cannot be followed back.
    pub unloaded: Option<PathPoint>,
    /// [deflection, load factor] from the last state to `unloaded`, if they differ: for plots.
    pub unloading_path: Vec<[f64; 2]>,
    /// How finely the history was solved.
    pub discretisation: PlasticDiscretisation,
}

/// The discretisation that a plastic analysis ended with, and the largest estimated relative error that each of its
/// three parts causes in a load factor or a deflection.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PlasticDiscretisation {
    /// The number of elements along the meridian.
    pub elements: usize,
    /// The number of integration points through the wall.
    pub wall_points: usize,
    /// The number of steps along the whole history.
    pub steps: usize,
    /// The error that comes from the elements.
    pub mesh_error: f64,
    /// The error that comes from the points through the wall.
    pub wall_error: f64,
    /// The error that comes from the steps.
    pub step_error: f64,
}
