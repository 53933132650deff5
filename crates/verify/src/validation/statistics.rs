//! A set of errors in a few figures.

use crate::roots::relative;
use schemars::JsonSchema;
use serde::Serialize;

/// The median magnitude of a normal deviate.
pub(super) const MEDIAN_DEVIATE: f64 = 0.6745;

/// How readings agree with a prediction. The first three figures leave out the readings near zero.
#[derive(Debug, Clone, Copy, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Statistics {
    /// The mean of the relative errors D/S − 1.
    pub bias: Option<f64>,
    /// Their sample standard deviation.
    pub scatter: Option<f64>,
    /// The median of their magnitudes.
    pub median_error: Option<f64>,
    /// The largest |D − S| over the full scale, which is the largest measured change of load.
    pub largest_full_scale_error: Option<f64>,
    /// The root mean square of the same.
    pub rms_full_scale_error: Option<f64>,
}

/// A reading, its prediction, and whether its relative error counts.
pub(super) type Pair = (f64, f64, bool);

pub(super) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

/// The standard deviation of the noise on a smooth sequence, from its second differences; zero if it is too short to tell.
pub(super) fn noise(values: &[f64]) -> f64 {
    let differences = values.windows(3).map(|run| (run[0] - 2.0 * run[1] + run[2]).abs());
    median(differences).filter(|_| values.len() >= 30).unwrap_or(0.0) / (MEDIAN_DEVIATE * 6.0_f64.sqrt())
}

impl Statistics {
    pub(super) fn of(pairs: &[Pair], full_scale: Option<f64>) -> Self {
        let counted = pairs.iter().filter(|(.., counts)| *counts);
        let errors: Vec<f64> = counted.filter_map(|&(measured, simulated, _)| relative(measured, simulated)).collect();
        let count = errors.len() as f64;
        let mean = errors.iter().sum::<f64>() / count;
        let variance = errors.iter().map(|error| (error - mean).powi(2)).sum::<f64>() / (count - 1.0);

        let scale = full_scale.filter(|_| !pairs.is_empty());
        let gaps = || pairs.iter().map(|(measured, simulated, _)| (measured - simulated).abs());
        let mean_square = gaps().map(|gap| gap * gap).sum::<f64>() / pairs.len() as f64;
        Self {
            bias: (count > 0.0).then_some(mean),
            scatter: (count > 1.0).then(|| variance.sqrt()),
            median_error: median(errors.iter().map(|error| error.abs())),
            largest_full_scale_error: scale.map(|scale| gaps().fold(0.0, f64::max) / scale),
            rms_full_scale_error: scale.map(|scale| mean_square.sqrt() / scale),
        }
    }

    /// The same for pairs of a reading and its prediction, all of which count.
    pub fn of_pairs(pairs: impl IntoIterator<Item = [f64; 2]>) -> Self {
        Self::of(
            &pairs.into_iter().map(|[measured, simulated]| (measured, simulated, true)).collect::<Vec<Pair>>(),
            None,
        )
    }
}
