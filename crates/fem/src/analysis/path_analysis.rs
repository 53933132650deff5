//! One run along the path, in one direction from zero load factor, reporting what it passes.

use super::elastic_history::Place;
use super::model_limit::ModelLimitMonitor;
use super::shell_model::ShellModel;
use crate::continuation::{Accuracy, ArcLengthSolver, ArcStep, Constraint, ControlTarget, ControlVariable};
use crate::continuation::{CriticalPoint, Equilibrium, NewtonSolver, PathCurve, PathIncrement, StateCondition};
use crate::continuation::{UNREFINED_ERROR, refine_as_far_as_possible, refine_to_tolerance, without_refinement};
use crate::modes::{BucklingMonitor, BucklingPoint};
use crate::{Buckling, Failure, PathPoint, Solution};

/// A traced path has at least about this many reported states.
const TRACE_POINTS: f64 = 40.0;
/// The number of interpolated points per step in [`Solution::path`].
const PLOT_POINTS: usize = 8;

/// Where a run ends.
#[derive(Debug, Clone)]
pub(super) enum StopCriterion {
    /// At the farthest of some values of a variable, which all lie on one side of its value at the start.
    Values(ControlVariable, Vec<f64>),
    /// At the farthest of some places, which are listed with the nearest last.
    Places(Vec<Place>),
    /// At the limit point with this number, counted from 1.
    LimitPoint(usize),
    /// At the first limit point, bifurcation or buckling.
    Instability,
}

/// Whether the part has buckled out of axisymmetry.
#[derive(Debug)]
pub(super) enum BucklingStatus {
    NotSought,
    /// It has not so far, and this monitor goes on looking.
    Stable(BucklingMonitor),
    Buckled,
}

impl BucklingStatus {
    /// Returns −∞ if the part has buckled before a step, and otherwise +∞. States of the step whose path parameter τ is
    /// above this count as buckled.
    fn buckled_from(&self) -> f64 {
        if matches!(self, Self::Buckled) { f64::NEG_INFINITY } else { f64::INFINITY }
    }
}

/// The place within a step at which the part buckles.
#[derive(Debug, Clone, Copy)]
struct BucklingPlace {
    tau: f64,
    load_factor: f64,
}

/// Brings a state to the tolerance and describes it, with its frequencies if the case asks for any.
pub(super) fn report_state<D: ShellModel>(
    newton: &mut NewtonSolver<'_, D>,
    rough: &Equilibrium<D>,
    condition: StateCondition,
    buckled: bool,
) -> Result<PathPoint, Failure> {
    let load_step = newton.load_step;
    let refined = refine_to_tolerance(newton, rough, condition, D::MAX_REFINEMENTS)?;
    load_step.case.progress.record_state();

    let mut point = PathPoint { buckled, ..D::describe(newton, &refined) };
    let mut constraint = Constraint::NormalPlane;
    if let StateCondition::At(target) = condition {
        constraint = Constraint::At(target);
        // The value asked for is reported as it was written, without the iteration's rounding.
        match target.variable {
            ControlVariable::Deflection => point.deflection = target.value,
            ControlVariable::LoadFactor => point.load_factor = target.value,
        }
    }
    if load_step.case.analysis.frequencies > 0 {
        point.frequencies = D::frequencies(load_step, rough, &refined, constraint)?;
    }
    Ok(point)
}

/// Drives an [`ArcLengthSolver`] to a [`StopCriterion`], and adds the states and events on the way to a [`Solution`].
pub(super) struct PathAnalysis<'a, D: ShellModel> {
    solver: ArcLengthSolver<'a, D>,
    /// Any values that it holds are those still to be met, the nearest last.
    stop: StopCriterion,
    /// The value of the stop's variable at zero load factor.
    start_value: f64,
    /// Whether to report states all along the way, and not only those asked for.
    reports_whole_path: bool,
    /// How far the stop's variable may move the wrong way before the run is given up; `None` for no limit.
    max_retreat: Option<f64>,
    buckling: BucklingStatus,
    model_limit: ModelLimitMonitor,
    /// The τ of the present step from which on the part has buckled: +∞ if it has not, and −∞ if it did so before.
    buckled_from: f64,
    /// The index among the solution's points of the first one beyond a failure of the search for buckling.
    undetermined_from: Option<usize>,
    whole_curve: PathCurve,
    curve_before_buckling: PathCurve,
    curve_after_buckling: PathCurve,
}

