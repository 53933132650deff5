//! Keys of a case fitted to measurements by weighted least squares, with their uncertainties.

use crate::numerics::{DIFFERENCE_STEP, LeastSquares, Minimum};
use crate::validation::{Experiment, Observation};
use axishell_model::Case;
use nalgebra::DMatrix;
use schemars::JsonSchema;
use serde::Serialize;

/// Above this correlation, two keys cannot be told apart unless both come out well determined.
const HIGH_CORRELATION: f64 = 0.99;
/// Above this correlation, two keys cannot be told apart however good the readings are.
const PERFECT_CORRELATION: f64 = 0.999_995;
/// A value with a larger relative uncertainty than this is poorly determined.
const POOR_UNCERTAINTY: f64 = 0.2;

/// A key of the case that is to be fitted.
#[derive(Debug, Clone)]
pub struct UnknownKey {
    /// The key's path in the case file, such as `material.youngs_modulus`.
    pub key: String,
    /// The key's value in the case file, which is the first guess.
    pub start: f64,
    /// A value that is small for this kind of key. It sets the step where the key itself is near zero.
    pub small_value: f64,
}

/// The fitted value of one key of a case.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct FittedParameter {
    /// The key's path in the case file.
    pub key: String,
    /// The best value, in mm, N, MPa, degrees or t.
    pub value: f64,
    /// The standard uncertainty of the value. It is absent if the readings do not fix the key, or are too few to tell.
    pub uncertainty: Option<f64>,
    /// The value that the search began with.
    pub start: f64,
}

/// The result of fitting keys of a case to measurements.
#[derive(Debug, Clone)]
pub struct FittedKeys {
    /// The fitted keys, in the order in which they were asked for.
    pub parameters: Vec<FittedParameter>,
    /// The correlation matrix of the keys. An entry is `None` for a key that changes no reading.
    pub correlation: Vec<Vec<Option<f64>>>,
    /// The indices of each pair of keys that the readings cannot tell apart.
    pub inseparable: Vec<[usize; 2]>,
    /// The indices of the keys that change no reading.
    pub without_effect: Vec<usize>,
    /// χ² over the degrees of freedom, if every reading has a stated uncertainty.
    pub reduced_chi_square: Option<f64>,
    /// Whether the search converged within its limit of iterations.
    pub has_converged: bool,
}

/// Why keys cannot be fitted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FitError {
    /// There are fewer readings than keys. It holds the number of readings.
    TooFewReadings(usize),
    /// With the first guesses, the model does not reach every reading.
    NotReached,
}

/// Fits keys of a case so that the model meets the measured loads at their deflections, or the measured frequencies.
///
/// `case_with` gives the case for values of the unknown keys, or `None` if no such part can exist.
///
/// # Errors
///
/// Fails if there are too few readings, or if the search cannot start from the first guesses.
pub fn fit_keys(
    experiment: &Experiment,
    unknowns: &[UnknownKey],
    case_with: &(dyn Fn(&[f64]) -> Option<Case> + Sync),
) -> Result<FittedKeys, FitError> {
    let observations = experiment.observations();
    if observations.len() < unknowns.len() {
        return Err(FitError::TooFewReadings(observations.len()));
    }
    let min_scales: Vec<f64> = unknowns.iter().map(|unknown| unknown.small_value).collect();

    let search_from = |start: &[f64]| {
        let scales = ResidualScales::new(experiment, &case_with(start)?, &observations)?;
        let residuals = |values: &[f64]| {
            let simulated = experiment.simulate(&case_with(values)?).ok()?.values;
            let readings = simulated.into_iter().zip(&observations).zip(&scales.values);
            readings.map(|((simulated, observed), scale)| Some((simulated?.value - observed.value) / scale)).collect()
        };
        // A plastic solution jumps by a share of its tolerance whenever its mesh or its steps change.
        let plastic_case = case_with(start).filter(Case::is_plastic);
        let difference_step = plastic_case.map_or(DIFFERENCE_STEP, |case| case.analysis.tolerance.sqrt());
        let minimum =
            LeastSquares { residuals: &residuals, min_scales: &min_scales, difference_step }.minimise(start)?;
        Some((minimum, scales))
    };

    let first_guesses: Vec<f64> = unknowns.iter().map(|unknown| unknown.start).collect();
    let (mut minimum, mut scales) = search_from(&first_guesses).ok_or(FitError::NotReached)?;
    // The uncertainty of a deflection weighs by the stiffness, which is known only now.
    if observations.iter().any(|observation| observation.deflection_uncertainty.is_some()) {
        (minimum, scales) = search_from(&minimum.parameters).ok_or(FitError::NotReached)?;
    }
    Ok(FittedKeys::new(unknowns, minimum, &scales, &observations))
}

/// What each residual is divided by.
struct ResidualScales {
    values: Vec<f64>,
    /// Whether the scales are the readings' stated uncertainties, so that the sum of squares is χ².
    are_uncertainties: bool,
}

