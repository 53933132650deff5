//! One run of a plastic case from rest: its preload, and then whatever its stopping rule asks for.

use super::follower::Follower;
use super::newton::PlasticNewton;
use super::permanent_set::load_to_set;
use super::record::Record;
use super::recorder::Recorder;
use super::wall::PlasticWall;
use crate::Failure;
use crate::continuation::{ControlTarget, ControlVariable};
use crate::load_step::{LoadStep, Stage};
use crate::system::MeridianMesh;
use axishell_model::{Case, PathControl};
use std::sync::Arc;

/// What is asked of a plastic case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Task {
    /// The states that its stopping rule gives.
    StoppingRule,
    /// Its load–deflection curve, under the load or its reverse, for as long as the load grows and the deflection moves
    /// one way, and at most until the start has moved by `travel`.
    Characteristic { is_reversed: bool, travel: f64 },
}

/// How finely a history is solved.
#[derive(Debug, Clone)]
pub(super) struct Resolution {
    pub(super) mesh: Arc<MeridianMesh>,
    /// How often the intervals through the wall are halved.
    pub(super) wall_level: u32,
    /// The factor on the lengths of the steps.
    pub(super) step_scale: f64,
}

/// Runs a case at one resolution. If that fails, the record says why, and keeps what came before.
pub(super) fn run(newton: &mut PlasticNewton, case: &Case, task: Task, resolution: &Resolution) -> Record {
    let mut stages = Stage::of_preload(case).chain([Stage::Load]).map(|stage| LoadStep::in_stage(case, stage));
    let first_stage = stages.next().unwrap_or_else(|| LoadStep::new(case));
    let wall = PlasticWall::new(case, &resolution.mesh, resolution.wall_level);
    let mut recorder = match Follower::at_rest(newton, first_stage, &resolution.mesh, wall, resolution.step_scale) {
        Ok(follower) => Recorder::new(follower),
        Err(failure) => return Record { failure: Some(failure), ..Record::default() },
    };

    let outcome = apply_preload(newton, &mut recorder, stages).and_then(|()| match task {
        Task::StoppingRule => follow_stopping_rule(newton, &mut recorder, case),
        Task::Characteristic { is_reversed, travel } => {
            trace_characteristic(newton, &mut recorder, is_reversed, travel)
        }
    });
    if let Err(failure) = outcome {
        let is_describable = recorder.follower.solved_in_place(newton).is_ok();
        recorder.record.stopped_at = is_describable.then(|| recorder.describe(newton));
        recorder.record.failure = Some(failure);
    }
    recorder.record
}

/// Completes each stage of the preload, and begins the one after it.
fn apply_preload<'a>(
    newton: &mut PlasticNewton,
    recorder: &mut Recorder<'a>,
    later_stages: impl Iterator<Item = LoadStep<'a>>,
) -> Result<(), Failure> {
    for load_step in later_stages {
        recorder.go_to(newton, ControlTarget::load_factor(1.0))?;
        recorder.follower.begin_stage(newton, load_step)?;
    }
    if recorder.follower.load_step.case.is_preloaded() {
        recorder.record.preloaded = Some(recorder.state_at(newton, ControlTarget::load_factor(0.0)));
    }
    Ok(())
}

fn follow_stopping_rule(newton: &mut PlasticNewton, recorder: &mut Recorder<'_>, case: &Case) -> Result<(), Failure> {
    match &case.analysis.stop {
        PathControl::History(stops) => visit(newton, recorder, stops.iter().map(|&stop| stop.into()))?,
        PathControl::Deflections(values) => visit_both_sides(newton, recorder, ControlVariable::Deflection, values)?,
        PathControl::LoadFactors(values) => visit_both_sides(newton, recorder, ControlVariable::LoadFactor, values)?,
        PathControl::PermanentSet(set) => *recorder = load_to_set(newton, recorder.clone(), *set)?,
        PathControl::TraceToDeflection(value) => {
            recorder.trace_path();
            visit(newton, recorder, [ControlTarget::deflection(*value)])?;
        }
        PathControl::TraceToLimitPoint(number) => return trace_to_limit_point(newton, recorder, *number),
        PathControl::TraceToInstability => {
            return Err(Failure::NoCriticalLoad("the buckling of a plastic wall is not computed".into()));
        }
    }

    // A case that is solved only for its path, and so seeks no limit of the model, has no use for the permanent set.
    let needs_set = matches!(case.analysis.stop, PathControl::PermanentSet(_));
    if case.analysis.model_limit || needs_set {
        match recorder.unloaded(newton) {
            Ok(Recorder { record: Record { unloaded, mut legs, indicators, steps, .. }, .. }) => {
                let record = &mut recorder.record;
                (record.unloaded, record.indicators) = (unloaded, indicators);
                record.unloading = legs.pop().filter(|_| steps > 0);
            }
            Err(failure) if needs_set => return Err(failure),
            Err(_) => {}
        }
    }
    Ok(())
}