impl<'a, D: ShellModel> PathAnalysis<'a, D> {
    pub(super) fn new(
        solver: ArcLengthSolver<'a, D>,
        mut stop: StopCriterion,
        buckling: BucklingStatus,
        model_limit: ModelLimitMonitor,
    ) -> Self {
        let mut start_value = 0.0;
        if let StopCriterion::Values(variable, values) = &mut stop {
            start_value = solver.current.state.get(*variable);
            values.sort_by(|a, b| (b - start_value).abs().total_cmp(&(a - start_value).abs()));
        }
        Self {
            reports_whole_path: solver.newton.load_step.case.analysis.stop.is_trace(),
            solver,
            stop,
            start_value,
            max_retreat: None,
            buckled_from: buckling.buckled_from(),
            buckling,
            model_limit,
            undetermined_from: None,
            whole_curve: PathCurve::default(),
            curve_before_buckling: PathCurve::default(),
            curve_after_buckling: PathCurve::default(),
        }
    }

    /// Gives the run up once the stop's variable has moved the wrong way by `distance`.
    pub(super) fn with_max_retreat(self, distance: f64) -> Self {
        Self { max_retreat: Some(distance), ..self }
    }

    /// Follows the path to its stop. If that fails, what was found up to there is added to `solution` all the same.
    pub(super) fn run(mut self, solution: &mut Solution) -> Result<(), Failure> {
        if solution.searches.buckling.undetermined().is_some_and(|gap| gap.preload.is_some()) {
            self.undetermined_from = Some(solution.points.len());
        }
        let outcome = self.follow(solution);

        for point in solution.points.iter_mut().skip(self.undetermined_from.unwrap_or(usize::MAX)) {
            point.buckling_undetermined = !point.buckled;
        }
        if outcome.is_err() && self.max_retreat.is_none() {
            let (last, buckled) = (self.solver.current.clone(), self.has_buckled(1.0));
            solution.stopped_at =
                report_state(&mut self.solver.newton, &last, StateCondition::SameArcLength, buckled).ok();
        }

        self.model_limit.report(solution);
        solution.iterations += self.solver.newton.iterations;
        solution.path.extend(self.whole_curve.sample(PLOT_POINTS));
        solution.unbuckled_path.extend(self.curve_before_buckling.sample(PLOT_POINTS));
        let after_buckling = self.curve_after_buckling.sample(PLOT_POINTS);
        if !after_buckling.is_empty() {
            solution.buckled_paths.push(after_buckling);
        }
        outcome
    }

    fn follow(&mut self, solution: &mut Solution) -> Result<(), Failure> {
        let mut steps_taken = 0;
        loop {
            let final_target = self.final_target();
            let step = self.solver.next_step(final_target)?;
            let passed = self.take_passed_targets(&step, steps_taken);
            steps_taken += 1;

            // The τ at which the run ends, if it does so within this step.
            let mut end = final_target.filter(|_| self.final_target().is_none()).map(|target| step.tau_at(target));
            let buckling = self.search_step(&step, end.unwrap_or(1.0), solution);
            let stop_at_buckling = buckling.filter(|_| matches!(self.stop, StopCriterion::Instability));
            end = end.or(stop_at_buckling.map(|place| place.tau));
            self.extend_curves(&step, end.unwrap_or(1.0));

            if self.reports_whole_path {
                self.report_along(&step, final_target, end, solution)?;
            }
            for target in passed {
                let rough = step.solve_for(&mut self.solver.newton, target).ok_or(Failure::Stalled)?;
                let buckled = self.has_buckled(step.tau_at(target));
                solution.points.push(report_state(
                    &mut self.solver.newton,
                    &rough,
                    StateCondition::At(target),
                    buckled,
                )?);
            }
            if let Some(BucklingPlace { tau, load_factor }) = stop_at_buckling {
                let rough = self.solve_within(&step, tau)?;
                let condition = StateCondition::At(ControlTarget::load_factor(load_factor));
                solution.points.push(report_state(&mut self.solver.newton, &rough, condition, true)?);
            }
            if end.is_some() {
                return Ok(());
            }

            self.report_critical_point(&step, solution)?;
            if self.stops_at_critical_point(&step, solution) {
                return Ok(());
            }
            if self.has_retreated_too_far(&step) {
                return Err(Failure::Idle);
            }
        }
    }

