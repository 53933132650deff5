//! The load factor at each of many readings of a gauge.

use super::gauge::Gauge;
use super::rig::{Rig, View};
use axishell_fem::{Failure, PathPoint, solve};
use axishell_model::{Case, Stop};

/// Up to so many deflections are each solved for. Of more, most are interpolated.
const SOLVED_DIRECTLY: usize = 64;
const MOST_SECANT_STEPS: usize = 25;

/// The model at one reading.
#[derive(Debug, Clone, Copy)]
pub(super) struct State {
    pub(super) view: View,
    /// d(load factor)/d(reading).
    pub(super) stiffness: f64,
    /// The estimated relative error.
    pub(super) error: f64,
}

pub(super) struct Simulation<'a> {
    case: &'a Case,
    rig: &'a Rig,
    /// Why the path did not reach every reading, if it did not.
    pub(super) failure: Option<Failure>,
}

/// Hermite's cubic between two states.
fn between(from: &State, to: &State, gauge: f64) -> State {
    let width = to.view.gauge - from.view.gauge;
    let (t, secant) = ((gauge - from.view.gauge) / width, (to.view.load_factor - from.view.load_factor) / width);
    let bend = (1.0 - t) * (from.stiffness - secant) - t * (to.stiffness - secant);
    let mix = |a: f64, b: f64| a + t * (b - a);

    let load_factor = mix(from.view.load_factor, to.view.load_factor) + width * t * (1.0 - t) * bend;
    let view = View { load_factor, start: mix(from.view.start, to.view.start), gauge };
    State { view, stiffness: mix(from.stiffness, to.stiffness), error: from.error.max(to.error) }
}

impl<'a> Simulation<'a> {
    pub(super) fn new(case: &'a Case, rig: &'a Rig) -> Self {
        Self { case, rig, failure: None }
    }

    /// The first state of the path with each value of the start's deflection, or of the load factor.
    fn path_at(&mut self, values: &[f64], by_load: bool) -> Vec<Option<PathPoint>> {
        let mut distinct = values.to_vec();
        distinct.sort_by(f64::total_cmp);
        distinct.dedup();
        let stop = if by_load { Stop::LoadFactors(distinct) } else { Stop::Deflections(distinct) };
        let solution = solve(&self.case.path_to(stop));
        self.failure = self.failure.take().or(solution.failure);

        let measure = |state: &PathPoint| if by_load { state.load_factor } else { state.deflection };
        values.iter().map(|value| solution.points.iter().find(|state| measure(state) == *value).cloned()).collect()
    }

    fn solved(&mut self, readings: &[f64]) -> Vec<Option<State>> {
        if self.rig.gauge != Gauge::START {
            return self.by_secants(readings);
        }
        let states = self.path_at(readings, false).into_iter();
        let state = |at: PathPoint| State {
            view: self.rig.view(&at),
            stiffness: at.tangent_stiffness.unwrap_or(0.0),
            error: at.estimated_error,
        };
        states.map(|at| at.map(state)).collect()
    }

    /// A gauge elsewhere is brought to each reading by the secant method on the start's deflection or, if the
    /// start is held, on the load factor.
    fn by_secants(&mut self, readings: &[f64]) -> Vec<Option<State>> {
        let (rest, stroke) = (self.rig.rest, self.rig.stroke);
        let by_load = stroke.start.abs() < 1e-3 * stroke.gauge.abs();
        let control = |view: &View| if by_load { view.load_factor } else { view.start };
        let first_guess = |reading: &f64| control(&rest) + (reading - rest.gauge) * control(&stroke) / stroke.gauge;

        let mut found = vec![None; readings.len()];
        let mut open: Vec<(usize, View, f64)> =
            readings.iter().enumerate().map(|(i, at)| (i, rest, first_guess(at))).collect();
        for _ in 0..MOST_SECANT_STEPS {
            if open.is_empty() {
                break;
            }
            let states = self.path_at(&open.iter().map(|trial| trial.2).collect::<Vec<f64>>(), by_load);
            for ((index, before, _), state) in std::mem::take(&mut open).into_iter().zip(states) {
                let Some((view, error)) = state.map(|at| (self.rig.view(&at), at.estimated_error)) else { continue };
                let (miss, run) = (readings[index] - view.gauge, view.gauge - before.gauge);
                let stiffness = (view.load_factor - before.load_factor) / run;

                if run.abs() <= 1e-3 * (view.gauge - rest.gauge).abs() && miss.abs() <= run.abs() {
                    let view =
                        View { load_factor: view.load_factor + stiffness * miss, gauge: readings[index], ..view };
                    found[index] = Some(State { view, stiffness, error }).filter(|_| stiffness.is_finite());
                } else {
                    // A step that is too short would leave the slope to rounding.
                    let step = miss.abs().max(1e-5 * (view.gauge - rest.gauge).abs()).copysign(miss);
                    let next = control(&view) + step * (control(&view) - control(&before)) / run;
                    open.extend(next.is_finite().then_some((index, view, next)));
                }
            }
        }
        found
    }

    /// Some of the ascending readings are solved for. A gap between two is interpolated once its middle shows
    /// that to be within the case's tolerance, and is otherwise halved.
    fn interpolated(&mut self, readings: &[f64]) -> Vec<Option<State>> {
        let last = readings.len() - 1;
        let mut nodes: Vec<usize> = (0..last).step_by(last.div_ceil(SOLVED_DIRECTLY).max(1)).chain([last]).collect();
        let mut gaps: Vec<[usize; 2]> = nodes.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let mut states: Vec<Option<State>> = vec![None; readings.len()];
        let mut unchecked: Vec<[usize; 2]> = Vec::new();

        while !nodes.is_empty() {
            let solved = self.solved(&nodes.iter().map(|&node| readings[node]).collect::<Vec<f64>>());
            nodes.iter().zip(solved).for_each(|(&node, state)| states[node] = state);

            for [low, high] in std::mem::take(&mut unchecked) {
                let middle = (low + high) / 2;
                let [Some(from), Some(at), Some(to)] = [low, middle, high].map(|index| states[index]) else { continue };
                let miss = between(&from, &to, at.view.gauge).view.load_factor - at.view.load_factor;
                let size = from.view.load_factor.abs().max(to.view.load_factor.abs());
                let is_central = (at.view.gauge - from.view.gauge).min(to.view.gauge - at.view.gauge)
                    > 0.1 * (to.view.gauge - from.view.gauge);

                if miss.abs() <= self.case.analysis.tolerance * size && is_central {
                    (low + 1..middle).for_each(|index| states[index] = Some(between(&from, &at, readings[index])));
                    (middle + 1..high).for_each(|index| states[index] = Some(between(&at, &to, readings[index])));
                } else {
                    gaps.extend([[low, middle], [middle, high]]);
                }
            }

            let is_open = |&[low, high]: &[usize; 2]| high > low + 1 && states[low].and(states[high]).is_some();
            unchecked = gaps.drain(..).filter(is_open).collect();
            nodes = unchecked.iter().map(|[low, high]| (low + high) / 2).collect();
        }
        states
    }

    /// The model at each reading, in any order; `None` where its path does not get.
    pub(super) fn at(&mut self, readings: &[f64]) -> Vec<Option<State>> {
        let mut distinct = readings.to_vec();
        distinct.sort_by(f64::total_cmp);
        distinct.dedup();

        let states = self.interpolated(&distinct);
        readings.iter().map(|reading| states[distinct.partition_point(|other| other < reading)]).collect()
    }
}
