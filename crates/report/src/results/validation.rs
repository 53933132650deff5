//! The results of `compare --measured` and of `fit`.

use crate::sentence;
use axishell_model::measured::{Extraction, Measurements};
use axishell_verify::fit::{FittedKeys, Parameter};
use axishell_verify::validation::{Agreement, Datum, MethodAgreement, ModePoint, ValidationPoint};
use schemars::JsonSchema;
use serde::Serialize;

/// A set of readings beside the model.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Validation {
    /// The points of a curve, in the order of the file, without the readings at zero deflection.
    pub points: Vec<ValidationPoint>,
    /// Or else the measured frequencies or buckling loads.
    pub modes: Vec<ModePoint>,
    /// The mean of their `error`, without the readings near zero.
    pub bias: Option<f64>,
    /// Its sample standard deviation.
    pub scatter: Option<f64>,
    /// The median of its magnitude.
    pub median_error: Option<f64>,
    /// The largest magnitude of the points' `full_scale_error`.
    pub largest_full_scale_error: Option<f64>,
    /// Its root mean square.
    pub rms_full_scale_error: Option<f64>,
    /// The toleranced input that contributes most over the whole set.
    pub dominant_input: Option<&'static str>,
    /// The same readings against each formula that covers the case.
    pub methods: Vec<MethodAgreement>,
    /// Which part of the file was read.
    pub read_from: Extraction,
    /// The signs, the zero and the place of a curve.
    pub datum: Option<Datum>,
    /// The agreement in a few sentences.
    pub verdict: String,
    /// What was assumed or passed over.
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
            datum: agreement.datum,
            verdict: sentence::measured::summary(agreement),
            warnings: sentence::measured::warnings(table, agreement),
        }
    }
}

/// Keys of a case, found from readings.
#[derive(Debug, Clone, Serialize, JsonSchema)]
pub struct Fit {
    /// In the order asked.
    pub parameters: Vec<Parameter>,
    /// The correlation of each pair.
    pub correlation: Vec<Vec<Option<f64>>>,
    /// χ² for each degree of freedom, if every reading has an uncertainty.
    pub reduced_chi_square: Option<f64>,
    /// Whether the search came to rest.
    pub converged: bool,
    /// The readings beside the fitted case.
    pub measured: Validation,
    /// Why the values may not mean what they seem to.
    pub warnings: Vec<String>,
}

impl Fit {
    /// An estimate, with the readings beside the case that it gives.
    pub fn new(estimate: &FittedKeys, measured: Validation) -> Self {
        Self {
            parameters: estimate.parameters.clone(),
            correlation: estimate.correlation.clone(),
            reduced_chi_square: estimate.reduced_chi_square,
            converged: estimate.has_converged,
            measured,
            warnings: sentence::fit::warnings(estimate),
        }
    }
}
