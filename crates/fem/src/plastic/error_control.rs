//! Bringing a plastic history to its tolerance.
//!
//! The error has three sources: the mesh, the points through the wall, and the steps. The whole history is run again
//! with one of them refined at a time, and the finer run is always kept. Each converges at first order or better, so
//! the change that a refinement causes bounds the error that it leaves. The estimate is the sum of the last change from
//! each source, so that none can hide another.

use super::changes::Changes;
use super::newton::{PlasticNewton, StepProblem};
use super::record::Record;
use super::run::{Resolution, Task, run};
use super::wall::PlasticWall;
use crate::continuation::Discretisation;
use crate::load_step::LoadStep;
use crate::results::PlasticDiscretisation;
use crate::system::MeridianMesh;
use crate::{Failure, PathPoint};
use axishell_model::{Analysis, Case};
use std::sync::Arc;

/// The factor on the estimate. The mesh converges at just first order at a hinge, where the change equals the error.
const SAFETY_FACTOR: f64 = 1.25;
/// The mesh and the wall are each refined, while the runs are still cheap, until they use this share of the tolerance.
const FIRST_SHARE: f64 = 0.6;
const MAX_FIRST_ROUNDS: usize = 4;
const MAX_RETRIES: usize = 2;
/// At the default tolerance, refinement ends after this many updates of a group of fibres, which take some seconds.
const WORK_LIMIT: f64 = 6e7;
/// A large part may instead take this many times the work of its coarsest run.
const WORK_RATIO: f64 = 25.0;
/// The wall has at most 8·2⁶ + 1 points.
const MAX_WALL_LEVEL: u32 = 6;
/// A state that misses the tolerance is reported with its error and a warning, unless its error is above this.
const MAX_REPORTED_ERROR: f64 = 0.1;

/// A source of error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Source {
    Mesh,
    Wall,
    Steps,
}

impl Source {
    const ALL: [Self; 3] = [Self::Mesh, Self::Wall, Self::Steps];
}

/// The finest run of a history, in which every state carries its estimated error.
#[derive(Debug)]
pub(crate) struct ConvergedHistory {
    pub(crate) record: Record,
    /// The estimated error of the load–deflection curve, if the whole curve is a result.
    pub(crate) curve_error: f64,
    pub(crate) discretisation: PlasticDiscretisation,
    /// The number of Newton iterations of all runs.
    pub(crate) iterations: usize,
}

/// Solves a plastic case to its tolerance, or as near as the limit on the work allows.
///
/// Fails only if no mesh can be made. Any other failure is in the record, with the states that came before it.
pub(crate) fn solve_to_tolerance(case: &Case, task: Task) -> Result<ConvergedHistory, Failure> {
    let mut control = ErrorControl::start(case, task)?;
    let tolerance = case.analysis.tolerance;

    for source in [Source::Mesh, Source::Wall] {
        for _ in 0..MAX_FIRST_ROUNDS {
            control.refine(source)?;
            if control.error_from(source) <= FIRST_SHARE * tolerance || !control.may_go_on() {
                break;
            }
        }
    }
    control.refine(Source::Steps)?;

    while control.may_go_on() && control.estimate().largest() > tolerance {
        let Some(source) = control.worst_source() else { break };
        control.refine(source)?;
    }
    Ok(control.finish())
}

/// The finest run so far, and the changes that led to it.
struct ErrorControl<'a> {
    case: &'a Case,
    task: Task,
    newton: PlasticNewton,
    resolution: Resolution,
    record: Record,
    /// The change that the last refinement of each [`Source`] caused; `None` before the first.
    changes: [Option<Changes>; 3],
    work_limit: usize,
    /// Whether the last run was given up.
    is_stuck: bool,
}

impl<'a> ErrorControl<'a> {
    fn start(case: &'a Case, task: Task) -> Result<Self, Failure> {
        // The error of the steps goes with the square of their length.
        let step_scale = (case.analysis.tolerance / Analysis::PLASTIC_TOLERANCE).sqrt().min(2.0);
        let mut resolution = Resolution { mesh: elastic_mesh(case)?, wall_level: 0, step_scale };
        let mut newton = PlasticNewton::default();
        let record = run_with_retries(&mut newton, case, task, &mut resolution);

        let tightness = (Analysis::PLASTIC_TOLERANCE / case.analysis.tolerance).max(1.0);
        let work_limit = (tightness * WORK_LIMIT).max(WORK_RATIO * newton.effort.work as f64) as usize;
        Ok(Self { case, task, newton, resolution, record, changes: Default::default(), work_limit, is_stuck: false })
    }

    fn may_go_on(&self) -> bool {
        self.newton.effort.work < self.work_limit && !self.is_stuck && !self.case.progress.is_cancelled()
    }

    fn estimate(&self) -> Changes {
        Changes::sum(&self.changes.clone().map(Option::unwrap_or_default), SAFETY_FACTOR)
    }

    fn error_from(&self, source: Source) -> f64 {
        SAFETY_FACTOR * self.changes[source as usize].as_ref().map_or(0.0, Changes::largest)
    }

