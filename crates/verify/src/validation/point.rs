//! One reading beside the model.

use schemars::JsonSchema;
use serde::Serialize;

/// A measured load, with its kind.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MeasuredLoad {
    /// A pressure, in MPa.
    Pressure(f64),
    /// An axial force, in N.
    Force(f64),
}

impl MeasuredLoad {
    /// Returns the pressure in MPa or the force in N.
    pub fn value(self) -> f64 {
        let (Self::Pressure(value) | Self::Force(value)) = self;
        value
    }
}

/// The standard uncertainties of one comparison error, in the unit of the measured value.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Uncertainty {
    /// u_num, the uncertainty from the discretisation.
    pub numerical: f64,
    /// u_input, the uncertainty from the tolerances of the part.
    pub input: f64,
    /// u_D, the uncertainty from the readings of load and deflection.
    pub measurement: f64,
    /// u_val, the root of the sum of the squares of the other three.
    pub validation: f64,
}

/// One reading of a load–deflection curve beside the model.
///
/// D is the measured load and S the simulated one. Whatever needs S is absent if the model's path does not reach the
/// reading.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ValidationPoint {
    /// The measured deflection in mm, converted to the model's sign and zero.
    pub deflection: f64,
    /// The measured load D, converted to the model's sign and zero.
    #[serde(flatten)]
    pub load: MeasuredLoad,
    /// The finite-element load S at the measured deflection.
    pub simulated: Option<f64>,
    /// The relative error D/S − 1.
    pub error: Option<f64>,
    /// Whether the relative error counts towards the bias and the scatter. It does not if the reading is near zero.
    pub counted: bool,
    /// D − S over the full scale, which is the largest measured change of the load.
    pub full_scale_error: Option<f64>,
    /// The comparison error E = S − D.
    pub comparison_error: Option<f64>,
    /// The standard uncertainties of the comparison error.
    pub uncertainty: Option<Uncertainty>,
    /// The toleranced input that contributes most to the uncertainty.
    pub dominant_input: Option<&'static str>,
    /// Whether |E| ≤ 2·u_val, so that no error of the model can be told from the uncertainty. It is absent if no
    /// tolerance or measurement uncertainty is given.
    pub within_uncertainty: Option<bool>,
}

/// A measured frequency or buckling load beside the model.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModePoint {
    /// What was measured: `frequency`, or the `pressure` or `force` at which the part buckled.
    pub quantity: &'static str,
    /// The measured value D, in Hz, MPa or N.
    pub measured: f64,
    /// The number of waves round the axis that was seen in the test, if any.
    pub harmonic: Option<usize>,
    /// Which mode of the model a frequency is paired with, from 1: among those of its harmonic, or else among all.
    pub order: Option<usize>,
    /// The load under which a frequency was measured, if any, in MPa or N.
    pub load: Option<f64>,
    /// The finite-element value S. It is absent if it was not found.
    pub simulated: Option<f64>,
    /// The number of waves round the axis in the model's mode.
    pub simulated_harmonic: Option<usize>,
    /// The relative error D/S − 1.
    pub error: Option<f64>,
    /// The standard uncertainties of the comparison error S − D.
    pub uncertainty: Option<Uncertainty>,
    /// Whether |S − D| ≤ 2·u_val. It is absent if no tolerance or measurement uncertainty is given.
    pub within_uncertainty: Option<bool>,
}
