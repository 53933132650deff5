//! A case as it stands in a test rig: what the load cell and the gauge would read.

use super::doubt::Mismatch;
use super::gauge::{Gauge, deflection_at};
use axishell_fem::{PathPoint, solve};
use axishell_model::LoadKind;
use axishell_model::{Case, Loads, Point, Stop, Theory};

/// The measured load is offset + scale·(load factor).
#[derive(Debug, Clone, Copy)]
pub(super) struct LoadCell {
    pub(super) scale: f64,
    pub(super) offset: f64,
}

/// The joint through which a machine would push: the start, or else the ring with the largest force.
fn plunger(loads: &Loads) -> usize {
    let rings = loads.rings.iter().filter(|ring| ring.force != 0.0 && loads.force == 0.0);
    rings.rev().max_by(|a, b| a.force.abs().total_cmp(&b.force.abs())).map_or(0, |ring| ring.joint)
}

impl LoadCell {
    pub(super) fn of(case: &Case, kind: LoadKind) -> Result<Self, Mismatch> {
        let joint = plunger(&case.load);
        let reading = |loads: &Loads| match kind {
            LoadKind::Pressure => loads.pressure,
            LoadKind::Force => {
                let rings = loads.rings.iter().filter(|ring| ring.joint == joint).map(|ring| ring.force);
                rings.sum::<f64>() + if joint == 0 { loads.force } else { 0.0 }
            }
        };
        let cell = Self { scale: reading(&case.load), offset: reading(&case.preload) };
        if cell.scale == 0.0 { Err(Mismatch::NoSuchLoad(kind)) } else { Ok(cell) }
    }

    pub(super) fn load(self, load_factor: f64) -> f64 {
        self.offset + self.scale * load_factor
    }
}

/// A state as the rig sees it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct View {
    pub(super) load_factor: f64,
    /// The deflection of the start.
    pub(super) start: f64,
    /// That of the gauge's place.
    pub(super) gauge: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Rig {
    pub(super) cell: LoadCell,
    pub(super) gauge: Gauge,
    pub(super) place: Point,
    /// At zero load factor.
    pub(super) rest: View,
    /// The change from there to some state in the case's own direction.
    pub(super) stroke: View,
}

impl Rig {
    /// Without a `gauge`, the deflection is that of the ring which a measured force acts on, or else of the start.
    pub(super) fn new(case: &Case, kind: LoadKind, gauge: Option<Gauge>) -> Result<Self, Mismatch> {
        let gauge = gauge.unwrap_or(Gauge::Joint(if kind == LoadKind::Force { plunger(&case.load) } else { 0 }));
        let mut rig = Self::at_rest(case, kind, gauge)?;
        rig.stroke = rig.own_stroke(case).or_else(|| rig.linear_stroke(case)).ok_or(Mismatch::PlaceIsHeld)?;
        Ok(rig)
    }

    fn at_rest(case: &Case, kind: LoadKind, gauge: Gauge) -> Result<Self, Mismatch> {
        let (cell, place) = (LoadCell::of(case, kind)?, gauge.place(case)?);
        let gauge = if place == case.meridian.joint(0) { Gauge::START } else { gauge };
        let mut rig = Self { cell, gauge, place, rest: View::default(), stroke: View::default() };
        if case.is_preloaded() {
            let preloaded = solve(&case.path_to(Stop::LoadFactors(vec![0.0]))).preloaded;
            rig.rest = preloaded.map_or(rig.rest, |state| rig.view(&state));
        }
        Ok(rig)
    }

    /// The same rig round a case that differs a little.
    pub(super) fn refitted(&self, case: &Case, kind: LoadKind) -> Result<Self, Mismatch> {
        Ok(Self { stroke: self.stroke, ..Self::at_rest(case, kind, self.gauge)? })
    }

    pub(super) fn view(&self, state: &PathPoint) -> View {
        let gauge = if self.gauge == Gauge::START { state.deflection } else { deflection_at(state, self.place) };
        View { load_factor: state.load_factor, start: state.deflection, gauge }
    }

    /// The change between two states, unless the gauge hardly moves.
    fn change(&self, from: View, to: &PathPoint) -> Option<View> {
        let (view, largest) = (self.view(to), to.meridian.iter().map(|at| at.w.abs()).fold(0.0, f64::max));
        let change =
            View { load_factor: view.load_factor, start: view.start - from.start, gauge: view.gauge - from.gauge };
        (change.gauge.abs() > 1e-9 * largest && change.load_factor != 0.0).then_some(change)
    }

    /// To the farthest of the case's own states.
    fn own_stroke(&self, case: &Case) -> Option<View> {
        let is_open_ended = matches!(case.analysis.stop, Stop::TraceToInstability | Stop::TraceToLimitPoint(_));
        let solution = solve(&Some(case.path_to(case.analysis.stop.clone())).filter(|_| !is_open_ended)?);
        let changes = solution.points.iter().filter_map(|state| self.change(self.rest, state));
        let farthest = changes.max_by(|a, b| a.gauge.abs().total_cmp(&b.gauge.abs()))?;

        // A part that snaps through may end under a load of the other sign than it began with.
        let on_the_way = solution.path.iter().filter(|[w, _]| (w - self.rest.start) * farthest.start > 0.0);
        let first = on_the_way.min_by(|a, b| (a[0] - self.rest.start).abs().total_cmp(&(b[0] - self.rest.start).abs()));
        let sense = first.map_or(farthest.load_factor, |[_, load_factor]| *load_factor);
        Some(View { load_factor: farthest.load_factor.copysign(sense), ..farthest })
    }

    fn linear_stroke(&self, case: &Case) -> Option<View> {
        let solution = solve(&case.with_theory(Theory::Linear).path_to(Stop::LoadFactors(vec![0.0, 1.0])));
        self.change(self.view(solution.points.first()?), solution.points.get(1)?)
    }

    /// The signs of the load and of the deflection in the case's own direction.
    pub(super) fn signs(&self) -> [f64; 2] {
        [(self.cell.scale * self.stroke.load_factor).signum(), self.stroke.gauge.signum()]
    }
}
