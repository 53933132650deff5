//! What a load cell and a deflection gauge would read on the modelled part.

use super::gauge::{GaugePosition, deflection_at};
use crate::numerics::by_magnitude;
use crate::validation::warning::ValidationError;
use axishell_fem::{PathPoint, solve};
use axishell_model::{Case, LoadKind, Loads, PathControl, Point, Theory};

/// The linear relation between the load factor and the measured pressure or force.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LoadCell {
    /// The change of the reading for each unit of the load factor, in MPa or N. It is not zero.
    pub(crate) per_load_factor: f64,
    /// The reading at zero load factor, in MPa or N.
    pub(crate) preload: f64,
}

impl LoadCell {
    /// The relation that leaves a value as it is.
    pub(crate) const IDENTITY: Self = Self { per_load_factor: 1.0, preload: 0.0 };

    /// Returns the load cell for one kind of load, or fails if the case's load has none of that kind.
    pub(crate) fn of(case: &Case, kind: LoadKind) -> Result<Self, ValidationError> {
        let joint = loaded_joint(&case.load);
        let measured = |loads: &Loads| match kind {
            LoadKind::Pressure => loads.pressure,
            LoadKind::Force => {
                let ring_forces = loads.rings.iter().filter(|ring| ring.joint == joint).map(|ring| ring.force);
                ring_forces.sum::<f64>() + if joint == 0 { loads.force } else { 0.0 }
            }
        };
        let cell = Self { per_load_factor: measured(&case.load), preload: measured(&case.preload) };
        if cell.per_load_factor == 0.0 { Err(ValidationError::NoSuchLoad(kind)) } else { Ok(cell) }
    }

    pub(crate) fn reading(self, load_factor: f64) -> f64 {
        self.preload + self.per_load_factor * load_factor
    }

    pub(crate) fn load_factor(self, reading: f64) -> f64 {
        (reading - self.preload) / self.per_load_factor
    }
}

/// The joint through which a testing machine would push: the start, or else the ring with the largest force.
fn loaded_joint(loads: &Loads) -> usize {
    if loads.force != 0.0 {
        return 0;
    }
    let loaded_rings = loads.rings.iter().filter(|ring| ring.force != 0.0);
    loaded_rings.rev().max_by(|a, b| by_magnitude(&a.force, &b.force)).map_or(0, |ring| ring.joint)
}

/// A state of the model, or a change of state, reduced to what matters in a test.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Response {
    pub(super) load_factor: f64,
    /// The deflection of the meridian's start, in mm.
    pub(crate) start_deflection: f64,
    /// The deflection at the gauge, in mm.
    pub(super) gauge_deflection: f64,
}

/// The instruments of a test, as they would read the modelled part.
#[derive(Debug, Clone)]
pub(crate) struct MeasurementModel {
    pub(crate) load_cell: LoadCell,
    pub(crate) gauge: GaugePosition,
    /// The gauge's point on the undeformed meridian.
    pub(super) gauge_point: Point,
    /// The response at zero load factor, which is not zero if a preload acts.
    pub(crate) at_rest: Response,
    /// The change of the response from rest to a state in the case's direction of loading. It gives signs and scales.
    pub(super) stroke: Response,
}

impl MeasurementModel {
    /// Places the instruments on a case. By default the gauge is where a measured force acts, or else at the start.
    pub(super) fn new(case: &Case, kind: LoadKind, gauge: Option<GaugePosition>) -> Result<Self, ValidationError> {
        let default_joint = if kind == LoadKind::Force { loaded_joint(&case.load) } else { 0 };
        let mut model = Self::without_stroke(case, kind, gauge.unwrap_or(GaugePosition::Joint(default_joint)))?;
        let stroke = model.stroke_of_case(case).or_else(|| model.linear_stroke(case));
        model.stroke = stroke.ok_or(ValidationError::GaugeDoesNotMove)?;
        Ok(model)
    }

