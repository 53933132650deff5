//! Solving a case: the runs along the path that its stopping rule calls for, and their repetition if one goes wrong.

use super::critical_loads::snap_after_buckling;
use super::elastic_history::{Itinerary, Side};
use super::model_limit::ModelLimitMonitor;
use super::path_analysis::{BucklingStatus, PathAnalysis, StopCriterion, report_state};
use super::plastic_solution::solve_plastic;
use super::shell_model::ShellModel;
use crate::continuation::{ArcLengthSolver, ControlTarget, ControlVariable, CriticalPoint, PathIncrement};
use crate::continuation::{StateCondition, UNREFINED_ERROR};
use crate::modes::BucklingMonitor;
use crate::post::{collect_warnings, non_linearity};
use crate::sector::SectorMesh;
use crate::system::MeridianMesh;
use crate::{Cause, Failure, ModelLimit, PathPoint, PreloadEvent, PreloadEventKind, Solution};
use axishell_model::{Case, HistoryStop, PathControl};

/// A path that is lost is begun again with its steps scaled by each of these in turn.
const STEP_SCALES: [f64; 3] = [1.0, 0.4, 0.15];

/// Solves a shell case.
///
/// This does not fail as a whole. If the path cannot be finished, [`Solution::failure`] says why, and the states
/// before that are kept.
pub fn solve(case: &Case) -> Solution {
    let mut solution = if case.is_plastic() { solve_plastic(case) } else { solve_elastic(case) };

    // A cancelled iteration looks like one that failed to converge, and may have cut any search short.
    if case.progress.is_cancelled() {
        solution.failure = Some(Failure::Cancelled);
    }
    solution.conclude_searches(case);
    solution.non_linearity = non_linearity(&solution);
    solution.warnings = collect_warnings(case, &solution);
    solution
}

fn solve_elastic(case: &Case) -> Solution {
    let mut solution =
        if case.cross_waves.is_some() { solve_path::<SectorMesh>(case) } else { solve_path::<MeridianMesh>(case) };
    add_snap_after_buckling(case, &mut solution);
    solution.model_limit = solution.model_limit.map(|limit| with_refined_critical_point(limit, &solution));
    solution
}

/// Follows the path, and begins again while shorter steps or a finer mesh level promise to do better.
fn solve_path<D: ShellModel>(case: &Case) -> Solution {
    let last_level = D::path_levels(case) - 1;
    let (mut mesh_level, mut times_lost, mut iterations) = (0, 0, 0);
    loop {
        let mut solution = Solution { iterations, buckling_sought: case.seeks_buckling(), ..Solution::default() };
        let attempt = Attempt {
            case,
            step_scale: STEP_SCALES[times_lost],
            mesh_level,
            buckled_by_preload: false,
            model_limit: ModelLimitMonitor::new::<D>(case),
        };
        solution.failure = attempt.run::<D>(&mut solution).err();
        iterations = solution.iterations;

        let is_lost = matches!(solution.failure, Some(Failure::Lost | Failure::Stalled));
        if case.progress.is_cancelled() {
            return solution;
        } else if mesh_level < last_level && (is_lost || is_mesh_too_coarse(case, &solution)) {
            mesh_level += 1;
        } else if is_lost && times_lost + 1 < STEP_SCALES.len() {
            times_lost += 1;
        } else {
            return solution;
        }
    }
}

/// Tells whether anything in a solution misses its tolerance, so that a finer mesh level would improve it.
fn is_mesh_too_coarse(case: &Case, solution: &Solution) -> bool {
    let (tolerance, stress_tolerance) = (case.analysis.tolerance, case.analysis.stress_tolerance());
    let is_rough = |point: &PathPoint| {
        point.estimated_error > tolerance
            // Only a state that was refined has an estimate for its stress.
            || point.estimated_stress_error.is_none_or(|error| error > stress_tolerance)
    };
    let has_rough_frequency = |point: &PathPoint| point.frequencies.iter().any(|mode| mode.estimated_error > tolerance);
    // A later critical point may lie at nearly zero load. It keeps its own error, and draws a warning.
    let critical_points = || solution.limit_points.iter().chain(&solution.bifurcations);
    let is_critical = |point: &&PathPoint| critical_points().any(|at| at.load_factor == point.load_factor);

    matches!(solution.failure, Some(Failure::Tolerance(_)))
        || solution.points.iter().filter(|point| !is_critical(point)).chain(solution.limit_points.first()).any(is_rough)
        || solution.points.iter().any(has_rough_frequency)
        || solution.bifurcations.first().is_some_and(|first| first.estimated_error > tolerance.max(UNREFINED_ERROR))
        || solution.model_limit.is_some_and(|limit| limit.estimated_error > stress_tolerance)
        || passes_load_beyond_limit_point(case, solution)
}

