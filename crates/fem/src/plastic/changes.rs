//! How much the results change from one run of a history to a finer one.

use super::record::{Record, RecordedState};
use crate::PathPoint;

/// A load factor, a deflection or a stress near zero, such as a small permanent set, has its error measured in this share of its
/// largest magnitude so far.
const ZERO_CROSSING_SCALE: f64 = 0.1;
/// Limit points of two runs whose loads differ by more than this are taken for different ones.
const SAME_LIMIT_POINT: f64 = 0.05;

/// The relative changes in one state.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct StateChange {
    /// The larger of the changes of the load factor and the deflection.
    pub(super) path: f64,
    pub(super) stress: f64,
    pub(super) plastic_strain: f64,
}

/// The relative changes of a run's results.
#[derive(Debug, Clone, Default)]
pub(super) struct Changes {
    /// One for each of [`Record::checked_states`] that both runs have.
    pub(super) states: Vec<StateChange>,
    /// The distance between the two load–deflection curves, if the whole curve is a result.
    pub(super) curve: f64,
    /// The change of the load at the first limit point.
    pub(super) limit_load: f64,
    pub(super) model_limit: f64,
    /// Whether one run reached a state that the other did not.
    pub(super) is_inconclusive: bool,
}

impl Changes {
    /// Compares a fine run with a coarse one.
    pub(super) fn between(coarse: &Record, fine: &Record, compares_curve: bool) -> Self {
        let peak_stress = fine.checked_states().map(|state| state.point.max_von_mises).fold(0.0, f64::max);
        let legs = fine.legs.iter().zip(&coarse.legs).filter(|_| compares_curve);
        let limit_load = coarse.limit_points.first().zip(fine.limit_points.first());
        let model_limit = coarse.model_limit.zip(fine.model_limit);
        Self {
            states: coarse
                .checked_states()
                .zip(fine.checked_states())
                .map(|(a, b)| StateChange::between(a, b, peak_stress))
                .collect(),
            curve: legs.map(|(fine, coarse)| fine.distance_from(coarse)).fold(0.0, f64::max),
            limit_load: limit_load.map_or(0.0, |(a, b)| change(a.load_factor, b.load_factor, 0.0)),
            model_limit: model_limit.map_or(0.0, |(a, b)| change(a.load_factor, b.load_factor, 0.0)),
            is_inconclusive: coarse.states.len() != fine.states.len(),
        }
    }

    /// Returns the largest of the changes that the tolerance applies to.
    pub(super) fn largest(&self) -> f64 {
        let limit_load = if self.limit_load < SAME_LIMIT_POINT { self.limit_load } else { 0.0 };
        let of_run = if self.is_inconclusive { 1.0 } else { self.curve.max(limit_load) };
        self.states.iter().map(|state| state.path).fold(of_run, f64::max)
    }

    /// Adds the changes that several refinements cause, without letting any cancel, and multiplies them by a factor.
    pub(super) fn sum(parts: &[Self], factor: f64) -> Self {
        let total = |of: &dyn Fn(&Self) -> f64| factor * parts.iter().map(of).sum::<f64>();
        let common_states = parts.iter().map(|part| part.states.len()).min().unwrap_or(0);
        let of_state = |index: usize| StateChange {
            path: total(&|part| part.states[index].path),
            stress: total(&|part| part.states[index].stress),
            plastic_strain: total(&|part| part.states[index].plastic_strain),
        };
        Self {
            states: (0..common_states).map(of_state).collect(),
            curve: total(&|part| part.curve),
            limit_load: total(&|part| part.limit_load),
            model_limit: total(&|part| part.model_limit),
            is_inconclusive: parts.iter().any(|part| part.is_inconclusive),
        }
    }
}

impl StateChange {
    fn between(coarse: &RecordedState, fine: &RecordedState, peak_stress: f64) -> Self {
        let [least_deflection, least_load] = fine.largest_so_far.map(|largest| ZERO_CROSSING_SCALE * largest);
        let (coarse, fine) = (&coarse.point, &fine.point);
        let plastic_strain =
            |point: &PathPoint| point.plastic_zone.as_ref().map_or(0.0, |zone| zone.max_plastic_strain);

        // The load is stationary at a limit point, so its deflection is known far less well, and is not compared.
        let is_limit_point = fine.tangent_stiffness == Some(0.0);
        let of_deflection =
            if is_limit_point { 0.0 } else { change(coarse.deflection, fine.deflection, least_deflection) };
        Self {
            path: change(coarse.load_factor, fine.load_factor, least_load).max(of_deflection),
            stress: change(coarse.max_von_mises, fine.max_von_mises, ZERO_CROSSING_SCALE * peak_stress),
            plastic_strain: change(plastic_strain(coarse), plastic_strain(fine), 0.0),
        }
    }
}

/// Returns the difference of two values over the larger of their magnitudes, or over `least_scale` if that is greater.
fn change(coarse: f64, fine: f64, least_scale: f64) -> f64 {
    (fine - coarse).abs() / coarse.abs().max(fine.abs()).max(least_scale).max(f64::MIN_POSITIVE)
}