impl ResidualScales {
    /// Takes the stated uncertainties if every reading has one. Otherwise frequencies are scaled by themselves, and loads
    /// by the largest. Returns `None` if the case cannot be compared with the experiment.
    fn new(experiment: &Experiment, case: &Case, observations: &[Observation]) -> Option<Self> {
        let simulated = experiment.simulate(case).ok()?.values;
        let uncertainties: Option<Vec<f64>> = (simulated.iter().zip(observations))
            .map(|(simulated, observed)| simulated.as_ref()?.measurement_uncertainty(observed).filter(|u| *u > 0.0))
            .collect();
        if let Some(values) = uncertainties {
            return Some(Self { values, are_uncertainties: true });
        }

        let largest = observations.iter().map(|observed| observed.value.abs()).fold(f64::MIN_POSITIVE, f64::max);
        let scale = |observed: &Observation| if experiment.has_frequencies() { observed.value } else { largest };
        Some(Self { values: observations.iter().map(scale).collect(), are_uncertainties: false })
    }
}

impl FittedKeys {
    fn new(unknowns: &[UnknownKey], mut minimum: Minimum, scales: &ResidualScales, readings: &[Observation]) -> Self {
        let count = unknowns.len();
        let without_effect = keys_without_effect(unknowns, &minimum, scales, readings);
        for &index in &without_effect {
            minimum.jacobian.column_mut(index).fill(0.0);
        }

        let degrees_of_freedom = readings.len() - count + without_effect.len();
        let mean_square =
            (degrees_of_freedom > 0).then(|| minimum.residuals.norm_squared() / degrees_of_freedom as f64);
        // Stated uncertainties are widened if the residuals are larger than they allow, and never narrowed.
        let variance = if scales.are_uncertainties { Some(mean_square.unwrap_or(0.0).max(1.0)) } else { mean_square };
        let covariance =
            Covariance { unscaled: inverse_normal_matrix(&minimum.jacobian), variance, excluded: &without_effect };

        let inseparable = covariance.inseparable_pairs(&minimum.parameters);
        let parameter = |(index, unknown): (usize, &UnknownKey)| FittedParameter {
            key: unknown.key.clone(),
            value: minimum.parameters[index],
            uncertainty: covariance.uncertainty(index).filter(|_| !inseparable.as_flattened().contains(&index)),
            start: unknown.start,
        };
        Self {
            parameters: unknowns.iter().enumerate().map(parameter).collect(),
            correlation: (0..count).map(|i| (0..count).map(|j| covariance.correlation(i, j)).collect()).collect(),
            reduced_chi_square: mean_square.filter(|_| scales.are_uncertainties),
            has_converged: minimum.has_converged,
            inseparable,
            without_effect,
        }
    }
}

/// The indices of the keys whose doubling would change the readings by no more than the solver's rounding.
fn keys_without_effect(
    unknowns: &[UnknownKey],
    minimum: &Minimum,
    scales: &ResidualScales,
    readings: &[Observation],
) -> Vec<usize> {
    let scaled_readings = readings.iter().zip(&scales.values).map(|(reading, scale)| reading.value / scale);
    let signal = scaled_readings.map(|value| value.powi(2)).sum::<f64>().sqrt();
    let effect =
        |i: usize| minimum.jacobian.column(i).norm() * minimum.parameters[i].abs().max(unknowns[i].small_value);
    (0..unknowns.len()).filter(|&index| effect(index) < 1e-7 * signal).collect()
}

/// The covariance matrix σ²·(JᵀJ)⁻¹ of the fitted keys.
struct Covariance<'a> {
    /// (JᵀJ)⁻¹, if it can be formed.
    unscaled: Option<DMatrix<f64>>,
    /// The variance σ² of a scaled residual, if there are enough readings to know it.
    variance: Option<f64>,
    /// The keys that have no entries, because they change no reading.
    excluded: &'a [usize],
}

impl Covariance<'_> {
    fn unscaled_entry(&self, i: usize, j: usize) -> Option<f64> {
        let is_excluded = self.excluded.contains(&i) || self.excluded.contains(&j);
        self.unscaled.as_ref().filter(|_| !is_excluded).map(|matrix| matrix[(i, j)])
    }

    fn correlation(&self, i: usize, j: usize) -> Option<f64> {
        Some(self.unscaled_entry(i, j)? / (self.unscaled_entry(i, i)? * self.unscaled_entry(j, j)?).sqrt())
    }

    fn uncertainty(&self, index: usize) -> Option<f64> {
        Some((self.unscaled_entry(index, index)? * self.variance?).sqrt())
    }

    fn inseparable_pairs(&self, values: &[f64]) -> Vec<[usize; 2]> {
        let is_poor = |index: usize| self.uncertainty(index).is_none_or(|u| u > POOR_UNCERTAINTY * values[index].abs());
        let is_inseparable = |&[i, j]: &[usize; 2]| {
            let correlation = self.correlation(i, j).map_or(0.0, f64::abs);
            correlation > PERFECT_CORRELATION || (correlation > HIGH_CORRELATION && (is_poor(i) || is_poor(j)))
        };
        (0..values.len()).flat_map(|j| (0..j).map(move |i| [i, j])).filter(is_inseparable).collect()
    }
}

/// (JᵀJ)⁻¹. The columns of J are scaled to unit length first, and a trace of damping keeps a singular matrix finite.
fn inverse_normal_matrix(jacobian: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let count = jacobian.ncols();
    let norms: Vec<f64> = jacobian.column_iter().map(|column| column.norm().max(1e-100)).collect();
    let over_norms = |matrix: DMatrix<f64>| matrix.map_with_location(|i, j, entry| entry / norms[i] / norms[j]);
    let normal_matrix = over_norms(jacobian.tr_mul(jacobian)) + DMatrix::identity(count, count) * 1e-12;
    Some(over_norms(normal_matrix.cholesky()?.inverse()))
}