/// Tells whether the path snapped before a load factor that, by its refined limit point, it should have reached. The
/// limit load of the path's own mesh was then too low.
fn passes_load_beyond_limit_point(case: &Case, solution: &Solution) -> bool {
    let (PathControl::LoadFactors(_), Some(limit)) = (&case.analysis.stop, solution.limit_points.first()) else {
        return false;
    };
    solution.points.iter().any(|point| {
        (0.0..1.0).contains(&(point.load_factor / limit.load_factor)) && point.deflection / limit.deflection > 1.0
    })
}

/// If the part buckles out of axisymmetry before it snaps, seeks the load at which it would have snapped.
fn add_snap_after_buckling(case: &Case, solution: &mut Solution) {
    let Some(buckling) = &mut solution.buckling else { return solution.unbuckled_path.clear() };
    if buckling.preload.is_none() && solution.limit_points.iter().all(|limit| limit.buckled) {
        let snap = snap_after_buckling(case, buckling);
        buckling.snap_load_factor = snap.clone().unwrap_or_default();
        solution.searches.snap_after_buckling.conclude(buckling.snap_load_factor.is_some(), snap.err());
    }
}

/// Gives a limit that lies at a critical point the figures with which that point is reported.
fn with_refined_critical_point(limit: ModelLimit, solution: &Solution) -> ModelLimit {
    let point = match limit.cause {
        Cause::Snap => solution.limit_points.iter().find(|point| point.load_factor * limit.load_factor > 0.0),
        Cause::Buckling => solution.bifurcations.iter().find(|point| point.load_factor == limit.load_factor),
        _ => None,
    };
    point.map_or(limit, |&PathPoint { load_factor, deflection, estimated_error, .. }| ModelLimit {
        load_factor,
        deflection,
        estimated_error,
        ..limit
    })
}

fn preload_event<D: ShellModel>(increment: &PathIncrement<'_, D>, buckled: bool) -> Option<PreloadEvent> {
    let kind = match increment.critical_point()? {
        CriticalPoint::Limit { .. } => PreloadEventKind::LimitPoint,
        CriticalPoint::Bifurcation => PreloadEventKind::Bifurcation,
        CriticalPoint::BranchSwitch => PreloadEventKind::StableBranch,
    };
    Some(PreloadEvent { kind, share: increment.load_step.stage.preload_at(increment.load_at(1.0))?, buckled })
}

/// One attempt at a case, with one size of step and one mesh level.
struct Attempt<'a> {
    case: &'a Case,
    step_scale: f64,
    mesh_level: usize,
    buckled_by_preload: bool,
    /// The search for the model's limit, as it stands at zero load factor.
    model_limit: ModelLimitMonitor,
}

impl<'a> Attempt<'a> {
    fn run<D: ShellModel>(mut self, solution: &mut Solution) -> Result<(), Failure> {
        let mut solver = self.apply_preload::<D>(solution)?;
        if self.case.is_preloaded() {
            solution.preloaded = Some(self.report_start(&mut solver, solution)?);
        }

        match &self.case.analysis.stop {
            PathControl::Deflections(values) => {
                self.visit(solver, ControlVariable::Deflection, values.clone(), solution)
            }
            PathControl::LoadFactors(values) => {
                self.visit(solver, ControlVariable::LoadFactor, values.clone(), solution)
            }
            PathControl::TraceToDeflection(value) => {
                self.visit(solver, ControlVariable::Deflection, vec![*value], solution)
            }
            PathControl::History(stops) => self.follow_history(solver, stops, solution),
            PathControl::PermanentSet(_) => Err(Failure::NoSet),
            PathControl::TraceToLimitPoint(number) => {
                self.analysis(solver, StopCriterion::LimitPoint(*number)).run(solution)
            }
            PathControl::TraceToInstability if self.buckled_by_preload || solver.current.unstable_modes > 0 => {
                solution.points.extend(solution.preloaded.clone());
                Ok(())
            }
            PathControl::TraceToInstability => self.analysis(solver, StopCriterion::Instability).run(solution),
        }
    }