    /// Returns the farthest value still to be met.
    fn final_target(&self) -> Option<ControlTarget> {
        match &self.stop {
            StopCriterion::Values(variable, values) => {
                values.first().map(|&value| ControlTarget { variable: *variable, value })
            }
            StopCriterion::Places(places) => places.first().map(|place| place.target),
            StopCriterion::LimitPoint(_) | StopCriterion::Instability => None,
        }
    }

    /// Takes the values that the step with this index passes off the list, the nearest first.
    fn take_passed_targets(&mut self, step: &ArcStep<D>, index: usize) -> Vec<ControlTarget> {
        if let StopCriterion::Places(places) = &mut self.stop {
            return std::iter::from_fn(|| places.pop_if(|place| place.step == index))
                .map(|place| place.target)
                .collect();
        }
        let StopCriterion::Values(variable, values) = &mut self.stop else { return Vec::new() };
        let travelled = step.to.state.get(*variable) - self.start_value;
        let is_passed = |value: &mut f64| travelled / (*value - self.start_value) >= 1.0;
        let passed = std::iter::from_fn(|| values.pop_if(is_passed));
        passed.map(|value| ControlTarget { variable: *variable, value }).collect()
    }

    fn stops_at_critical_point(&self, step: &ArcStep<D>, solution: &Solution) -> bool {
        match self.stop {
            StopCriterion::Values(..) | StopCriterion::Places(_) => false,
            StopCriterion::LimitPoint(number) => solution.limit_points.len() == number,
            StopCriterion::Instability => step.critical_point.is_some(),
        }
    }

    fn has_retreated_too_far(&self, step: &ArcStep<D>) -> bool {
        let Some((target, max_retreat)) = self.final_target().zip(self.max_retreat) else { return false };
        let forwards = (target.value - self.start_value).signum();
        (self.start_value - step.to.state.get(target.variable)) * forwards > max_retreat
    }

    /// Searches a step up to τ = `end` for the model's limit and for buckling. Returns where it buckles, if it does.
    fn search_step(&mut self, step: &ArcStep<D>, end: f64, solution: &mut Solution) -> Option<BucklingPlace> {
        self.buckled_from = self.buckling.buckled_from();
        let increment = PathIncrement::new(self.solver.newton.load_step, step, end);
        let finding = match &mut self.buckling {
            BucklingStatus::Stable(monitor) => D::find_buckling(monitor, &increment),
            BucklingStatus::NotSought | BucklingStatus::Buckled => Ok(None),
        };
        self.model_limit.examine(&increment, |_| finding.clone());

        let BucklingPoint { tau, buckling } = match finding {
            Ok(found) => found?,
            Err(gap) => {
                self.undetermined_from.get_or_insert(solution.points.len());
                solution.searches.buckling.record_failure(gap);
                return None;
            }
        };
        self.buckling = BucklingStatus::Buckled;
        self.buckled_from = tau;

        // Of the two senses of the load, the one that buckles the part sooner is reported.
        let load_factor = buckling.load_factor;
        if solution.buckling.as_ref().is_none_or(|other: &Buckling| load_factor.abs() < other.load_factor.abs()) {
            solution.buckling = Some(buckling);
        }
        Some(BucklingPlace { tau, load_factor })
    }

