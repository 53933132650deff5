//! One reading beside the model.

use schemars::JsonSchema;
use serde::Serialize;

/// The measured load, under its own name.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MeasuredLoad {
    /// In MPa.
    Pressure(f64),
    /// In N.
    Force(f64),
}

impl MeasuredLoad {
    /// The number.
    pub fn value(self) -> f64 {
        let (Self::Pressure(value) | Self::Force(value)) = self;
        value
    }
}

/// Standard uncertainties of the comparison error, in the load's unit.
#[derive(Debug, Clone, Copy, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Uncertainty {
    /// u_num, from the discretisation.
    pub numerical: f64,
    /// u_input, from the tolerances.
    pub input: f64,
    /// u_D, from the readings of load and deflection.
    pub measurement: f64,
    /// u_val, all three together.
    pub validation: f64,
}

/// One reading beside the model. What needs the model is `None` if its path never gets there.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ValidationPoint {
    /// As measured, with the model's sign and zero.
    pub deflection: f64,
    /// Likewise.
    #[serde(flatten)]
    pub load: MeasuredLoad,
    /// S, the finite-element load at that deflection.
    pub simulated: Option<f64>,
    /// The measured load over the finite-element load, minus 1.
    pub error: Option<f64>,
    /// Whether that error counts towards the bias and the scatter; not if the reading is near zero.
    pub counted: bool,
    /// D − S over the largest measured change of the load.
    pub full_scale_error: Option<f64>,
    /// E = S − D.
    pub comparison_error: Option<f64>,
    /// Of E.
    pub uncertainty: Option<Uncertainty>,
    /// The toleranced input that contributes most.
    pub dominant_input: Option<&'static str>,
    /// Whether |E| ≤ 2·u_val, so that no error of the model can be told from the uncertainty. `None` if no tolerance
    /// or measurement uncertainty is given.
    pub within_uncertainty: Option<bool>,
}

/// A measured frequency or buckling load beside the model.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModePoint {
    /// `frequency`, or the `pressure` or `force` at which the part buckled.
    pub quantity: &'static str,
    /// D, in Hz, MPa or N.
    pub measured: f64,
    /// The waves round the axis, if they were seen.
    pub harmonic: Option<usize>,
    /// Which mode of the model a frequency is paired with, from 1: among those of its harmonic, or else among all.
    pub order: Option<usize>,
    /// The load under which a frequency was measured, if any.
    pub load: Option<f64>,
    /// S, the finite-element value; `None` if it was not found.
    pub simulated: Option<f64>,
    /// The waves of the model's mode.
    pub simulated_harmonic: Option<usize>,
    /// D/S − 1.
    pub error: Option<f64>,
    /// Of S − D.
    pub uncertainty: Option<Uncertainty>,
    /// Whether |S − D| ≤ 2·u_val; `None` if no tolerance or measurement uncertainty is given.
    pub within_uncertainty: Option<bool>,
}
