//! The result of a comparison with measurements.

use crate::sentence;
use axishell_model::measured::{Extraction, Measurements};
use axishell_verify::validation::{Agreement, MethodAgreement, ModePoint, SignAndZero, ValidationPoint};
use schemars::JsonSchema;
use serde::Serialize;

/// A set of readings beside the finite elements and the formulas. Errors are fractions.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Validation {
    /// The readings of a curve, in the order of the file, without those at zero deflection. Empty for other tests.
    pub points: Vec<ValidationPoint>,
    /// The measured frequencies or buckling loads. Empty for a curve.
    pub modes: Vec<ModePoint>,
    /// The mean of the readings' `error`, without the readings near zero.
    pub bias: Option<f64>,
    /// The sample standard deviation of the readings' `error`.
    pub scatter: Option<f64>,
    /// The median magnitude of the readings' `error`.
    pub median_error: Option<f64>,
    /// The largest magnitude of the readings' `full_scale_error`.
    pub largest_full_scale_error: Option<f64>,
    /// The root mean square of the readings' `full_scale_error`.
    pub rms_full_scale_error: Option<f64>,
    /// The toleranced input that contributes most to the uncertainty over the whole set.
    pub dominant_input: Option<&'static str>,
    /// The errors of the readings against each formula that covers the case.
    pub methods: Vec<MethodAgreement>,
    /// The sheet, lines, columns and units that were read.
    pub read_from: Extraction,
    /// The signs, the zero and the gauge position that were used for a curve.
    pub datum: Option<SignAndZero>,
    /// The agreement in a few sentences.
    pub verdict: String,
    /// What was assumed or left out, in reading the table and in comparing it.
    pub warnings: Vec<String>,
}

impl Validation {
    #[doc(hidden)]
    pub fn new(table: &Measurements, agreement: &Agreement) -> Self {
        let statistics = agreement.statistics;
        Self {
            points: agreement.points.clone(),
            modes: agreement.modes.clone(),
            bias: statistics.bias,
            scatter: statistics.scatter,
            median_error: statistics.median_error,
            largest_full_scale_error: statistics.largest_full_scale_error,
            rms_full_scale_error: statistics.rms_full_scale_error,
            dominant_input: agreement.dominant_input,
            methods: agreement.methods.clone(),
            read_from: table.extraction.clone(),
            datum: agreement.sign_and_zero,
            verdict: sentence::measured::summary(agreement),
            warnings: sentence::measured::warnings(table, agreement),
        }
    }
}
