//! Nonlinear least squares by the method of Levenberg and Marquardt, with a Jacobian from differences.

use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

/// The step of the differences, in units of each parameter's scale.
const STEP: f64 = 1e-3;
const MOST_ITERATIONS: usize = 60;

/// A problem whose residuals are `None` where the parameters are impossible.
pub(crate) struct LeastSquares<'a> {
    pub(crate) residuals: &'a (dyn Fn(&[f64]) -> Option<Vec<f64>> + Sync),
    /// A size for each parameter, which counts where the parameter itself is near zero.
    pub(crate) floors: &'a [f64],
}

/// The best parameters found.
pub(crate) struct Minimum {
    pub(crate) parameters: Vec<f64>,
    pub(crate) residuals: DVector<f64>,
    pub(crate) jacobian: DMatrix<f64>,
    pub(crate) has_converged: bool,
}

impl LeastSquares<'_> {
    fn at(&self, parameters: &[f64]) -> Option<DVector<f64>> {
        (self.residuals)(parameters).filter(|all| all.iter().all(|own| own.is_finite())).map(DVector::from_vec)
    }

    fn scale(&self, parameters: &[f64], index: usize) -> f64 {
        parameters[index].abs().max(self.floors[index])
    }

    /// By central differences, or one-sided ones at the edge of what is possible.
    fn jacobian(&self, parameters: &[f64], here: &DVector<f64>) -> Option<DMatrix<f64>> {
        let column = |index: usize| {
            let step = STEP * self.scale(parameters, index);
            let moved = |side: f64| {
                let mut moved = parameters.to_vec();
                moved[index] += side * step;
                self.at(&moved)
            };
            match rayon::join(|| moved(1.0), || moved(-1.0)) {
                (Some(up), Some(down)) => Some((up - down) / (2.0 * step)),
                (Some(up), None) => Some((up - here) / step),
                (None, down) => Some((here - down?) / step),
            }
        };
        let columns: Option<Vec<DVector<f64>>> = (0..parameters.len()).into_par_iter().map(column).collect();
        Some(DMatrix::from_columns(&columns?))
    }

    /// The damped step. No parameter more than doubles or vanishes in one.
    fn step(&self, at: &Minimum, damping: f64) -> Option<Vec<f64>> {
        let mut normal = at.jacobian.tr_mul(&at.jacobian);
        normal.set_diagonal(&normal.diagonal().map(|own| if own > 0.0 { own * (1.0 + damping) } else { 1.0 }));
        let step = normal.cholesky()?.solve(&-at.jacobian.tr_mul(&at.residuals));

        let stretch = |index: usize| step[index].abs() / at.parameters[index].abs().max(1e3 * self.floors[index]);
        let longest = (0..step.len()).map(stretch).fold(0.9, f64::max);
        Some(at.parameters.iter().zip(&step).map(|(value, change)| value + change * 0.9 / longest).collect())
    }

    /// `None` if the residuals cannot be found at or around the start.
    pub(crate) fn minimise(&self, start: &[f64]) -> Option<Minimum> {
        let residuals = self.at(start)?;
        let jacobian = self.jacobian(start, &residuals)?;
        let (mut best, mut damping) =
            (Minimum { parameters: start.to_vec(), residuals, jacobian, has_converged: false }, 1e-4);

        for _ in 0..MOST_ITERATIONS {
            let Some(trial) = self.step(&best, damping) else { break };
            let moves = |index: usize| (trial[index] - best.parameters[index]).abs() / self.scale(&trial, index);
            let is_short = (0..trial.len()).all(|index| moves(index) < 1e-6);

            let lower = self.at(&trial).filter(|residuals| residuals.norm() < best.residuals.norm());
            match lower.and_then(|residuals| Some((self.jacobian(&trial, &residuals)?, residuals))) {
                Some((jacobian, residuals)) => {
                    let has_converged =
                        is_short || (residuals.norm() > (1.0 - 1e-7) * best.residuals.norm() && damping < 1e-3);
                    (best, damping) =
                        (Minimum { parameters: trial, residuals, jacobian, has_converged }, damping / 10.0);
                }
                None => (best.has_converged, damping) = (is_short, (damping * 30.0).max(1e-5)),
            }
            if best.has_converged {
                break;
            }
        }
        Some(best)
    }
}
