//! Nonlinear least squares by the method of Levenberg and Marquardt, with a finite-difference Jacobian.

use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

/// The finite-difference step for smooth residuals.
pub(crate) const DIFFERENCE_STEP: f64 = 1e-3;
/// No parameter changes by more than this fraction of itself in one step, so none can pass through zero by accident.
const MAX_RELATIVE_STEP: f64 = 0.9;
const MAX_ITERATIONS: usize = 60;

/// The problem of minimising the sum of squared residuals over some parameters.
pub(crate) struct LeastSquares<'a> {
    /// Gives the residuals for values of the parameters, or `None` where those values are impossible.
    pub(crate) residuals: &'a (dyn Fn(&[f64]) -> Option<Vec<f64>> + Sync),
    /// For each parameter, the scale to use where the parameter itself is smaller.
    pub(crate) min_scales: &'a [f64],
    /// The finite-difference step, as a fraction of each parameter's scale. The search ends when no parameter changes
    /// by more than the square of this fraction.
    pub(crate) difference_step: f64,
}

/// The best parameters found, with the residuals and their Jacobian there.
pub(crate) struct Minimum {
    pub(crate) parameters: Vec<f64>,
    pub(crate) residuals: DVector<f64>,
    pub(crate) jacobian: DMatrix<f64>,
    pub(crate) has_converged: bool,
}

impl LeastSquares<'_> {
    /// Searches for the minimum from `start`. Returns `None` if there are no residuals at or around the start.
    pub(crate) fn minimise(&self, start: &[f64]) -> Option<Minimum> {
        let residuals = self.residuals_at(start)?;
        let jacobian = self.jacobian(start, &residuals)?;
        let mut best = Minimum { parameters: start.to_vec(), residuals, jacobian, has_converged: false };
        let mut damping = 1e-4;

        for _ in 0..MAX_ITERATIONS {
            let Some(trial) = self.damped_step(&best, damping) else { break };
            let change = |index: usize| (trial[index] - best.parameters[index]).abs() / self.scale(&trial, index);
            let is_step_negligible = (0..trial.len()).all(|index| change(index) < self.difference_step.powi(2));

            let improved = self.residuals_at(&trial).filter(|residuals| residuals.norm() < best.residuals.norm());
            match improved.and_then(|residuals| Some((self.jacobian(&trial, &residuals)?, residuals))) {
                Some((jacobian, residuals)) => {
                    let has_stagnated = residuals.norm() > (1.0 - 1e-7) * best.residuals.norm() && damping < 1e-3;
                    let has_converged = is_step_negligible || has_stagnated;
                    best = Minimum { parameters: trial, residuals, jacobian, has_converged };
                    damping /= 10.0;
                }
                None => {
                    best.has_converged = is_step_negligible;
                    damping = (damping * 30.0).max(1e-5);
                }
            }
            if best.has_converged {
                break;
            }
        }
        Some(best)
    }

    /// The residuals, unless the parameters are impossible or a residual is not finite.
    fn residuals_at(&self, parameters: &[f64]) -> Option<DVector<f64>> {
        let residuals = (self.residuals)(parameters)?;
        residuals.iter().all(|residual| residual.is_finite()).then(|| DVector::from_vec(residuals))
    }

    fn scale(&self, parameters: &[f64], index: usize) -> f64 {
        parameters[index].abs().max(self.min_scales[index])
    }

    /// The Jacobian by central differences, or by one-sided ones at the edge of the possible parameters.
    fn jacobian(&self, parameters: &[f64], residuals: &DVector<f64>) -> Option<DMatrix<f64>> {
        let column = |index: usize| {
            let step = self.difference_step * self.scale(parameters, index);
            let perturbed = |sign: f64| {
                let mut parameters = parameters.to_vec();
                parameters[index] += sign * step;
                self.residuals_at(&parameters)
            };
            match rayon::join(|| perturbed(1.0), || perturbed(-1.0)) {
                (Some(above), Some(below)) => Some((above - below) / (2.0 * step)),
                (Some(above), None) => Some((above - residuals) / step),
                (None, below) => Some((residuals - below?) / step),
            }
        };
        let columns: Option<Vec<DVector<f64>>> = (0..parameters.len()).into_par_iter().map(column).collect();
        Some(DMatrix::from_columns(&columns?))
    }

    /// The next trial parameters, from (JᵀJ + λ·diag JᵀJ)·δ = −Jᵀr with the damping λ.
    fn damped_step(&self, current: &Minimum, damping: f64) -> Option<Vec<f64>> {
        let mut normal_matrix = current.jacobian.tr_mul(&current.jacobian);
        let damped = normal_matrix.diagonal().map(|entry| if entry > 0.0 { entry * (1.0 + damping) } else { 1.0 });
        normal_matrix.set_diagonal(&damped);
        let step = normal_matrix.cholesky()?.solve(&-current.jacobian.tr_mul(&current.residuals));

        let relative_step =
            |index: usize| step[index].abs() / current.parameters[index].abs().max(1e3 * self.min_scales[index]);
        let longest = (0..step.len()).map(relative_step).fold(MAX_RELATIVE_STEP, f64::max);
        let limited = |(value, change): (&f64, &f64)| value + change * MAX_RELATIVE_STEP / longest;
        Some(current.parameters.iter().zip(&step).map(limited).collect())
    }
}
