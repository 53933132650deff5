//! The model's load at each of many readings of a deflection gauge.

use super::gauge::GaugePosition;
use super::instruments::{MeasurementModel, Response};
use crate::numerics::sorted_distinct;
use axishell_fem::{Failure, PathPoint, solve};
use axishell_model::{Case, PathControl};

/// Up to about so many readings are each solved for. Of more, most are interpolated.
const DIRECT_SOLUTIONS: usize = 64;
const MAX_SECANT_STEPS: usize = 25;

/// The model's state at one reading of the gauge.
#[derive(Debug, Clone, Copy)]
pub(crate) struct GaugeState {
    gauge_deflection: f64,
    /// The deflection of the meridian's start, in mm.
    pub(crate) start_deflection: f64,
    pub(crate) load_factor: f64,
    /// d(load factor)/d(deflection at the gauge), in 1/mm.
    pub(crate) stiffness: f64,
    /// The estimated relative error of the solution.
    pub(crate) estimated_error: f64,
}

impl GaugeState {
    fn new(response: Response, stiffness: f64, estimated_error: f64) -> Self {
        let Response { load_factor, start_deflection, gauge_deflection } = response;
        Self { gauge_deflection, start_deflection, load_factor, stiffness, estimated_error }
    }

    /// Interpolates between two states: the load factor by Hermite's cubic, and the rest linearly.
    fn between(from: &Self, to: &Self, gauge_deflection: f64) -> Self {
        let width = to.gauge_deflection - from.gauge_deflection;
        let t = (gauge_deflection - from.gauge_deflection) / width;
        let linear = |a: f64, b: f64| a + t * (b - a);

        let secant = (to.load_factor - from.load_factor) / width;
        let bulge = (1.0 - t) * (from.stiffness - secant) - t * (to.stiffness - secant);
        Self {
            gauge_deflection,
            start_deflection: linear(from.start_deflection, to.start_deflection),
            load_factor: linear(from.load_factor, to.load_factor) + width * t * (1.0 - t) * bulge,
            stiffness: linear(from.stiffness, to.stiffness),
            estimated_error: from.estimated_error.max(to.estimated_error),
        }
    }
}

/// The variable that is prescribed to bring the gauge to a reading.
#[derive(Debug, Clone, Copy)]
enum ControlVariable {
    StartDeflection,
    LoadFactor,
}

impl ControlVariable {
    fn of(self, response: &Response) -> f64 {
        match self {
            Self::StartDeflection => response.start_deflection,
            Self::LoadFactor => response.load_factor,
        }
    }
}

/// A secant iteration towards one reading.
struct SecantSearch {
    reading_index: usize,
    previous: Response,
    /// The value of the control variable to solve at next.
    trial: f64,
}

/// Solves a case at readings of a gauge, and remembers why any is not reached.
pub(crate) struct GaugeSimulation<'a> {
    case: &'a Case,
    instruments: &'a MeasurementModel,
    /// The first failure of the solver, if there was one.
    pub(crate) failure: Option<Failure>,
}

impl<'a> GaugeSimulation<'a> {
    pub(crate) fn new(case: &'a Case, instruments: &'a MeasurementModel) -> Self {
        Self { case, instruments, failure: None }
    }

    /// Returns the state at each reading, or `None` where the path does not get. The readings may be in any order, and
    /// there must be at least one.
    pub(crate) fn at_readings(&mut self, readings: &[f64]) -> Vec<Option<GaugeState>> {
        let ascending = sorted_distinct(readings.iter().copied());
        let states = self.solve_and_interpolate(&ascending);
        readings.iter().map(|reading| states[ascending.partition_point(|other| other < reading)]).collect()
    }

    /// Solves at some of the ascending readings, and interpolates the others.
    ///
    /// An interval between two solved readings is interpolated once a solution at its middle shows that to be within the
    /// case's tolerance. Otherwise it is halved.
    fn solve_and_interpolate(&mut self, readings: &[f64]) -> Vec<Option<GaugeState>> {
        let last = readings.len() - 1;
        let nodes: Vec<usize> = (0..last).step_by(last.div_ceil(DIRECT_SOLUTIONS).max(1)).chain([last]).collect();
        let mut states: Vec<Option<GaugeState>> = vec![None; readings.len()];
        self.solve_into(&mut states, readings, &nodes);

        let mut intervals: Vec<[usize; 2]> = nodes.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        loop {
            intervals.retain(|&[low, high]| high > low + 1 && states[low].is_some() && states[high].is_some());
            if intervals.is_empty() {
                return states;
            }
            let middles: Vec<usize> = intervals.iter().map(|[low, high]| (low + high) / 2).collect();
            self.solve_into(&mut states, readings, &middles);

            for ([low, high], middle) in std::mem::take(&mut intervals).into_iter().zip(middles) {
                let [Some(from), Some(centre), Some(to)] = [low, middle, high].map(|i| states[i]) else { continue };
                if !self.interpolates_well(&from, &centre, &to) {
                    intervals.extend([[low, middle], [middle, high]]);
                    continue;
                }
                for index in low + 1..middle {
                    states[index] = Some(GaugeState::between(&from, &centre, readings[index]));
                }
                for index in middle + 1..high {
                    states[index] = Some(GaugeState::between(&centre, &to, readings[index]));
                }
            }
        }
    }

