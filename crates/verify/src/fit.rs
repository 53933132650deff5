//! Keys of a case found from readings, with their uncertainties.

use crate::least_squares::{LeastSquares, Minimum};
use crate::validation::{Experiment, Observed};
use axishell_model::Case;
use nalgebra::DMatrix;
use schemars::JsonSchema;
use serde::Serialize;

/// Beyond this correlation, two keys cannot be told apart unless the readings are very good.
const CORRELATED: f64 = 0.99;
/// Beyond this one, they cannot however good the readings are.
const INSEPARABLE: f64 = 0.999_995;
/// A value with a larger relative uncertainty is hardly found at all.
const VAGUE: f64 = 0.2;

/// A key to be found.
#[derive(Debug, Clone)]
pub struct Unknown {
    /// Its path in the case file.
    pub key: String,
    /// Its value there.
    pub start: f64,
    /// A value that is small for its kind.
    pub floor: f64,
}

/// One key as the readings give it.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Parameter {
    /// Its path in the case file.
    pub key: String,
    /// The best value, in mm, N, MPa, degrees or t.
    pub value: f64,
    /// Its standard uncertainty; `None` if the readings do not fix it, or are too few to tell.
    pub uncertainty: Option<f64>,
    /// The value that the search began with.
    pub start: f64,
}

/// The outcome of a fit.
#[derive(Debug, Clone)]
pub struct FittedKeys {
    /// In the order asked.
    pub parameters: Vec<Parameter>,
    /// The correlation of each pair; `None` for a key that changes no reading.
    pub correlation: Vec<Vec<Option<f64>>>,
    /// The pairs of keys that the readings cannot tell apart.
    pub inseparable: Vec<[usize; 2]>,
    /// The keys that change no reading.
    pub idle: Vec<usize>,
    /// χ² for each degree of freedom, if every reading has an uncertainty.
    pub reduced_chi_square: Option<f64>,
    /// Whether the search came to rest.
    pub has_converged: bool,
}

/// Why there is no fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum NoFit {
    /// There are only so many readings, which is fewer than keys.
    TooFewReadings(usize),
    /// The case as it is given does not reach every reading.
    NotReached,
}

/// What each residual is divided by, and whether those are stated uncertainties.
fn weights(experiment: &Experiment, case: &Case, observed: &[Observed]) -> (Vec<f64>, bool) {
    let predicted = experiment.predict(case).unwrap_or_default().0;
    let stated =
        predicted.iter().zip(observed).map(|(at, own)| at.as_ref()?.measurement_uncertainty(own).filter(|u| *u > 0.0));
    if let Some(stated) = stated.collect::<Option<Vec<f64>>>().filter(|all| all.len() == observed.len()) {
        return (stated, true);
    }

    let largest = observed.iter().map(|own| own.value.abs()).fold(f64::MIN_POSITIVE, f64::max);
    (observed.iter().map(|own| if experiment.has_frequencies() { own.value } else { largest }).collect(), false)
}

/// (JᵀJ)⁻¹. Its columns are scaled to one length first, and a trace of damping keeps a singular one finite.
fn covariance(jacobian: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let count = jacobian.ncols();
    let lengths: Vec<f64> = jacobian.column_iter().map(|column| column.norm().max(1e-100)).collect();
    let unscale = |matrix: DMatrix<f64>| matrix.map_with_location(|i, j, entry| entry / lengths[i] / lengths[j]);
    let normal = unscale(jacobian.tr_mul(jacobian)) + DMatrix::identity(count, count) * 1e-12;
    Some(unscale(normal.cholesky()?.inverse()))
}

