//! The errors of a set of readings, summed up in a few numbers.

use crate::numerics::{median, relative_error};
use schemars::JsonSchema;
use serde::Serialize;

/// How measured values D agree with predicted values S. All entries are fractions.
///
/// The bias, the scatter and the median leave out the readings near zero.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Statistics {
    /// The mean of the relative errors D/S − 1.
    pub bias: Option<f64>,
    /// The sample standard deviation of the relative errors.
    pub scatter: Option<f64>,
    /// The median magnitude of the relative errors.
    pub median_error: Option<f64>,
    /// The largest |D − S| over the full scale, which is the largest measured change of the load.
    pub largest_full_scale_error: Option<f64>,
    /// The root mean square of D − S over the full scale.
    pub rms_full_scale_error: Option<f64>,
}

/// A reading with its prediction.
#[derive(Debug, Clone, Copy)]
pub(super) struct PairedValues {
    pub(super) measured: f64,
    pub(super) predicted: f64,
    /// Whether the reading is far enough from zero for its relative error to count.
    pub(super) is_counted: bool,
}

impl Statistics {
    /// Sums up the relative errors of pairs [measured, predicted]. There are no errors of full scale.
    pub fn of_pairs(pairs: impl IntoIterator<Item = [f64; 2]>) -> Self {
        let counted = |[measured, predicted]: [f64; 2]| PairedValues { measured, predicted, is_counted: true };
        Self::new(&pairs.into_iter().map(counted).collect::<Vec<PairedValues>>(), None)
    }

    pub(super) fn new(pairs: &[PairedValues], full_scale: Option<f64>) -> Self {
        let counted = pairs.iter().filter(|pair| pair.is_counted);
        let errors: Vec<f64> = counted.filter_map(|pair| relative_error(pair.measured, pair.predicted)).collect();
        let count = errors.len() as f64;
        let mean = errors.iter().sum::<f64>() / count;
        let variance = errors.iter().map(|error| (error - mean).powi(2)).sum::<f64>() / (count - 1.0);

        let full_scale = full_scale.filter(|_| !pairs.is_empty());
        let differences = || pairs.iter().map(|pair| (pair.measured - pair.predicted).abs());
        let mean_square = differences().map(|difference| difference * difference).sum::<f64>() / pairs.len() as f64;
        Self {
            bias: (count > 0.0).then_some(mean),
            scatter: (count > 1.0).then(|| variance.sqrt()),
            median_error: median(errors.iter().map(|error| error.abs())),
            largest_full_scale_error: full_scale.map(|scale| differences().fold(0.0, f64::max) / scale),
            rms_full_scale_error: full_scale.map(|scale| mean_square.sqrt() / scale),
        }
    }
}
