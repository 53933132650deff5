//! Definite and running integrals of piecewise smooth functions, to rounding error, from their
//! values at Chebyshev points of the first kind.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

const POINTS: usize = 20;

fn angle(point: usize) -> f64 {
    PI * (1.0 - (point as f64 + 0.5) / POINTS as f64)
}

/// Row i integrates from −1 to point i, and the last row to +1.
static INTEGRATION_MATRIX: LazyLock<[[f64; POINTS]; POINTS + 1]> = LazyLock::new(|| {
    // An antiderivative of Tₖ, at x = cos θ.
    let antiderivative = |k: usize, theta: f64| {
        let term = |n: f64| if n == 0.0 { 0.0 } else { (n * theta).cos() / (2.0 * n) };
        term(k as f64 + 1.0) - term(k as f64 - 1.0)
    };
    let coefficients: [[f64; POINTS]; POINTS] =
        from_fn(|j| from_fn(|k| if k == 0 { 1.0 } else { 2.0 * (k as f64 * angle(j)).cos() } / POINTS as f64));
    from_fn(|i| {
        let upper = if i == POINTS { 0.0 } else { angle(i) };
        let integrals: [f64; POINTS] = from_fn(|k| antiderivative(k, upper) - antiderivative(k, PI));
        from_fn(|j| dot(&coefficients[j], &integrals))
    })
});

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// An interval cut into panels, on each of which the functions are smooth.
#[derive(Debug, Clone)]
pub(crate) struct Panels {
    pub(crate) breaks: Vec<f64>,
    pub(crate) points: Vec<f64>,
}

impl Panels {
    pub(crate) fn new(breaks: Vec<f64>) -> Self {
        let parent: [f64; POINTS] = from_fn(|i| (1.0 + angle(i).cos()) / 2.0);
        let points = breaks.windows(2).flat_map(|ends| parent.map(|t| ends[0] + t * (ends[1] - ends[0]))).collect();
        Self { breaks, points }
    }

    /// A function's values at the points.
    pub(crate) fn sample(&self, function: impl Fn(f64) -> f64) -> Vec<f64> {
        self.points.iter().map(|&x| function(x)).collect()
    }

    fn pieces<'a>(&'a self, values: &'a [f64]) -> impl Iterator<Item = (&'a [f64], &'a [f64])> {
        self.breaks.windows(2).zip(values.chunks(POINTS))
    }

    /// The integral from a break to the end.
    pub(crate) fn integral_from(&self, start: f64, values: &[f64]) -> f64 {
        let beyond = self.pieces(values).filter(|(ends, _)| ends[0] >= start);
        beyond.map(|(ends, values)| (ends[1] - ends[0]) / 2.0 * dot(&INTEGRATION_MATRIX[POINTS], values)).sum()
    }

    /// The integral from the start to each point, and to the end.
    pub(crate) fn running_integral(&self, values: &[f64]) -> (Vec<f64>, f64) {
        let (mut running_integral, mut total) = (Vec::with_capacity(values.len()), 0.0);
        for (ends, values) in self.pieces(values) {
            let integrals = INTEGRATION_MATRIX.map(|row| total + (ends[1] - ends[0]) / 2.0 * dot(&row, values));
            running_integral.extend(&integrals[..POINTS]);
            total = integrals[POINTS];
        }
        (running_integral, total)
    }
}

/// `parts` equal steps from one value to another, both included.
pub(crate) fn divide(from: f64, to: f64, parts: usize) -> impl Iterator<Item = f64> {
    (0..parts).map(move |i| from + (to - from) * i as f64 / parts as f64).chain([to])
}
