//! The meridional or the hoop stress that a formula claims to give: the largest, one at a corner, or a convolution's.

use super::value::{Figure, Found, Missing, stop_at};
use axishell_fem::{PathPoint, solve};
use axishell_model::quantity::{Component, Corner, StressPlace};
use axishell_model::{Case, Meridian, Restraint};

const ONLY_VON_MISES: &str = "with cross waves, only the von Mises stress is given";

pub(super) fn at(case: &Case, state: &PathPoint, component: Component, place: StressPlace) -> Found {
    match place {
        StressPlace::Anywhere => largest(state, component).map(Figure::new),
        StressPlace::Corner(corner) => at_corner(state, component, corner),
        StressPlace::Convolution => in_a_convolution(case, state, component),
    }
}

fn largest(state: &PathPoint, component: Component) -> Result<f64, Missing> {
    let largest = match component {
        Component::Meridional => state.max_meridional_stress,
        Component::Hoop => state.max_hoop_stress,
    };
    largest.ok_or_else(|| Missing::no_value(ONLY_VON_MISES))
}

/// The signed stress on one face at one end. It may pass through zero, so its errors are shares of the largest.
fn at_corner(state: &PathPoint, component: Component, Corner { is_at_start, is_left }: Corner) -> Found {
    let station = if is_at_start { state.meridian.first() } else { state.meridian.last() };
    let station = station.ok_or_else(|| Missing::no_value(ONLY_VON_MISES))?;
    let [left, right] = match component {
        Component::Meridional => station.meridional_stress,
        Component::Hoop => station.hoop_stress,
    };

    let value = if is_left { left } else { right };
    Ok(Figure { scale: largest(state, component)?.copysign(value), ..Figure::new(value) })
}

/// The largest stress in a convolution far from the ends of a U bellows, at the same travel or the same pressure.
///
/// Such a convolution lies between two planes of symmetry, where its roots cannot turn but are free to move radially.
/// The bellows is therefore solved again without its plain tubes, and with its end roots held in that way. All its
/// convolutions are then alike.
fn in_a_convolution(case: &Case, state: &PathPoint, component: Component) -> Found {
    let not_a_bellows = || Missing::no_value("a convolution's stress needs a U bellows whose ends cannot turn");
    let tubes = case.keys.numbers.get("u_bellows.straight_ends").map(|length| usize::from(*length > 0.0));
    let tubes =
        tubes.filter(|_| case.supports.iter().all(|end| end.rotation == Restraint::Held)).ok_or_else(not_a_bellows)?;
    if [&case.load, &case.preload].iter().any(|loads| !loads.rings.is_empty()) {
        return Err(Missing::no_value("with ring loads, the convolutions are not alike"));
    }

    let is_driven_by_travel = case.supports[0].axial != Restraint::Held && case.load.pressure == 0.0;
    let mut periodic = case.path_to(stop_at(state, !is_driven_by_travel));
    periodic.meridian =
        Meridian::new(case.meridian[tubes..case.meridian.len() - tubes].to_vec()).ok_or_else(not_a_bellows)?;
    periodic.supports.iter_mut().for_each(|end| end.radial = Restraint::Free);

    let solution = solve(&periodic);
    let state = solution.points.first().ok_or_else(|| Missing::unreached(&solution))?;
    largest(state, component).map(Figure::new)
}