    fn has_buckled(&self, tau: f64) -> bool {
        tau >= self.buckled_from
    }

    fn extend_curves(&mut self, step: &ArcStep<D>, end: f64) {
        self.whole_curve.push(step, 0.0, end);
        self.curve_before_buckling.push(step, 0.0, end.min(self.buckled_from));
        self.curve_after_buckling.push(step, self.buckled_from.max(0.0), end);
    }

    /// Solves for the state at τ on the path's own mesh.
    fn solve_within(&mut self, step: &ArcStep<D>, tau: f64) -> Result<Equilibrium<D>, Failure> {
        let accuracy = Accuracy::State(self.solver.newton.load_step.iteration_tolerance());
        step.solve_at(&mut self.solver.newton, tau, Constraint::NormalPlane, accuracy).ok_or(Failure::Stalled)
    }

    /// Reports enough states within a step, up to τ = `end`, for the path to plot smoothly.
    fn report_along(
        &mut self,
        step: &ArcStep<D>,
        final_target: Option<ControlTarget>,
        end: Option<f64>,
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let count = final_target.map_or(3.0, |target| {
            let share_of_path = step.cubic(target.variable).rise() / (target.value - self.start_value);
            (TRACE_POINTS * share_of_path.abs()).ceil().clamp(1.0, TRACE_POINTS)
        });
        // A target or a critical point is reported on its own, and needs no neighbour close beside it.
        let ends_in_special_point = end.is_some() || step.critical_point.is_some();
        let last_tau = if ends_in_special_point { end.unwrap_or(1.0) - 0.2 / count } else { 1.0 };

        for tau in (1..=count as usize).map(|i| i as f64 / count).take_while(|&tau| tau <= last_tau) {
            let rough = self.solve_within(step, tau)?;
            let buckled = self.has_buckled(tau);
            solution.points.push(report_state(
                &mut self.solver.newton,
                &rough,
                StateCondition::SameArcLength,
                buckled,
            )?);
        }
        Ok(())
    }

    /// Reports the critical point at the end of a step, if there is one. If it cannot be brought to the tolerance, it
    /// carries its larger error and the run goes on.
    fn report_critical_point(&mut self, step: &ArcStep<D>, solution: &mut Solution) -> Result<(), Failure> {
        let Some(critical_point) = step.critical_point else { return Ok(()) };
        let buckled = self.has_buckled(1.0);
        let newton = &mut self.solver.newton;

        let refined = if let CriticalPoint::Limit { curvature } = critical_point {
            refine_as_far_as_possible(newton, &step.to, StateCondition::LimitPoint { curvature }, D::MAX_REFINEMENTS)
                .unwrap_or_else(|_| without_refinement(newton, &step.to, UNREFINED_ERROR))
        } else {
            let error = D::bifurcation_error(newton, step);
            without_refinement(newton, &step.to, error)
        };
        let mut point = PathPoint { stable: false, buckled, ..D::describe(newton, &refined) };

        let is_limit = matches!(critical_point, CriticalPoint::Limit { .. });
        solution.takes_branch |= critical_point == CriticalPoint::BranchSwitch && solution.bifurcations.is_empty();
        if is_limit {
            point = PathPoint { tangent_stiffness: Some(0.0), sensitivity: None, ..point };
        }
        if self.reports_whole_path && (is_limit || matches!(self.stop, StopCriterion::Instability)) {
            if newton.load_step.case.analysis.frequencies > 0 {
                // On a bifurcation itself, the finer meshes that the modes need may have no state.
                let found = D::frequencies(newton.load_step, &refined.equilibrium, &refined, Constraint::NormalPlane);
                point.frequencies = if is_limit { found? } else { found.unwrap_or_default() };
            }
            solution.points.push(point.clone());
        }
        if is_limit { &mut solution.limit_points } else { &mut solution.bifurcations }.push(point);
        Ok(())
    }
}
