//! Driving a [`Follower`] from stop to stop, and writing what it passes into a [`Record`].

use super::curve::{Leg, Node};
use super::follower::{Follower, Passed, Step};
use super::newton::PlasticNewton;
use super::record::{Record, RecordedState};
use super::strain::PeakStrains;
use super::stress::yielded_elements;
use crate::continuation::{ControlTarget, ControlVariable, Discretisation};
use crate::load_step::Stage;
use crate::post::{Utilisation, describe};
use crate::{Cause, Failure, ModelLimit, PathPoint, PreloadEvent, PreloadEventKind};

/// A turn of the load that has not yet shown itself to be more than the ripple of the discretisation.
#[derive(Debug, Clone)]
struct LoadTurn {
    point: PathPoint,
    /// How many nodes the leg had, and how many states had been traced, when it was passed.
    counts: [usize; 2],
}

/// A follower with the record of its history. A clone can go on by itself.
#[derive(Debug, Clone)]
pub(super) struct Recorder<'a> {
    pub(super) follower: Follower<'a>,
    pub(super) record: Record,
    /// The largest displacement so far, in mm.
    largest_displacement: f64,
    /// +1 while the load factor rises, and −1 while it falls; it changes at each limit point.
    load_trend: f64,
    turn: Option<LoadTurn>,
    /// The [`LoadTurn::counts`] of the last limit point.
    last_limit_counts: [usize; 2],
    /// Whether the wall had yielded before the last step was recorded.
    has_yielded: bool,
    /// The utilisation after the last step; `None` once the model's limit is passed, or if it is not sought.
    utilisation: Option<f64>,
    /// The arc length at which the last state of a traced path was reported; `None` if the path is not traced.
    last_traced: Option<f64>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(follower: Follower<'a>) -> Self {
        let utilisation = follower.load_step.case.analysis.model_limit.then_some(0.0);
        let record = Record::default();
        // A held plate that is heated may not move at all.
        let largest_displacement = 1e-4 * follower.load_step.thickness;
        Self {
            follower,
            record,
            largest_displacement,
            load_trend: 1.0,
            turn: None,
            last_limit_counts: [0; 2],
            has_yielded: false,
            utilisation,
            last_traced: None,
        }
    }

    /// From now on, reports states all along the way.
    pub(super) fn trace_path(&mut self) {
        self.last_traced = Some(0.0);
    }

    /// Takes the part to a target, and leaves `newton` factorised there.
    pub(super) fn go_to(&mut self, newton: &mut PlasticNewton, target: ControlTarget) -> Result<(), Failure> {
        self.go_towards(newton, target, |_| false)
    }

    /// Takes the part to a target, or only until `is_far_enough` says so after a step.
    pub(super) fn go_towards(
        &mut self,
        newton: &mut PlasticNewton,
        target: ControlTarget,
        is_far_enough: impl Fn(&Record) -> bool,
    ) -> Result<(), Failure> {
        if self.is_at(target) {
            self.follower.current.reactions = self.follower.solved_in_place(newton)?.reactions;
            return Ok(());
        }
        if self.follower.head_for(newton, target)? {
            self.begin_leg();
        }

        loop {
            let before = self.point();
            let step = self.follower.step(newton, target)?;
            self.record_step(newton, step, before);
            if step.is_at_target || is_far_enough(&self.record) {
                return Ok(());
            }
            self.trace(newton);
        }
    }

    /// Tells whether the part is at a target already, but for rounding.
    fn is_at(&self, target: ControlTarget) -> bool {
        let scale = match target.variable {
            ControlVariable::Deflection => self.largest_displacement,
            ControlVariable::LoadFactor => self.follower.magnitudes.load_factor,
        };
        self.follower.remaining(target).abs() <= 1e-12 * scale
    }

    /// Returns the present [deflection, load factor].
    pub(super) fn point(&self) -> [f64; 2] {
        [self.follower.current.state.deflection(), self.follower.current.state.load_factor]
    }

    fn is_under_load(&self) -> bool {
        self.follower.load_step.stage == Stage::Load
    }

    fn begin_leg(&mut self) {
        (self.load_trend, self.turn) = (self.follower.current.tangent.load_factor.signum(), None);
        if self.is_under_load() {
            self.record.legs.push(Leg(vec![Node::new(&self.follower.current, 0.0)]));
        }
    }

    /// Describes the present state, at which `newton` must be factorised.
    pub(super) fn describe(&mut self, newton: &mut PlasticNewton) -> PathPoint {
        let Follower { load_step, wall, current, .. } = &self.follower;
        self.record.indicators.include(load_step, wall, current);
        let mut point = describe(*load_step, &mut newton.system, current, &yielded_elements(load_step, wall, current));
        if let Some(zone) = &mut point.plastic_zone {
            zone.strain_share = PeakStrains::of(load_step, current).utilisation().share;
        }
        point
    }

    /// Describes the present state, which meets a target. That value is given as it was written, without rounding.
    pub(super) fn state_at(&mut self, newton: &mut PlasticNewton, target: ControlTarget) -> RecordedState {
        let mut point = self.describe(newton);
        match target.variable {
            ControlVariable::Deflection => point.deflection = target.value,
            ControlVariable::LoadFactor => point.load_factor = target.value,
        }
        self.recorded(point)
    }

    pub(super) fn recorded(&self, point: PathPoint) -> RecordedState {
        RecordedState { point, largest_so_far: [self.largest_displacement, self.follower.magnitudes.load_factor] }
    }

    /// Records a step that began at the point `before`.
    fn record_step(&mut self, newton: &mut PlasticNewton, step: Step, before: [f64; 2]) {
        let current = &self.follower.current;
        let largest = current.mesh.max_displacements(&current.state);
        self.largest_displacement = self.largest_displacement.max(largest.radial).max(largest.axial);
        self.record.steps += 1;
        if self.is_under_load()
            && let Some(Leg(nodes)) = self.record.legs.last_mut()
        {
            nodes.push(Node::new(current, self.follower.travelled()));
        }

        self.watch_for_yield(before);
        self.watch_utilisation(step, before);
        self.watch_for_limit_point(newton, step.passed);
        if step.passed == Passed::Bifurcation {
            self.record_bifurcation(newton, before);
        }
    }

    /// Returns a place in the present stage as a limit of the model.
    fn limit_at(&self, cause: Cause, [deflection, load]: [f64; 2], estimated_error: f64) -> ModelLimit {
        let preload = self.follower.load_step.stage.preload_at(load);
        ModelLimit {
            cause,
            load_factor: if preload.is_some() { 0.0 } else { load },
            deflection,
            estimated_error,
            preload,
        }
    }

    /// Returns the change of the load factor since an earlier point, relative to its largest magnitude so far.
    fn load_change_since(&self, before: [f64; 2]) -> f64 {
        (self.point()[1] - before[1]).abs() / self.follower.magnitudes.load_factor.max(f64::MIN_POSITIVE)
    }

    fn watch_for_yield(&mut self, before: [f64; 2]) {
        if self.has_yielded {
            return;
        }
        if self.is_under_load() {
            let ([least, greatest], load) = (self.record.elastic_loads, self.point()[1]);
            self.record.elastic_loads = [least.min(load), greatest.max(load)];
        }
        if self.follower.wall.has_yielded() {
            self.has_yielded = true;
            let first_yield = self.limit_at(Cause::Yield, self.point(), self.load_change_since(before));
            self.record.first_yield = Some(first_yield.lesser(self.record.first_yield));
        }
    }

    /// Ends the search for the model's limit, if it is still going on.
    fn record_model_limit(&mut self, limit: ModelLimit) {
        if self.utilisation.take().is_some() {
            self.record.model_limit = Some(limit.lesser(self.record.model_limit));
        }
    }

    fn watch_utilisation(&mut self, step: Step, before: [f64; 2]) {
        let Some(last_share) = self.utilisation else { return };
        let Follower { load_step, current, .. } = &self.follower;
        let Utilisation { cause, share } = step.strains.utilisation().max(Utilisation::of_contact(load_step, current));
        self.utilisation = Some(share);

        if share > 1.0 {
            let (within, after) = ((1.0 - last_share) / (share - last_share), self.point());
            let place = [0, 1].map(|i| before[i] + within * (after[i] - before[i]));
            self.record_model_limit(self.limit_at(cause, place, 0.0));
        }
    }

    /// A turn of the load counts as a limit point once the load has retreated from it by more than the tolerance.
    fn watch_for_limit_point(&mut self, newton: &mut PlasticNewton, passed: Passed) {
        let load = self.point()[1];
        let retreat = self.turn.as_ref().map(|turn| (turn.point.load_factor - load) * self.load_trend);
        if retreat < Some(0.0) {
            self.turn = None;
        }
        if passed == Passed::LoadTurn && self.turn.is_none() {
            let point =
                PathPoint { stable: false, tangent_stiffness: Some(0.0), sensitivity: None, ..self.describe(newton) };
            let nodes = self.record.legs.last().map_or(0, |leg| leg.0.len());
            self.turn = Some(LoadTurn { point, counts: [nodes, self.record.traced.len()] });
        }

        let ripple = self.follower.load_step.case.analysis.tolerance * self.follower.magnitudes.load_factor;
        let Some(LoadTurn { point, counts }) = self.turn.take_if(|_| retreat > Some(ripple)) else { return };
        self.load_trend = -self.load_trend;
        self.record_model_limit(self.limit_at(Cause::Snap, [point.deflection, point.load_factor], 0.0));
        self.last_limit_counts = counts;
        self.record_critical_point(PreloadEventKind::LimitPoint, point);
    }

    fn record_bifurcation(&mut self, newton: &mut PlasticNewton, before: [f64; 2]) {
        let estimated_error = self.load_change_since(before);
        self.record_model_limit(self.limit_at(Cause::Buckling, self.point(), estimated_error));
        let point = PathPoint { estimated_error, ..self.describe(newton) };
        self.record_critical_point(PreloadEventKind::Bifurcation, point);
    }

    fn record_critical_point(&mut self, kind: PreloadEventKind, point: PathPoint) {
        match self.follower.load_step.stage.preload_at(point.load_factor) {
            Some(share) => self.record.preload_events.push(PreloadEvent { kind, share, buckled: false }),
            None if kind == PreloadEventKind::LimitPoint => self.record.limit_points.push(point),
            None => self.record.bifurcations.push(point),
        }
    }

    /// Forgets the stretch of path beyond the last limit point, which only served to confirm it.
    pub(super) fn end_at_last_limit_point(&mut self) {
        let [nodes, traced] = self.last_limit_counts;
        self.record.traced.truncate(traced);
        if let Some(Leg(all)) = self.record.legs.last_mut() {
            all.truncate(nodes);
        }
    }

    /// On a traced path, reports the present state if it is far enough from the last one.
    fn trace(&mut self, newton: &mut PlasticNewton) {
        let travelled = self.follower.travelled();
        if self.last_traced.is_some_and(|last| travelled - last > self.follower.spacing_of_traced_states()) {
            let point = self.describe(newton);
            self.record.traced.push(point);
            self.last_traced = Some(travelled);
        }
    }

    /// Returns a copy of the part after unloading it to zero load factor. Its record has only that leg, and the state.
    pub(super) fn unloaded(&self, newton: &mut PlasticNewton) -> Result<Self, Failure> {
        let record = Record { indicators: self.record.indicators.clone(), ..Record::default() };
        let mut copy = Self {
            record,
            largest_displacement: self.largest_displacement,
            utilisation: None,
            ..Self::new(self.follower.clone())
        };
        // If the load is negative on the way to zero, the unloading carries on the present leg.
        copy.record.legs.push(Leg(vec![Node::new(&copy.follower.current, copy.follower.travelled())]));

        let no_load = ControlTarget::load_factor(0.0);
        copy.go_to(newton, no_load)?;
        copy.record.unloaded = Some(copy.state_at(newton, no_load));
        Ok(copy)
    }
}