impl FittedKeys {
    fn new(unknowns: &[Unknown], mut best: Minimum, weights: &[f64], observed: &[Observed], is_stated: bool) -> Self {
        let count = unknowns.len();
        let size: f64 = observed.iter().zip(weights).map(|(own, weight)| (own.value / weight).powi(2)).sum();
        let effect = |i: usize| best.jacobian.column(i).norm() * best.parameters[i].abs().max(unknowns[i].floor);
        let idle: Vec<usize> = (0..count).filter(|&i| effect(i) < 1e-7 * size.sqrt()).collect();
        idle.iter().for_each(|&i| best.jacobian.column_mut(i).fill(0.0));

        // Stated uncertainties are widened if the residuals are larger than they allow, and never narrowed.
        let freedom = observed.len() - count + idle.len();
        let scatter = (freedom > 0).then(|| best.residuals.norm_squared() / freedom as f64);
        let variance = if is_stated { Some(scatter.unwrap_or(0.0).max(1.0)) } else { scatter };

        let matrix = covariance(&best.jacobian);
        let entry = |i: usize, j: usize| {
            matrix.as_ref().filter(|_| !idle.contains(&i) && !idle.contains(&j)).map(|m| m[(i, j)])
        };
        let correlation = |i: usize, j: usize| Some(entry(i, j)? / (entry(i, i)? * entry(j, j)?).sqrt());
        let spread = |i: usize| Some((entry(i, i)? * variance?).sqrt());
        let is_vague = |i: usize| spread(i).is_none_or(|spread| spread > VAGUE * best.parameters[i].abs());
        let is_inseparable = |&[i, j]: &[usize; 2]| {
            correlation(i, j)
                .is_some_and(|r| r.abs() > INSEPARABLE || (r.abs() > CORRELATED && (is_vague(i) || is_vague(j))))
        };
        let inseparable: Vec<[usize; 2]> =
            (0..count).flat_map(|j| (0..j).map(move |i| [i, j])).filter(is_inseparable).collect();

        let parameter = |(i, unknown): (usize, &Unknown)| Parameter {
            key: unknown.key.clone(),
            value: best.parameters[i],
            uncertainty: spread(i).filter(|_| !inseparable.as_flattened().contains(&i)),
            start: unknown.start,
        };
        Self {
            parameters: unknowns.iter().enumerate().map(parameter).collect(),
            correlation: (0..count).map(|i| (0..count).map(|j| correlation(i, j)).collect()).collect(),
            reduced_chi_square: scatter.filter(|_| is_stated),
            has_converged: best.has_converged,
            inseparable,
            idle,
        }
    }
}

/// Minimises the squared differences of the loads at the measured deflections, or of the frequencies.
/// `case_with` gives the case for values of the unknowns, if it is a possible one.
pub fn fit(
    experiment: &Experiment,
    unknowns: &[Unknown],
    case_with: &(dyn Fn(&[f64]) -> Option<Case> + Sync),
) -> Result<FittedKeys, NoFit> {
    let observed = experiment.observed();
    if observed.len() < unknowns.len() {
        return Err(NoFit::TooFewReadings(observed.len()));
    }
    let floors: Vec<f64> = unknowns.iter().map(|unknown| unknown.floor).collect();

    let search = |start: &[f64]| {
        let (weights, is_stated) = weights(experiment, &case_with(start)?, &observed);
        let residuals = |values: &[f64]| {
            let predicted = experiment.predict(&case_with(values)?).ok()?.0;
            let all = predicted.into_iter().zip(&observed).zip(&weights);
            all.map(|((at, own), weight)| Some((at?.value - own.value) / weight)).collect()
        };
        let best = LeastSquares { residuals: &residuals, floors: &floors }.minimise(start)?;
        Some((best, weights, is_stated))
    };

    let mut found =
        search(&unknowns.iter().map(|unknown| unknown.start).collect::<Vec<f64>>()).ok_or(NoFit::NotReached)?;
    // The uncertainty of a deflection weighs by the stiffness, which is known only now.
    if observed.iter().any(|own| own.deflection_uncertainty.is_some()) {
        found = search(&found.0.parameters).unwrap_or(found);
    }
    Ok(FittedKeys::new(unknowns, found.0, &found.1, &observed, found.2))
}
