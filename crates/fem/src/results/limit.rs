//! Where the model stops describing the part.

use super::PreloadShare;
use schemars::JsonSchema;
use serde::Serialize;

/// Why an elastic, thin, axisymmetric shell under a steady load no longer describes the part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Cause {
    /// The von Mises stress on a face reaches the yield strength.
    Yield,
    /// The path loses stability while the load still grows, in any harmonic.
    Buckling,
    /// The load reaches a maximum.
    Snap,
    /// The strain on a face reaches 2%.
    LargeStrain,
    /// Two faces touch.
    Contact,
    /// The wall at rest is thicker than 0.2 of a radius of curvature.
    ThickWall,
    /// The bending strain on a face of a plastic wall, averaged over a length of one thickness, reaches 10%.
    LargeBendingStrain,
}

/// The first state that the model does not describe.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModelLimit {
    /// Why the model does not describe the state.
    pub cause: Cause,
    /// The load factor at the limit; zero if the limit is met at rest or under the preload.
    pub load_factor: f64,
    /// The deflection at the limit, in mm.
    pub deflection: f64,
    /// The estimated relative error of the load.
    pub estimated_error: f64,
    /// How much of the preload reaches the limit, if it does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preload: Option<PreloadShare>,
}

impl ModelLimit {
    /// Of the limits under the two senses of the load, returns the one that is reached sooner.
    pub(crate) fn lesser(self, other: Option<Self>) -> Self {
        other.filter(|other| other.load_factor.abs() <= self.load_factor.abs()).unwrap_or(self)
    }

    pub(crate) fn at_rest(cause: Cause) -> Self {
        Self { cause, load_factor: 0.0, deflection: 0.0, estimated_error: 0.0, preload: None }
    }
}
