//! The distribution of a formula's error over the random samples of a claim, and the parameters that drive it.

use super::search::Search;
use axishell_model::claim::ParameterRange;
use schemars::JsonSchema;
use serde::Serialize;

/// With fewer samples than this, the influence of a parameter cannot be told from chance.
const MIN_SAMPLES: usize = 20;
/// Errors whose standard deviation is below this differ only by the solver's tolerance.
const NEGLIGIBLE_SCATTER: f64 = 1e-6;

/// Quantiles of each random part's largest signed error, as fractions.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ErrorDistribution {
    /// The lowest error.
    pub lowest: f64,
    /// The error below which 5% of the parts lie.
    pub percentile_5: f64,
    /// The median error.
    pub median: f64,
    /// The error below which 95% of the parts lie.
    pub percentile_95: f64,
    /// The highest error.
    pub highest: f64,
}

impl Search {
    /// Returns the largest signed error of each random part, in ascending order. Parts without a value are left out.
    pub fn sorted_errors(&self) -> Vec<f64> {
        let mut errors: Vec<f64> = self.random_errors().map(|(_, error)| error).collect();
        errors.sort_by(f64::total_cmp);
        errors
    }

    /// Returns the quantiles of the error, or `None` if no random part has one.
    pub fn distribution(&self) -> Option<ErrorDistribution> {
        let errors = self.sorted_errors();
        let last_index = errors.len().checked_sub(1)?;
        let [lowest, percentile_5, median, percentile_95, highest] =
            [0.0, 0.05, 0.5, 0.95, 1.0].map(|share| errors[(share * last_index as f64).round() as usize]);
        Some(ErrorDistribution { lowest, percentile_5, median, percentile_95, highest })
    }

    /// Returns for each range the share of the error's variance that its parameter explains alone.
    ///
    /// This estimates Sobol's first-order index. What the shares lack of 1 comes from parameters acting together.
    /// Returns `None` if there are too few random parts, or their errors do not vary.
    pub fn variance_shares(&self) -> Option<Vec<f64>> {
        let share = |(index, range): (usize, &ParameterRange)| {
            let samples: Vec<[f64; 2]> =
                self.random_errors().map(|(values, error)| [range.position_of(values[index]), error]).collect();
            explained_share(&samples, range.values.as_ref().map(Vec::len))
        };
        self.claim.ranges.iter().enumerate().map(share).collect()
    }

    fn random_errors(&self) -> impl Iterator<Item = (&[f64], f64)> {
        self.judged_at_random().filter_map(|(part, peak)| Some((&part.values[..], *peak.error.as_ref().ok()?)))
    }
}

/// Computes Kelley's unbiased correlation ratio ε² = 1 − (variance within bins)/(total variance), but at least 0.
///
/// `samples` are pairs [position from 0 to 1, error]. They fall into √n equal bins, or into one for each listed value
/// if those are fewer. Unlike a correlation coefficient, this sees an effect that is not monotonic.
fn explained_share(samples: &[[f64; 2]], listed_values: Option<usize>) -> Option<f64> {
    let sum_of_squares = |errors: &[f64]| {
        let mean = errors.iter().sum::<f64>() / errors.len() as f64;
        errors.iter().map(|error| (error - mean).powi(2)).sum::<f64>()
    };
    let errors: Vec<f64> = samples.iter().map(|[_, error]| *error).collect();
    let total_variance = sum_of_squares(&errors) / (errors.len() as f64 - 1.0);
    if samples.len() < MIN_SAMPLES || !total_variance.is_finite() || total_variance.sqrt() < NEGLIGIBLE_SCATTER {
        return None;
    }

    let bin_count = samples.len().isqrt().min(listed_values.unwrap_or(usize::MAX));
    let mut bins: Vec<Vec<f64>> = vec![Vec::new(); bin_count];
    for [position, error] in samples {
        bins[((position * bin_count as f64) as usize).min(bin_count - 1)].push(*error);
    }
    bins.retain(|bin| !bin.is_empty());

    let variance_within = bins.iter().map(|bin| sum_of_squares(bin)).sum::<f64>() / (samples.len() - bins.len()) as f64;
    Some((1.0 - variance_within / total_variance).max(0.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_are_those_of_a_sum_of_two_known_effects() {
        // On the unit square, sin 2πx has a variance of 1/2, and 2y one of 1/3.
        let point = |index: u32| [0, 1, 2].map(|dimension| f64::from(sobol_burley::sample(index, dimension, 1)));
        let share = |dimension: usize| {
            let sample = |at: [f64; 3]| [at[dimension], (std::f64::consts::TAU * at[0]).sin() + 2.0 * at[1]];
            explained_share(&(0..1024).map(point).map(sample).collect::<Vec<_>>(), None).unwrap()
        };
        for (dimension, expected) in [0.6, 0.4, 0.0].into_iter().enumerate() {
            assert!((share(dimension) - expected).abs() < 0.025, "{dimension}: {}", share(dimension));
        }
    }
}
