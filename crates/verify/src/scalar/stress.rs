//! The meridional or hoop stress that a formula gives: the largest in the part, at a corner, or in one convolution.

use super::result::{NoValue, ScalarResult};
use super::subcase::{at_same_deflection, at_same_load};
use axishell_fem::{PathPoint, solve};
use axishell_model::quantity::{Corner, StressComponent, StressLocation};
use axishell_model::{Case, Meridian, Restraint};

const ONLY_VON_MISES: &str = "with cross waves, only the von Mises stress is given";

/// Returns one component of the stress at a location, in MPa.
pub(super) fn stress_at(
    case: &Case,
    state: &PathPoint,
    component: StressComponent,
    location: StressLocation,
) -> Result<ScalarResult, NoValue> {
    match location {
        StressLocation::Anywhere => largest_stress(state, component).map(ScalarResult::new),
        StressLocation::Corner(corner) => corner_stress(state, component, corner),
        StressLocation::Convolution => convolution_stress(case, state, component).map(ScalarResult::new),
    }
}

fn largest_stress(state: &PathPoint, component: StressComponent) -> Result<f64, NoValue> {
    let largest = match component {
        StressComponent::Meridional => state.max_meridional_stress,
        StressComponent::Hoop => state.max_hoop_stress,
    };
    largest.ok_or_else(|| NoValue::does_not_exist(ONLY_VON_MISES))
}

/// The signed stress on one face at one end. It may pass through zero, so errors are fractions of the largest stress.
fn corner_stress(state: &PathPoint, component: StressComponent, corner: Corner) -> Result<ScalarResult, NoValue> {
    let station = if corner.is_at_start { state.meridian.first() } else { state.meridian.last() };
    let station = station.ok_or_else(|| NoValue::does_not_exist(ONLY_VON_MISES))?;
    let [left, right] = match component {
        StressComponent::Meridional => station.meridional_stress,
        StressComponent::Hoop => station.hoop_stress,
    };

    let value = if corner.is_left { left } else { right };
    Ok(ScalarResult { error_scale: largest_stress(state, component)?.copysign(value), ..ScalarResult::new(value) })
}

/// The largest stress in a convolution far from the ends of a U bellows, at the same travel or the same pressure.
///
/// Such a convolution lies between two planes of symmetry, where its roots cannot turn but are free to move radially.
/// The bellows is therefore solved again without its plain tubes, and with its end roots held in that way. All its
/// convolutions are then alike.
fn convolution_stress(case: &Case, state: &PathPoint, component: StressComponent) -> Result<f64, NoValue> {
    let not_a_bellows = || NoValue::does_not_exist("a convolution's stress needs a U bellows whose ends cannot turn");
    let tube_length = case.parameters.numbers.get("u_bellows.straight_ends").ok_or_else(not_a_bellows)?;
    if case.supports.iter().any(|support| support.rotation != Restraint::Held) {
        return Err(not_a_bellows());
    }
    if [&case.load, &case.preload].iter().any(|loads| !loads.rings.is_empty()) {
        return Err(NoValue::does_not_exist("with ring loads, the convolutions are not loaded equally"));
    }

    if case.has_plastic_history() {
        return Err(NoValue::does_not_exist("a plastic convolution's stress is given under a rising load only"));
    }

    let is_driven_by_travel = case.supports[0].axial != Restraint::Held && case.load.pressure == 0.0;
    let mut periodic = case.path_to(if is_driven_by_travel { at_same_deflection(state) } else { at_same_load(state) });

    let tube_segments = usize::from(*tube_length > 0.0);
    let convolutions = case.meridian[tube_segments..case.meridian.len() - tube_segments].to_vec();
    periodic.meridian = Meridian::new(convolutions).ok_or_else(not_a_bellows)?;
    for support in &mut periodic.supports {
        support.radial = Restraint::Free;
    }

    let solution = solve(&periodic);
    let state = solution.points.first().ok_or_else(|| NoValue::state_not_reached(&solution))?;
    largest_stress(state, component)
}