/// Takes the part to each target in turn, and records its state there.
fn visit(
    newton: &mut PlasticNewton,
    recorder: &mut Recorder<'_>,
    targets: impl IntoIterator<Item = ControlTarget>,
) -> Result<(), Failure> {
    for target in targets {
        recorder.go_to(newton, target)?;
        let state = recorder.state_at(newton, target);
        recorder.record.states.push(state);
    }
    Ok(())
}

/// Records the first state with each value of a variable: under the load, and then under its reverse on a fresh part.
fn visit_both_sides(
    newton: &mut PlasticNewton,
    recorder: &mut Recorder<'_>,
    variable: ControlVariable,
    values: &[f64],
) -> Result<(), Failure> {
    let at_start = &recorder.follower.current;
    let (start, rate) = (at_start.state.get(variable), at_start.tangent.get(variable));
    let mut values = values.to_vec();
    values.sort_by(|a, b| (a - start).abs().total_cmp(&(b - start).abs()));
    let targets = values.into_iter().map(|value| ControlTarget { variable, value });
    let (ahead, behind): (Vec<_>, Vec<_>) = targets.partition(|target| (target.value - start) * rate >= 0.0);

    let fresh = recorder.clone();
    visit(newton, recorder, ahead)?;
    if !behind.is_empty() {
        let mut record = std::mem::replace(recorder, fresh).record;
        record.is_two_sided = !record.legs.is_empty();
        recorder.record = record;
    }
    visit(newton, recorder, behind)
}

fn trace_to_limit_point(newton: &mut PlasticNewton, recorder: &mut Recorder<'_>, number: usize) -> Result<(), Failure> {
    recorder.trace_path();
    recorder.go_towards(newton, ControlTarget::load_factor(f64::MAX), |record| record.limit_points.len() == number)?;
    recorder.end_at_last_limit_point();

    let last = recorder.record.limit_points.last().ok_or(Failure::Idle)?;
    let state = recorder.recorded(last.clone());
    recorder.record.states.push(state);
    Ok(())
}

fn trace_characteristic(
    newton: &mut PlasticNewton,
    recorder: &mut Recorder<'_>,
    is_reversed: bool,
    travel: f64,
) -> Result<(), Failure> {
    let sense = recorder.follower.current.tangent.deflection().signum() * if is_reversed { -1.0 } else { 1.0 };
    let target = ControlTarget::deflection(recorder.point()[0] + sense * travel);
    let has_turned_back = |record: &Record| {
        let nodes = record.legs.last().map_or(&[][..], |leg| &leg.0);
        matches!(nodes, [.., before, last] if (last.point[0] - before.point[0]) * sense <= 0.0)
    };
    let is_unstable = |record: &Record| !(record.limit_points.is_empty() && record.bifurcations.is_empty());

    recorder.go_towards(newton, target, |record| is_unstable(record) || has_turned_back(record))?;
    // The mesh is refined for the states that are described.
    recorder.describe(newton);
    if !recorder.record.limit_points.is_empty() {
        recorder.end_at_last_limit_point();
    } else if has_turned_back(&recorder.record) {
        recorder.record.legs.iter_mut().for_each(|leg| leg.0.truncate(leg.0.len() - 1));
    }
    Ok(())
}
