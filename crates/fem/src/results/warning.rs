//! Reasons to doubt a result.

use schemars::JsonSchema;
use serde::Serialize;

/// What a warning is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum WarningKind {
    /// Something in the input is legal but probably not meant.
    Input,
    /// A requested state lies beyond a limit point.
    Snap,
    /// Another axisymmetric path branches off.
    Bifurcation,
    /// A critical load, a stress or a frequency could not be brought to the tolerance.
    Accuracy,
    /// The stress exceeds the yield strength.
    Yield,
    /// The strain is too large for a linear elastic law.
    LargeStrain,
    /// The wall is too thick for its curvature.
    ThickWall,
    /// Two faces touch, or the profile passes through itself.
    SelfIntersection,
    /// The hoop force is compressive, and buckling out of axisymmetry was not sought.
    HoopCompression,
    /// A force at a point makes the stress there infinite.
    PointForce,
    /// The part buckles out of axisymmetry before the last state.
    Buckling,
    /// A formula that is compared with the solution looks as if it were written for other signs.
    Formula,
    /// A search along the path failed, so the part may buckle or leave the model's range unnoticed.
    Undetermined,
}

/// A reason to doubt a result.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// One sentence for the user.
    pub message: String,
}

impl Warning {
    #[doc(hidden)]
    pub fn of_formula(message: String) -> Self {
        Self { kind: WarningKind::Formula, message }
    }
}
