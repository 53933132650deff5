//! Where a plastic wall has yielded, in one state.

use schemars::JsonSchema;
use serde::Serialize;

/// How far a plastic wall has yielded, in one state.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PlasticZone {
    /// The largest equivalent plastic strain. It adds up over the history, and so grows under a reversed load too.
    pub max_plastic_strain: f64,
    /// The largest strain over its bound in the model: 2% on the mid-surface, and 10% in bending on a face.
    #[serde(skip)]
    pub(crate) strain_share: f64,
    /// The estimated relative error of `max_plastic_strain`. It stays large at a plastic hinge, where the strain of a
    /// wall without hardening has no finite value.
    pub estimated_error: f64,
    /// The yielding at each station of the state's `meridian`. It is empty if the wall has not yielded.
    pub meridian: Vec<PlasticStation>,
}

/// The yielding through the wall, at one place on the meridian.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PlasticStation {
    /// The equivalent plastic strain on the left and the right face.
    pub plastic_strain: [f64; 2],
    /// The parts of the thickness that have yielded, each as [from, to]. The left face is at −0.5, and the right face
    /// at 0.5.
    pub yielded: Vec<[f64; 2]>,
}
