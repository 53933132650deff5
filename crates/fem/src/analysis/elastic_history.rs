//! The places on the elastic path that a load history visits.
//!
//! An elastic part has no memory, so every history moves to and fro on one path. That path has two sides, which leave
//! zero load factor under the load and under its reverse. Each is traced once, as far as any stop needs.

use super::shell_model::ShellModel;
use crate::Failure;
use crate::continuation::{ArcLengthSolver, ArcStep, ControlTarget, ControlVariable};
use axishell_model::HistoryStop;

/// A stop of a history, within one step of one side of the path.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    /// The index of the stop in the history.
    pub(super) stop: usize,
    /// The index of the step, counted outwards from zero load factor.
    pub(super) step: usize,
    /// The path parameter τ within that step.
    tau: f64,
    pub(super) target: ControlTarget,
}

/// One side of the path, as far as it has been traced.
pub(super) struct Side<'a, D: ShellModel> {
    solver: ArcLengthSolver<'a, D>,
    steps: Vec<ArcStep<D>>,
    places: Vec<Place>,
}

impl<'a, D: ShellModel> Side<'a, D> {
    /// Returns a solver that gives out the same steps again, and the places on them, the nearest last.
    pub(super) fn rewound(mut self) -> (ArcLengthSolver<'a, D>, Vec<Place>) {
        self.places.sort_by(|a, b| b.step.cmp(&a.step).then(b.tau.total_cmp(&a.tau)));
        (self.solver.repeating(self.steps), self.places)
    }
}

/// Where a history goes.
pub(super) struct Itinerary<'a, D: ShellModel> {
    /// The side under the load, and the side under its reverse.
    pub(super) sides: [Side<'a, D>; 2],
    /// The stops at which the part is back at zero load factor, where it began.
    pub(super) stops_at_rest: Vec<usize>,
    /// Why the history cannot be finished. The stop that is not reached lies beyond every step of its side.
    pub(super) failure: Option<Failure>,
    /// The side and the place at which the part is; `None` at rest.
    position: Option<(usize, Place)>,
}

impl<'a, D: ShellModel> Itinerary<'a, D> {
    /// Finds each stop in turn, with one solver for each side.
    pub(super) fn plan(solvers: [ArcLengthSolver<'a, D>; 2], stops: &[HistoryStop]) -> Self {
        let rest = solvers[0].current.clone();
        let sides = solvers.map(|solver| Side { solver, steps: Vec::new(), places: Vec::new() });
        let mut itinerary = Self { sides, stops_at_rest: Vec::new(), failure: None, position: None };

        for (stop, target) in stops.iter().map(|&stop| ControlTarget::from(stop)).enumerate() {
            let at_rest = [&rest.state, &rest.tangent].map(|state| state.get(target.variable));
            itinerary.go_to(stop, target, at_rest);
            match itinerary.position {
                Some((side, place)) => itinerary.sides[side].places.push(place),
                None => itinerary.stops_at_rest.push(stop),
            }
            if itinerary.failure.is_some() {
                break;
            }
        }
        itinerary
    }

    /// Moves to the next state that meets a target. `at_rest` is the value of the target's variable at zero load
    /// factor, and its rate along the first side.
    fn go_to(&mut self, stop: usize, target: ControlTarget, [rest_value, rest_rate]: [f64; 2]) {
        let Some((side, place)) = self.position else {
            if target.value != rest_value {
                let side = usize::from((target.value - rest_value) * rest_rate < 0.0);
                self.go_outwards(side, 0, stop, target, target.value - rest_value);
            }
            return;
        };

        let cubic = self.sides[side].steps[place.step].cubic(target.variable);
        let is_same_variable = place.target.variable == target.variable;
        let remaining = target.value - if is_same_variable { place.target.value } else { cubic.at(place.tau) };
        // A lower load lies backwards even where the load is falling, since that is where the part would go.
        let outward_rate = match target.variable {
            ControlVariable::LoadFactor => [1.0, -1.0][side],
            ControlVariable::Deflection => cubic.rise(),
        };
        if remaining == 0.0 {
            self.position = Some((side, Place { stop, ..place }));
            return;
        } else if remaining * outward_rate > 0.0 {
            return self.go_outwards(side, place.step, stop, target, remaining);
        }

        let steps = &self.sides[side].steps[..=place.step];
        let passes = |step: &ArcStep<D>| (target.value - step.from.state.get(target.variable)) * remaining <= 0.0;
        let found = steps.iter().rposition(passes);
        if target.value == rest_value && found.is_none_or(|step| step == 0) {
            self.position = None;
        } else if let Some(step) = found {
            self.position = Some((side, Place { stop, step, tau: steps[step].tau_at(target), target }));
        } else {
            self.go_outwards(1 - side, 0, stop, target, remaining);
        }
    }

    /// Moves away from zero load factor, from the step `first` on. `remaining` is the change that the target needs.
    fn go_outwards(&mut self, side: usize, first: usize, stop: usize, target: ControlTarget, remaining: f64) {
        let Side { solver, steps, .. } = &mut self.sides[side];
        for step in first.. {
            if step == steps.len() {
                match solver.next_step(Some(target)) {
                    Ok(next) => steps.push(next),
                    Err(failure) => {
                        self.failure = Some(failure);
                        self.position = Some((side, Place { stop, step: usize::MAX, tau: 0.0, target }));
                        return;
                    }
                }
            }
            if (target.value - steps[step].to.state.get(target.variable)) * remaining <= 0.0 {
                self.position = Some((side, Place { stop, step, tau: steps[step].tau_at(target), target }));
                return;
            }
        }
    }
}