    /// Applies the preload, and searches for buckling and the model's limit on the way.
    fn apply_preload<D: ShellModel>(&mut self, solution: &mut Solution) -> Result<ArcLengthSolver<'a, D>, Failure> {
        let mut monitor = BucklingMonitor::default();
        let solver = ArcLengthSolver::preloaded(self.case, self.mesh_level, &mut |increment: PathIncrement<'_, D>| {
            let is_sought = self.case.seeks_buckling() && solution.buckling.is_none();
            let finding = if is_sought { D::find_buckling(&mut monitor, &increment) } else { Ok(None) };
            self.model_limit.examine(&increment, |_| finding.clone());
            match finding {
                Ok(Some(found)) => solution.buckling = Some(found.buckling),
                Ok(None) => {}
                Err(gap) => solution.searches.buckling.record_failure(gap),
            }
            solution.preload_events.extend(preload_event(&increment, solution.buckling.is_some()));
        });
        self.model_limit.report(solution);
        self.buckled_by_preload = solution.buckling.is_some();
        Ok(solver?.with_step_scale(self.step_scale))
    }

    /// Reports the state at zero load factor.
    fn report_start<D: ShellModel>(
        &self,
        solver: &mut ArcLengthSolver<'_, D>,
        solution: &Solution,
    ) -> Result<PathPoint, Failure> {
        let buckled = self.buckled_by_preload;
        let at_zero_load = StateCondition::At(ControlTarget::load_factor(0.0));
        let point = report_state(&mut solver.newton, &solver.current, at_zero_load, buckled)?;
        let buckling_undetermined = !buckled && solution.searches.buckling.undetermined().is_some();
        Ok(PathPoint { buckling_undetermined, ..point })
    }

    fn analysis<D: ShellModel>(&self, solver: ArcLengthSolver<'a, D>, stop: StopCriterion) -> PathAnalysis<'a, D> {
        let buckling = match (self.case.seeks_buckling(), self.buckled_by_preload) {
            (false, _) => BucklingStatus::NotSought,
            (true, false) => BucklingStatus::Stable(BucklingMonitor::default()),
            (true, true) => BucklingStatus::Buckled,
        };
        PathAnalysis::new(solver, stop, buckling, self.model_limit.clone())
    }

    /// Reports the first state with each value of a variable: at the start, then under the load, then under its
    /// reverse.
    fn visit<D: ShellModel>(
        &self,
        mut solver: ArcLengthSolver<'a, D>,
        variable: ControlVariable,
        mut values: Vec<f64>,
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let start = solver.current.state.get(variable);
        for _ in values.extract_if(.., |value| *value == start) {
            let point = self.report_start(&mut solver, solution)?;
            solution.points.push(point);
        }

        let (ahead, behind): (Vec<f64>, Vec<f64>) =
            values.iter().partition(|&&value| solver.heads_for(ControlTarget { variable, value }));
        let farthest_behind = behind.iter().map(|value| (value - start).abs()).reduce(f64::max);
        let behind = StopCriterion::Values(variable, behind);
        if !ahead.is_empty() {
            self.analysis(solver, StopCriterion::Values(variable, ahead)).run(solution)?;
        } else if let Some(distance) = farthest_behind.filter(|_| variable == ControlVariable::Deflection) {
            // The start of some shells first moves against the load, and only later with it.
            let mut trial = solution.clone();
            if self.analysis(solver, behind.clone()).with_max_retreat(distance).run(&mut trial).is_ok() {
                *solution = trial;
                return Ok(());
            }
        }

        if farthest_behind.is_some() {
            solution.path.reverse();
            solution.unbuckled_path.reverse();
            self.analysis(self.reversed_solver::<D>()?, behind).run(solution)?;
        }
        Ok(())
    }

    /// Returns a solver at zero load factor that heads towards falling load.
    fn reversed_solver<D: ShellModel>(&self) -> Result<ArcLengthSolver<'a, D>, Failure> {
        let solver = ArcLengthSolver::preloaded(self.case, self.mesh_level, &mut |_| {})?;
        Ok(solver.with_step_scale(self.step_scale).reversed_if(true))
    }

    /// Reports the state at each stop of a history, up to the first that is not reached.
    fn follow_history<D: ShellModel>(
        &self,
        mut solver: ArcLengthSolver<'a, D>,
        stops: &[HistoryStop],
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let rest = self.report_start(&mut solver, solution)?;
        let Itinerary { sides, stops_at_rest, mut failure, .. } =
            Itinerary::plan([solver, self.reversed_solver()?], stops);
        let mut states: Vec<Option<PathPoint>> = vec![None; stops.len()];
        stops_at_rest.into_iter().for_each(|stop| states[stop] = Some(rest.clone()));

        for (solver, places) in sides.into_iter().map(Side::rewound).filter(|(_, places)| !places.is_empty()) {
            let stops_outwards: Vec<usize> = places.iter().rev().map(|place| place.stop).collect();
            solution.path.reverse();
            solution.unbuckled_path.reverse();
            failure = failure.or(self.analysis(solver, StopCriterion::Places(places)).run(solution).err());
            for (stop, state) in stops_outwards.into_iter().zip(solution.points.drain(..)) {
                states[stop] = Some(state);
            }
        }
        solution.points = states.into_iter().map_while(|state| state).collect();
        failure.map_or(Ok(()), Err)
    }
}
