//! Variants of a case that are solved for one value, and the load at which such a value is found.

use super::result::NoValue;
use axishell_fem::PathPoint;
use axishell_model::{Case, LoadKind, PathControl};

/// Returns a copy of a case with another path control and no frequencies. Its searches for buckling and for the model's
/// limit stay as they are.
pub(crate) fn without_frequencies(case: &Case, control: PathControl) -> Case {
    let mut case = case.clone();
    case.analysis.stop = control;
    case.analysis.frequencies = 0;
    case
}

/// The path control that leads to the first state with the load factor of `state`. Beyond a limit point, that is an
/// earlier state.
pub(super) fn at_same_load(state: &PathPoint) -> PathControl {
    PathControl::LoadFactors(vec![state.load_factor])
}

/// The path control that leads to the first state with the deflection of `state`.
pub(super) fn at_same_deflection(state: &PathPoint) -> PathControl {
    PathControl::Deflections(vec![state.deflection])
}

/// Returns the magnitude of the pressure or the force at a load factor, with its preload. Without a `kind`, it returns
/// the load factor.
///
/// Fails if the case's load has no part of that kind.
pub(super) fn load_magnitude(case: &Case, kind: Option<LoadKind>, load_factor: f64) -> Result<f64, NoValue> {
    let Some(kind) = kind else { return Ok(load_factor) };
    let total = case.total_load(kind);
    if total.per_load_factor == 0.0 {
        return Err(NoValue::does_not_exist(format!("the case has no {}", kind.name())));
    }
    Ok(total.at(load_factor).abs())
}
