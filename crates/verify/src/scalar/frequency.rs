//! The lowest natural frequency about a loaded state.

use super::result::{NoValue, ScalarResult};
use super::subcase::{at_same_deflection, at_same_load};
use axishell_fem::{PathPoint, solve};
use axishell_model::{Case, PathControl};

/// Checks that the model can give a case's frequencies, of one harmonic or of all.
pub(crate) fn check_has_frequencies(case: &Case, harmonic: Option<usize>) -> Result<(), NoValue> {
    if !case.all_materials_have(|material| material.density) || case.orthotropy.is_some() {
        return Err(NoValue::does_not_exist("a frequency needs material.density, and a wall that is not smeared"));
    }
    if case.is_plastic() {
        return Err(NoValue::does_not_exist(
            "frequencies are not computed for a plastic wall; remove analysis.plasticity",
        ));
    }
    if case.cross_waves.is_some() && harmonic > Some(0) {
        return Err(NoValue::does_not_exist(
            "with cross waves, only modes with the same symmetry as the part are computed",
        ));
    }
    Ok(())
}

/// Solves a case again at one of its states for the lowest frequency in Hz, of one harmonic or of all.
pub(super) fn lowest_frequency(
    case: &Case,
    harmonic: Option<usize>,
    state: &PathPoint,
) -> Result<ScalarResult, NoValue> {
    check_has_frequencies(case, harmonic)?;

    let solve_with = |control: PathControl| {
        let mut case = case.path_to(control);
        case.analysis.frequencies = 1;
        case.analysis.only_harmonic = harmonic;
        solve(&case)
    };
    let mut solution = solve_with(at_same_load(state));

    // Beyond a limit point, the load factor leads to an earlier state.
    let tolerance = 1e-2 * state.deflection.abs().max(case.meridian.min_thickness());
    if solution.points.first().is_some_and(|reached| (reached.deflection - state.deflection).abs() > tolerance) {
        solution = solve_with(at_same_deflection(state));
    }

    let lowest = solution.points.first().and_then(|state| state.frequencies.first());
    let lowest = lowest.ok_or_else(|| NoValue::state_not_reached(&solution))?;
    Ok(ScalarResult::new(lowest.hertz).with_warnings_of(&solution))
}
