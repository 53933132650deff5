//! The model's frequencies and buckling loads, paired with measured ones.

use super::curve::LoadCell;
use super::warning::{ValidationError, ValidationWarning};
use crate::scalar::{check_has_frequencies, critical_load_factor, first_non_axisymmetric_buckling};
use axishell_fem::{Failure, Frequency, solve};
use axishell_model::measured::MeasuredFrequency;
use axishell_model::{Case, PathControl};

/// A natural frequency or a critical load factor of the model.
#[derive(Debug, Clone, Copy)]
pub(super) struct Eigenvalue {
    /// The frequency in Hz, or the load factor.
    pub(super) value: f64,
    /// The number of waves round the axis in the mode.
    pub(super) harmonic: usize,
    /// The estimated relative error of the value.
    pub(super) estimated_error: f64,
}

/// Numbers the measured modes from 1 within each spectrum. One that the table does not number is given its rank.
pub(super) fn with_mode_numbers(
    measured: &[MeasuredFrequency],
    warnings: &mut Vec<ValidationWarning>,
) -> Vec<MeasuredFrequency> {
    if measured.iter().any(|mode| mode.order.is_none()) {
        warnings.push(ValidationWarning::PairedInOrder);
    }
    let first_number = if measured.iter().any(|mode| mode.order == Some(0)) { 0 } else { 1 };

    let numbered = |mode: &MeasuredFrequency| {
        let rank = || measured.iter().filter(|other| in_same_spectrum(mode, other) && other.hertz < mode.hertz).count();
        let index = mode.order.map_or_else(rank, |order| order - first_number);
        MeasuredFrequency { order: Some(index + 1), ..*mode }
    };
    measured.iter().map(numbered).collect()
}

/// Returns the model's frequency for each numbered mode, and the first failure that leaves any without one.
///
/// Fails if the model cannot give these frequencies for the case, or the case lacks the load that they were measured at.
pub(super) fn frequencies(
    case: &Case,
    measured: &[MeasuredFrequency],
) -> Result<(Vec<Option<Eigenvalue>>, Option<Failure>), ValidationError> {
    let highest_harmonic = measured.iter().filter_map(|mode| mode.harmonic).max();
    check_has_frequencies(case, highest_harmonic).map_err(|_| ValidationError::NoFrequencies)?;

    let mut eigenvalues = vec![None; measured.len()];
    let mut first_failure = None;
    for (index, first) in measured.iter().enumerate() {
        let is_solved = measured[..index].iter().any(|earlier| in_same_spectrum(earlier, first));
        if is_solved {
            continue;
        }
        let members = || measured.iter().enumerate().filter(|(_, mode)| in_same_spectrum(first, mode));
        let mode_count = members().filter_map(|(_, mode)| mode.order).max().unwrap_or(1);
        let (spectrum, failure) = solve_spectrum(case, first, mode_count)?;

        for (member, mode) in members() {
            eigenvalues[member] = spectrum.get(mode.order.unwrap_or(1) - 1).map(|frequency| Eigenvalue {
                value: frequency.hertz,
                harmonic: frequency.harmonic,
                estimated_error: frequency.estimated_error,
            });
        }
        first_failure = first_failure.or(failure);
    }
    Ok((eigenvalues, first_failure))
}

/// Returns the load factor at which the part first snaps, branches or buckles under the case's load.
pub(super) fn first_instability(case: &Case) -> Result<Eigenvalue, Failure> {
    let (value, solution) = critical_load_factor(case).map_err(|reason| Failure::NoCriticalLoad(reason.to_string()))?;
    if let Some(buckling) = first_non_axisymmetric_buckling(&solution) {
        return Ok(Eigenvalue { value, harmonic: buckling.harmonic, estimated_error: buckling.estimated_error });
    }
    let axisymmetric = solution.limit_points.first().or(solution.bifurcations.first());
    let estimated_error = axisymmetric.map_or(case.analysis.tolerance, |state| state.estimated_error);
    Ok(Eigenvalue { value, harmonic: 0, estimated_error })
}

/// Whether two measured modes come from one eigenproblem: of one harmonic or of all, and under one load.
fn in_same_spectrum(a: &MeasuredFrequency, b: &MeasuredFrequency) -> bool {
    a.harmonic == b.harmonic && a.load == b.load
}

/// The lowest `count` frequencies of the spectrum that a measured mode belongs to, and any failure of the solver.
fn solve_spectrum(
    case: &Case,
    mode: &MeasuredFrequency,
    count: usize,
) -> Result<(Vec<Frequency>, Option<Failure>), ValidationError> {
    let load_factor = match mode.load {
        Some((kind, load)) if load != 0.0 => LoadCell::of(case, kind)?.load_factor(load),
        _ => 0.0,
    };
    let mut case = case.path_to(PathControl::LoadFactors(vec![load_factor]));
    case.analysis.frequencies = count;
    case.analysis.only_harmonic = mode.harmonic;

    let mut solution = solve(&case);
    let spectrum = solution.points.pop().map(|state| state.frequencies).unwrap_or_default();
    Ok((spectrum, solution.failure))
}
