//! How closely one channel of a test was read, as far as the readings themselves show it.

use crate::numerics::{MEDIAN_NORMAL_DEVIATE, median};

/// The order of the differences that measure noise. Fourth differences vanish for a cubic, so the curvature of a
/// stiffening part is not taken for noise.
const DIFFERENCE_ORDER: usize = 4;
/// With fewer differences than this their root mean square is used, since their median is too uncertain.
const MIN_DIFFERENCES_FOR_MEDIAN: usize = 8;
/// Of a longer log, only the start is examined.
const MAX_READINGS: usize = 10_000;

/// The noise and the resolution of one channel, in the channel's unit.
#[derive(Debug, Clone, Copy)]
pub(super) struct ChannelNoise {
    standard_deviation: f64,
    /// The smallest step of the values, if they repeat for want of a smaller one. It is zero otherwise.
    resolution: f64,
}

impl ChannelNoise {
    /// Estimates the noise of y from pairs [x, y] in the order of the table.
    ///
    /// y is smooth against the row number if the test went in even steps, and against x in any case. The smaller of the
    /// two estimates is taken.
    pub(super) fn estimate(pairs: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut against_x: Vec<[f64; 2]> = pairs.take(MAX_READINGS).collect();
        let values: Vec<f64> = against_x.iter().map(|[_, y]| *y).collect();
        let against_row: Vec<[f64; 2]> = values.iter().enumerate().map(|(row, y)| [row as f64, *y]).collect();
        against_x.sort_by(|a, b| a[0].total_cmp(&b[0]));

        let estimates = white_noise_level(&against_row).into_iter().chain(white_noise_level(&against_x));
        Self {
            standard_deviation: estimates.reduce(f64::min).unwrap_or(0.0),
            resolution: resolution(&values).unwrap_or(0.0),
        }
    }

    /// Returns how far a value may be off, at so many standard deviations and with its rounding.
    pub(super) fn margin(self, deviations: f64) -> f64 {
        deviations * self.standard_deviation + self.resolution / 2.0
    }
}

/// The smallest step between successive values, if some repeat and the step is small enough to be a resolution.
fn resolution(values: &[f64]) -> Option<f64> {
    let steps = || values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    // An idle machine repeats its first value whatever its resolution.
    let has_repeats = steps().skip_while(|step| *step == 0.0).any(|step| step == 0.0);
    let smallest_step = steps().filter(|step| *step > 0.0).reduce(f64::min)?;

    // A coarser step is that of the test, repeated at each level.
    let range = values.iter().map(|value| (value - values[0]).abs()).fold(0.0, f64::max);
    (has_repeats && smallest_step <= 0.02 * range).then_some(smallest_step)
}

/// The standard deviation of white noise on y(x), from its divided differences. It is `None` if there are none.
fn white_noise_level(points: &[[f64; 2]]) -> Option<f64> {
    let windows = points.windows(DIFFERENCE_ORDER + 1);
    let differences: Vec<f64> = windows.map(normalised_difference).filter(|size| size.is_finite()).collect();

    match differences.len() {
        0 => None,
        count @ ..MIN_DIFFERENCES_FOR_MEDIAN => {
            Some((differences.iter().map(|size| size * size).sum::<f64>() / count as f64).sqrt())
        }
        _ => Some(median(differences)? / MEDIAN_NORMAL_DEVIATE),
    }
}

/// The magnitude of the divided difference over a run of points, scaled so that unit noise gives it unit variance.
fn normalised_difference(run: &[[f64; 2]]) -> f64 {
    let width = run[DIFFERENCE_ORDER][0] - run[0][0];
    let weights: [f64; DIFFERENCE_ORDER + 1] = std::array::from_fn(|i| {
        (0..=DIFFERENCE_ORDER).filter(|&j| j != i).map(|j| width / (run[i][0] - run[j][0])).product()
    });
    let difference: f64 = weights.iter().zip(run).map(|(weight, [_, y])| weight * (y - run[0][1])).sum();
    difference.abs() / weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt()
}