    /// Returns the source with the largest error, unless it cannot be refined.
    fn worst_source(&self) -> Option<Source> {
        let worst = Source::ALL.into_iter().max_by(|a, b| self.error_from(*a).total_cmp(&self.error_from(*b)));
        worst.filter(|source| *source != Source::Wall || self.resolution.wall_level < MAX_WALL_LEVEL)
    }

    /// Runs the history again with one source refined, and keeps that run unless it is given up sooner.
    fn refine(&mut self, source: Source) -> Result<(), Failure> {
        let mut resolution = self.resolution.clone();
        match source {
            Source::Mesh => {
                resolution.mesh = self.record.indicators.refine(&LoadStep::new(self.case), &resolution.mesh)?
            }
            Source::Wall => resolution.wall_level += 1,
            Source::Steps => resolution.step_scale /= 2.0,
        }
        let finer = run_with_retries(&mut self.newton, self.case, self.task, &mut resolution);
        self.is_stuck = finer.is_given_up();
        let is_measured = self.changes[source as usize].is_some();
        if self.is_stuck && is_measured && !self.record.is_given_up() {
            return Ok(());
        }

        let compares_curve = self.task != Task::StoppingRule || self.case.analysis.stop.is_trace();
        self.changes[source as usize] = Some(Changes::between(&self.record, &finer, compares_curve));
        (self.record, self.resolution) = (finer, resolution);
        Ok(())
    }

    /// Gives each result its estimated error, and drops the states whose error is unknown or too large to report.
    fn finish(mut self) -> ConvergedHistory {
        let estimate = self.estimate();
        let discretisation = PlasticDiscretisation {
            elements: self.resolution.mesh.elements.len(),
            wall_points: PlasticWall::new(self.case, &self.resolution.mesh, self.resolution.wall_level).fibre_count(),
            steps: self.record.steps,
            mesh_error: self.error_from(Source::Mesh),
            wall_error: self.error_from(Source::Wall),
            step_error: self.error_from(Source::Steps),
        };
        let record = &mut self.record;

        let mut errors = estimate.states.iter();
        for state in record.checked_states_mut() {
            let (point, error) = (&mut state.point, errors.next());
            point.estimated_error = error.map_or(1.0, |error| error.path);
            point.estimated_stress_error = error.map(|error| error.stress);
            if let Some(zone) = &mut point.plastic_zone {
                zone.estimated_error = error.map_or(1.0, |error| error.plastic_strain);
            }
        }
        let on_curve = record.traced.iter_mut().map(|point| (point, estimate.curve));
        let critical = record.limit_points.iter_mut().chain(&mut record.bifurcations);
        for (point, error) in on_curve.chain(critical.map(|point| (point, estimate.limit_load.max(estimate.largest()))))
        {
            point.estimated_error += error;
        }
        if let Some(limit) = &mut record.model_limit {
            limit.estimated_error += estimate.model_limit;
        }

        let is_unreliable =
            |point: &PathPoint| point.estimated_error > MAX_REPORTED_ERROR.max(self.case.analysis.tolerance);
        record.unloaded.take_if(|state| is_unreliable(&state.point));
        if let Some(first) = record.states.iter().position(|state| is_unreliable(&state.point)) {
            record.failure = Some(Failure::Tolerance(record.states[first].point.estimated_error));
            record.states.truncate(first);
            (record.unloaded, record.unloading) = (None, None);
        }
        let iterations = self.newton.effort.iterations;
        ConvergedHistory { record: self.record, curve_error: estimate.curve, discretisation, iterations }
    }
}

/// Runs a history. If the solver stalls, which often depends on just where a step ends, shorter steps are tried.
fn run_with_retries(newton: &mut PlasticNewton, case: &Case, task: Task, resolution: &mut Resolution) -> Record {
    let mut record = run(newton, case, task, resolution);
    for _ in 0..MAX_RETRIES {
        if record.failure == Some(Failure::Stalled) {
            resolution.step_scale *= 0.7;
            record = run(newton, case, task, resolution);
        }
    }
    record
}

/// Returns a mesh that resolves the elastic response to the load.
fn elastic_mesh(case: &Case) -> Result<Arc<MeridianMesh>, Failure> {
    let load_step = LoadStep::new(case);
    let mut mesh = MeridianMesh::from_geometry(&load_step)?;
    let mut newton = PlasticNewton::default();
    loop {
        let wall = PlasticWall::new(case, &mesh, 0);
        let problem = StepProblem {
            load_step: &load_step,
            mesh: &mesh,
            wall: &wall,
            magnitudes: Default::default(),
            step_ratio: 0.0,
        };
        let Some(start) = newton.linearise(problem, &mesh.zero_state()) else { return Ok(mesh) };
        match mesh.refine_adaptively(&load_step, &start.tangent, 1.0)? {
            Some(refinement) => mesh = refinement.mesh,
            None => return Ok(mesh),
        }
    }
}
