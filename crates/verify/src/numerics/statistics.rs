//! Medians, noise levels and straight-line regression.

/// The median magnitude of a standard normal variable. A median absolute deviation over it estimates σ.
pub(crate) const MEDIAN_NORMAL_DEVIATE: f64 = 0.6745;

/// Returns the median, or `None` if there are no values.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

/// Estimates the standard deviation σ of white noise on a smooth sequence. It is zero for fewer than 30 values.
///
/// A second difference of such noise has the standard deviation σ√6.
pub(crate) fn noise_level(values: &[f64]) -> f64 {
    if values.len() < 30 {
        return 0.0;
    }
    let second_differences = values.windows(3).map(|run| (run[0] - 2.0 * run[1] + run[2]).abs());
    median(second_differences).unwrap_or(0.0) / (MEDIAN_NORMAL_DEVIATE * 6.0_f64.sqrt())
}

/// The least-squares line y = intercept + slope·x through a set of points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StraightLineFit {
    pub(crate) slope: f64,
    pub(crate) intercept: f64,
    /// The standard error of the intercept, from the scatter of the points about the line.
    pub(crate) intercept_error: f64,
}

impl StraightLineFit {
    /// Fits a line to points [x, y]. Returns `None` for fewer than four, whose scatter says too little.
    pub(crate) fn through(points: &[[f64; 2]]) -> Option<Self> {
        if points.len() < 4 {
            return None;
        }
        let count = points.len() as f64;
        let mean = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / count);
        let centred_sum =
            |a: usize, b: usize| -> f64 { points.iter().map(|p| (p[a] - mean[a]) * (p[b] - mean[b])).sum() };
        let (sxx, sxy, syy) = (centred_sum(0, 0), centred_sum(0, 1), centred_sum(1, 1));

        let slope = sxy / sxx;
        let residual_variance = (syy - slope * sxy).max(0.0) / (count - 2.0);
        Some(Self {
            slope,
            intercept: mean[1] - slope * mean[0],
            intercept_error: (residual_variance * (count.recip() + mean[0] * mean[0] / sxx)).sqrt(),
        })
    }
}
