//! How closely one channel of a test was read, as far as the readings themselves show it.

use super::statistics::{MEDIAN_DEVIATE, median};

/// Fourth differences vanish for a cubic, so the curvature of a stiffening part is not taken for noise.
const ORDER: usize = 4;
/// Of fewer differences the root mean square is taken, since their median is too uncertain.
const FEW_DIFFERENCES: usize = 8;
/// Of a longer log, only the start is examined.
const MOST_READINGS: usize = 10_000;

/// The noise and the resolution of one channel.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scatter {
    /// The standard deviation of the noise.
    deviation: f64,
    /// The smallest step of the values, if they repeat for want of a smaller one.
    resolution: f64,
}

/// The standard deviation of white noise on y(x), from its divided differences. `None` if there are none.
fn roughness(points: &[[f64; 2]]) -> Option<f64> {
    let difference = |run: &[[f64; 2]]| {
        let width = run[ORDER][0] - run[0][0];
        let weights: [f64; ORDER + 1] =
            std::array::from_fn(|i| (0..=ORDER).filter(|&j| j != i).map(|j| width / (run[i][0] - run[j][0])).product());
        let sum: f64 = weights.iter().zip(run).map(|(weight, [_, y])| weight * (y - run[0][1])).sum();
        sum.abs() / weights.iter().map(|weight| weight * weight).sum::<f64>().sqrt()
    };
    let differences: Vec<f64> = points.windows(ORDER + 1).map(difference).filter(|size| size.is_finite()).collect();

    match differences.len() {
        0 => None,
        count @ ..FEW_DIFFERENCES => {
            Some((differences.iter().map(|size| size * size).sum::<f64>() / count as f64).sqrt())
        }
        _ => Some(median(differences)? / MEDIAN_DEVIATE),
    }
}

impl Scatter {
    /// The scatter of y, from pairs [x, y] in the order of the table. y is smooth along the table if the test went in
    /// even steps, and along x in any case, so the smaller estimate is taken.
    pub(super) fn of(pairs: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut pairs: Vec<[f64; 2]> = pairs.take(MOST_READINGS).collect();
        let in_order: Vec<[f64; 2]> = pairs.iter().enumerate().map(|(row, [_, y])| [row as f64, *y]).collect();
        let steps = || in_order.windows(2).map(|pair| (pair[1][1] - pair[0][1]).abs());
        // An idle machine repeats its first value whatever its resolution.
        let repeats = steps().skip_while(|step| *step == 0.0).any(|step| step == 0.0);
        let resolution = steps().filter(|step| repeats && *step > 0.0).reduce(f64::min);

        pairs.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let deviation = roughness(&in_order).into_iter().chain(roughness(&pairs)).reduce(f64::min);
        let range = in_order.iter().map(|[_, y]| (y - in_order[0][1]).abs()).fold(0.0, f64::max);
        // A coarser step is that of the test, repeated at each level.
        let resolution = resolution.filter(|step| *step <= 0.02 * range);
        Self { deviation: deviation.unwrap_or(0.0), resolution: resolution.unwrap_or(0.0) }
    }

    /// How far a value may be off, at so many standard deviations.
    pub(super) fn margin(self, deviations: f64) -> f64 {
        deviations * self.deviation + self.resolution / 2.0
    }
}