    /// Whether the cubic between two states meets a third within the tolerance, at a place well clear of both.
    fn interpolates_well(&self, from: &GaugeState, centre: &GaugeState, to: &GaugeState) -> bool {
        let error = GaugeState::between(from, to, centre.gauge_deflection).load_factor - centre.load_factor;
        let load_scale = from.load_factor.abs().max(to.load_factor.abs());
        let clearance =
            (centre.gauge_deflection - from.gauge_deflection).min(to.gauge_deflection - centre.gauge_deflection);
        let is_central = clearance > 0.1 * (to.gauge_deflection - from.gauge_deflection);
        error.abs() <= self.case.analysis.tolerance * load_scale && is_central
    }

    /// Solves at the readings with the given indices, and stores the states under those indices.
    fn solve_into(&mut self, states: &mut [Option<GaugeState>], readings: &[f64], indices: &[usize]) {
        let chosen: Vec<f64> = indices.iter().map(|&index| readings[index]).collect();
        let solved = if self.instruments.gauge == GaugePosition::START {
            self.solve_for_gauge_at_start(&chosen)
        } else {
            self.solve_by_secant_method(&chosen)
        };
        for (&index, state) in indices.iter().zip(solved) {
            states[index] = state;
        }
    }

    fn solve_for_gauge_at_start(&mut self, readings: &[f64]) -> Vec<Option<GaugeState>> {
        let points = self.solve_path(ControlVariable::StartDeflection, readings);
        let gauge_state = |point: PathPoint| {
            let stiffness = point.tangent_stiffness.unwrap_or(0.0);
            GaugeState::new(self.instruments.response(&point), stiffness, point.estimated_error)
        };
        points.into_iter().map(|point| point.map(gauge_state)).collect()
    }

    /// Brings a gauge elsewhere on the part to each reading. All searches advance together, so that each round is one
    /// pass along the path.
    fn solve_by_secant_method(&mut self, readings: &[f64]) -> Vec<Option<GaugeState>> {
        let MeasurementModel { at_rest, stroke, .. } = *self.instruments;
        let is_start_held = stroke.start_deflection.abs() < 1e-3 * stroke.gauge_deflection.abs();
        let control = if is_start_held { ControlVariable::LoadFactor } else { ControlVariable::StartDeflection };

        let start_search = |(reading_index, reading): (usize, &f64)| {
            let change = (reading - at_rest.gauge_deflection) * control.of(&stroke) / stroke.gauge_deflection;
            SecantSearch { reading_index, previous: at_rest, trial: control.of(&at_rest) + change }
        };
        let mut searches: Vec<SecantSearch> = readings.iter().enumerate().map(start_search).collect();
        let mut states = vec![None; readings.len()];

        for _ in 0..MAX_SECANT_STEPS {
            if searches.is_empty() {
                break;
            }
            let trials: Vec<f64> = searches.iter().map(|search| search.trial).collect();
            let points = self.solve_path(control, &trials);

            for (search, point) in std::mem::take(&mut searches).into_iter().zip(points) {
                let Some(point) = point else { continue };
                let SecantSearch { reading_index, previous, .. } = search;
                let current = self.instruments.response(&point);
                let remaining = readings[reading_index] - current.gauge_deflection;
                let last_step = current.gauge_deflection - previous.gauge_deflection;
                let travel = (current.gauge_deflection - at_rest.gauge_deflection).abs();

                // Once the secant is short, it serves as the tangent, and covers what remains.
                if last_step.abs() <= 1e-3 * travel && remaining.abs() <= last_step.abs() {
                    let stiffness = (current.load_factor - previous.load_factor) / last_step;
                    let load_factor = current.load_factor + stiffness * remaining;
                    let at_reading = Response { load_factor, gauge_deflection: readings[reading_index], ..current };
                    states[reading_index] =
                        stiffness.is_finite().then(|| GaugeState::new(at_reading, stiffness, point.estimated_error));
                    continue;
                }

                // A step that is too short would leave the slope to rounding.
                let step = remaining.abs().max(1e-5 * travel).copysign(remaining);
                let trial = control.of(&current) + step * (control.of(&current) - control.of(&previous)) / last_step;
                if trial.is_finite() {
                    searches.push(SecantSearch { reading_index, previous: current, trial });
                }
            }
        }
        states
    }

    /// The first state of the path at each value of the control variable, or `None` where the path does not get.
    fn solve_path(&mut self, control: ControlVariable, values: &[f64]) -> Vec<Option<PathPoint>> {
        let targets = sorted_distinct(values.iter().copied());
        let solution = solve(&self.case.path_to(match control {
            ControlVariable::StartDeflection => PathControl::Deflections(targets),
            ControlVariable::LoadFactor => PathControl::LoadFactors(targets),
        }));
        self.failure = self.failure.take().or(solution.failure);

        let value_at = |point: &PathPoint| match control {
            ControlVariable::StartDeflection => point.deflection,
            ControlVariable::LoadFactor => point.load_factor,
        };
        values.iter().map(|value| solution.points.iter().find(|point| value_at(point) == *value).cloned()).collect()
    }
}