    /// Places the same instruments on a case that differs only a little, without solving for its stroke again.
    pub(crate) fn for_similar_case(&self, case: &Case, kind: LoadKind) -> Result<Self, ValidationError> {
        Ok(Self { stroke: self.stroke, ..Self::without_stroke(case, kind, self.gauge)? })
    }

    pub(super) fn response(&self, state: &PathPoint) -> Response {
        let gauge_deflection =
            if self.gauge == GaugePosition::START { state.deflection } else { deflection_at(state, self.gauge_point) };
        Response { load_factor: state.load_factor, start_deflection: state.deflection, gauge_deflection }
    }

    /// Returns the signs that the load cell and the gauge show when the part is loaded in the case's direction.
    pub(super) fn expected_signs(&self) -> [f64; 2] {
        [(self.load_cell.per_load_factor * self.stroke.load_factor).signum(), self.stroke.gauge_deflection.signum()]
    }

    fn without_stroke(case: &Case, kind: LoadKind, gauge: GaugePosition) -> Result<Self, ValidationError> {
        let load_cell = LoadCell::of(case, kind)?;
        let gauge_point = gauge.locate(case)?;
        let gauge = if gauge_point == case.meridian.joint(0) { GaugePosition::START } else { gauge };

        let mut model =
            Self { load_cell, gauge, gauge_point, at_rest: Response::default(), stroke: Response::default() };
        if case.is_preloaded()
            && let Some(preloaded) = solve(&case.path_to(PathControl::LoadFactors(vec![0.0]))).preloaded
        {
            model.at_rest = model.response(&preloaded);
        }
        Ok(model)
    }

    /// The change of the response from `rest` to a state, unless the state is unloaded or the gauge hardly moves.
    fn change_from(&self, rest: Response, state: &PathPoint) -> Option<Response> {
        let response = self.response(state);
        let change = Response {
            load_factor: response.load_factor,
            start_deflection: response.start_deflection - rest.start_deflection,
            gauge_deflection: response.gauge_deflection - rest.gauge_deflection,
        };
        let largest_deflection = state.meridian.iter().map(|station| station.w.abs()).fold(0.0, f64::max);
        (change.gauge_deflection.abs() > 1e-9 * largest_deflection && change.load_factor != 0.0).then_some(change)
    }

    /// The stroke to the farthest state that the case asks for. A trace to an instability has no such state.
    fn stroke_of_case(&self, case: &Case) -> Option<Response> {
        if matches!(case.analysis.stop, PathControl::TraceToInstability | PathControl::TraceToLimitPoint(_)) {
            return None;
        }
        let case = if case.has_plastic_history() { &case.elastic() } else { case };
        let solution = solve(&case.path_to(case.analysis.stop.clone()));
        let changes = solution.points.iter().filter_map(|state| self.change_from(self.at_rest, state));
        let farthest = changes.max_by(|a, b| by_magnitude(&a.gauge_deflection, &b.gauge_deflection))?;

        // A part that snaps through may end under a load of the other sign than it began with.
        let travel = |[deflection, _]: &[f64; 2]| deflection - self.at_rest.start_deflection;
        let on_the_way = solution.path.iter().filter(|point| travel(point) * farthest.start_deflection > 0.0);
        let first_step = on_the_way.min_by(|a, b| by_magnitude(&travel(a), &travel(b)));
        let first_load_factor = first_step.map_or(farthest.load_factor, |[_, load_factor]| *load_factor);
        Some(Response { load_factor: farthest.load_factor.copysign(first_load_factor), ..farthest })
    }

    /// The stroke to a load factor of 1 in the linear theory.
    fn linear_stroke(&self, case: &Case) -> Option<Response> {
        let solution =
            solve(&case.elastic().with_theory(Theory::Linear).path_to(PathControl::LoadFactors(vec![0.0, 1.0])));
        self.change_from(self.response(solution.points.first()?), solution.points.get(1)?)
    }
}
