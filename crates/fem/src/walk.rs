//! One walk along the path, in one direction from zero load factor, reporting what it passes.

use crate::modes::{Critical, Watch, frequencies};
use crate::newton::{Accuracy, Control, Equilibrium};
use crate::path::{Event, Goal, Leg, Step, Tracer, Trail, UNREFINED_ERROR, as_it_is, certify, refine};
use crate::range::ModelRange;
use crate::results::describe;
use crate::state::{Measure, Target};
use crate::{Buckling, Failure, PathPoint, Solution};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A traced path has at least about this many points.
const TRACE_POINTS: f64 = 40.0;
/// Interpolated points per step in [`Solution::path`].
const PLOT_POINTS: usize = 8;

static STATES_SOLVED: AtomicUsize = AtomicUsize::new(0);

/// How many states this process has brought to their tolerance, for a display of progress.
pub fn states_solved() -> usize {
    STATES_SOLVED.load(Ordering::Relaxed)
}

/// Where a walk ends.
#[derive(Debug, Clone)]
pub(crate) enum Destination {
    /// At the farthest of these values of a measure, which all lie on one side of the start.
    Values(Measure, Vec<f64>),
    /// At this limit point, counted from 1.
    LimitPoint(usize),
    /// At the first limit point, bifurcation or buckling.
    Instability,
}

/// Whether the part has kept its stability out of axisymmetry.
#[derive(Debug)]
pub(crate) enum Stability {
    /// Nobody asks.
    Unknown,
    Kept(Watch),
    Lost,
}

impl Stability {
    /// The τ of the next step from which on the part has buckled, unless it does so within it.
    fn buckled_from(&self) -> f64 {
        if matches!(self, Self::Lost) { f64::NEG_INFINITY } else { f64::INFINITY }
    }
}

/// Brings a state to the tolerance and describes it, with its frequencies if the case asks for any.
pub(crate) fn report(
    tracer: &mut Tracer<'_>,
    rough: &Equilibrium,
    goal: Goal,
    buckled: bool,
) -> Result<PathPoint, Failure> {
    let certified = certify(&mut tracer.newton, rough, goal)?;
    STATES_SOLVED.fetch_add(1, Ordering::Relaxed);
    tracer.newton.shell.case.progress.record_state();
    let mut point = PathPoint { buckled, ..describe(&mut tracer.newton, &certified) };
    match goal {
        Goal::At((Measure::Deflection, value)) => point.deflection = value,
        Goal::At((Measure::LoadFactor, value)) => point.load_factor = value,
        Goal::Nearby | Goal::Limit { .. } => {}
    }

    let shell = tracer.newton.shell;
    if shell.case.analysis.frequencies > 0 {
        let control = if let Goal::At(target) = goal { Control::At(target) } else { Control::Arc };
        point.frequencies = frequencies(shell, rough, control)?;
    }
    Ok(point)
}

pub(crate) struct Walk<'a> {
    tracer: Tracer<'a>,
    /// Its values are those still to be met, the nearest last.
    destination: Destination,
    /// The value at zero load factor of the destination's measure.
    start: f64,
    /// Whether to report points all along the way.
    whole_path: bool,
    /// How far the measure may move the wrong way.
    patience: Option<f64>,
    stability: Stability,
    range: ModelRange,
    /// The τ of the present step from which on the part has buckled: infinite if it has not, or did so before.
    buckled_from: f64,
    /// The index among the solution's points of the first one beyond a failure of the search for buckling.
    undetermined_from: Option<usize>,
    walked: Trail,
    /// The same, before and after the part buckled.
    unbuckled: Trail,
    buckled: Trail,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(
        tracer: Tracer<'a>,
        mut destination: Destination,
        whole_path: bool,
        stability: Stability,
        range: ModelRange,
    ) -> Self {
        let mut start = 0.0;
        if let Destination::Values(measure, values) = &mut destination {
            start = tracer.here.state.get(*measure);
            values.sort_by(|a, b| (b - start).abs().total_cmp(&(a - start).abs()));
        }
        Self {
            tracer,
            destination,
            start,
            whole_path,
            patience: None,
            buckled_from: stability.buckled_from(),
            stability,
            range,
            undetermined_from: None,
            walked: Trail::default(),
            unbuckled: Trail::default(),
            buckled: Trail::default(),
        }
    }

    /// The same walk, given up once its measure has moved so far the wrong way.
    pub(crate) fn with_patience(self, distance: f64) -> Self {
        Self { patience: Some(distance), ..self }
    }

    pub(crate) fn run(mut self, solution: &mut Solution) -> Result<(), Failure> {
        if solution.searches.buckling.undetermined().is_some_and(|gap| gap.preload.is_some()) {
            self.undetermined_from = Some(solution.points.len());
        }
        let outcome = self.follow(solution);
        for point in solution.points.iter_mut().skip(self.undetermined_from.unwrap_or(usize::MAX)) {
            point.buckling_undetermined = !point.buckled;
        }
        if outcome.is_err() && self.patience.is_none() {
            let (here, buckled) = (self.tracer.here.clone(), self.has_buckled(1.0));
            solution.stopped_at = report(&mut self.tracer, &here, Goal::Nearby, buckled).ok();
        }

        self.range.report(solution);
        solution.iterations += self.tracer.newton.iterations;
        solution.path.extend(self.walked.curve(PLOT_POINTS));
        solution.unbuckled_path.extend(self.unbuckled.curve(PLOT_POINTS));
        solution.buckled_paths.extend(Some(self.buckled.curve(PLOT_POINTS)).filter(|curve| !curve.is_empty()));
        outcome
    }

    /// The farthest value still to be met.
    fn aim(&self) -> Option<Target> {
        match &self.destination {
            Destination::Values(measure, values) => values.first().map(|&value| (*measure, value)),
            Destination::LimitPoint(_) | Destination::Instability => None,
        }
    }

    /// Takes the values that a step passes off the list, the nearest first.
    fn take_passed(&mut self, step: &Step) -> Vec<Target> {
        let Destination::Values(measure, values) = &mut self.destination else { return Vec::new() };
        let travelled = step.to.state.get(*measure) - self.start;
        let is_passed = |value: &mut f64| travelled / (*value - self.start) >= 1.0;
        std::iter::from_fn(|| values.pop_if(is_passed)).map(|value| (*measure, value)).collect()
    }

    fn follow(&mut self, solution: &mut Solution) -> Result<(), Failure> {
        loop {
            let aim = self.aim();
            let step = self.tracer.next(aim)?;
            let passed = self.take_passed(&step);
            let mut end = aim.filter(|_| self.aim().is_none()).map(|(measure, last)| step.cubic(measure).inverse(last));

            let critical = self.watch(&step, end.unwrap_or(1.0), solution);
            let stops_there = critical.filter(|_| matches!(self.destination, Destination::Instability));
            end = end.or(stops_there.map(|(tau, _)| tau));
            self.record(&step, end.unwrap_or(1.0));

            if self.whole_path {
                self.report_along(&step, aim, end, solution)?;
            }
            for target in passed {
                let rough = step.reach(&mut self.tracer.newton, target).ok_or(Failure::Stalled)?;
                let buckled = self.has_buckled(step.cubic(target.0).inverse(target.1));
                solution.points.push(report(&mut self.tracer, &rough, Goal::At(target), buckled)?);
            }
            if let Some((tau, load_factor)) = stops_there {
                let (target, accuracy) = ((Measure::LoadFactor, load_factor), self.accuracy());
                let rough = step.solve(&mut self.tracer.newton, tau, Control::Arc, accuracy).ok_or(Failure::Stalled)?;
                solution.points.push(report(&mut self.tracer, &rough, Goal::At(target), true)?);
            }
            if end.is_some() {
                return Ok(());
            }

            self.report_event(&step, solution)?;
            if self.has_arrived(&step, solution) {
                return Ok(());
            }
            if self.has_strayed(&step) {
                return Err(Failure::Idle);
            }
        }
    }

    fn has_arrived(&self, step: &Step, solution: &Solution) -> bool {
        match self.destination {
            Destination::Values(..) => false,
            Destination::LimitPoint(count) => solution.limit_points.len() == count,
            Destination::Instability => step.event.is_some(),
        }
    }

    fn has_strayed(&self, step: &Step) -> bool {
        let Some(((measure, value), patience)) = self.aim().zip(self.patience) else { return false };
        (self.start - step.to.state.get(measure)) * (value - self.start).signum() > patience
    }

    /// Examines a step up to τ = `end`. If the part buckles within it, returns the τ and the load factor.
    fn watch(&mut self, step: &Step, end: f64, solution: &mut Solution) -> Option<(f64, f64)> {
        self.buckled_from = self.stability.buckled_from();
        let leg = Leg::along(self.tracer.newton.shell, step, end);
        let finding = if let Stability::Kept(watch) = &mut self.stability { watch.examine(&leg) } else { Ok(None) };
        self.range.examine(&leg, |_| finding.clone());

        let Critical { tau, buckling } = match finding {
            Ok(critical) => critical?,
            Err(gap) => {
                self.undetermined_from.get_or_insert(solution.points.len());
                solution.searches.buckling.record_failure(gap);
                return None;
            }
        };
        (self.stability, self.buckled_from) = (Stability::Lost, tau);
        let load_factor = buckling.load_factor;
        // Of the two senses of the load, the one that buckles the part sooner is reported.
        if solution.buckling.as_ref().is_none_or(|other: &Buckling| load_factor.abs() < other.load_factor.abs()) {
            solution.buckling = Some(buckling);
        }
        Some((tau, load_factor))
    }

    fn has_buckled(&self, tau: f64) -> bool {
        tau >= self.buckled_from
    }

    fn record(&mut self, step: &Step, end: f64) {
        self.walked.extend(step, 0.0, end);
        self.unbuckled.extend(step, 0.0, end.min(self.buckled_from));
        self.buckled.extend(step, self.buckled_from.max(0.0), end);
    }

    fn accuracy(&self) -> Accuracy {
        Accuracy::State(self.tracer.newton.shell.iteration_tolerance())
    }

    /// Reports enough points within a step, up to τ = `end`, for the path to plot smoothly.
    fn report_along(
        &mut self,
        step: &Step,
        aim: Option<Target>,
        end: Option<f64>,
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let share_of_the_way = |(measure, value): Target| {
            (step.to.state.get(measure) - step.from.state.get(measure)) / (value - self.start)
        };
        let count = aim.map_or(3.0, |aim| (TRACE_POINTS * share_of_the_way(aim).abs()).ceil().clamp(1.0, TRACE_POINTS));
        let ends_specially = end.is_some() || step.event.is_some();
        let last = if ends_specially { end.unwrap_or(1.0) - 0.2 / count } else { 1.0 };

        for tau in (1..=count as usize).map(|i| i as f64 / count).take_while(|&tau| tau <= last) {
            let (accuracy, buckled) = (self.accuracy(), self.has_buckled(tau));
            let rough = step.solve(&mut self.tracer.newton, tau, Control::Arc, accuracy).ok_or(Failure::Stalled)?;
            solution.points.push(report(&mut self.tracer, &rough, Goal::Nearby, buckled)?);
        }
        Ok(())
    }

    /// A critical point on the way that cannot be brought to the tolerance does not end the walk.
    fn report_event(&mut self, step: &Step, solution: &mut Solution) -> Result<(), Failure> {
        let Some(event) = step.event else { return Ok(()) };
        let (buckled, newton) = (self.has_buckled(1.0), &mut self.tracer.newton);
        let refined = match event {
            Event::Limit { curvature } => refine(newton, &step.to, Goal::Limit { curvature }).ok(),
            // A finer mesh moves the singularity past the state rather than improves the state.
            Event::Bifurcation | Event::Branch => None,
        };
        let certified = refined.unwrap_or_else(|| as_it_is(newton, &step.to, UNREFINED_ERROR));
        let mut point = PathPoint { stable: false, buckled, ..describe(newton, &certified) };

        let is_limit = matches!(event, Event::Limit { .. });
        solution.takes_branch |= event == Event::Branch && solution.bifurcations.is_empty();
        if is_limit {
            point = PathPoint { tangent_stiffness: Some(0.0), sensitivity: None, ..point };
        }
        if self.whole_path && (is_limit || matches!(self.destination, Destination::Instability)) {
            if newton.shell.case.analysis.frequencies > 0 {
                // On a bifurcation itself the finer meshes that the modes need may have no state.
                let found = frequencies(newton.shell, &certified.equilibrium, Control::Arc);
                point.frequencies = if is_limit { found? } else { found.unwrap_or_default() };
            }
            solution.points.push(point.clone());
        }
        if is_limit { &mut solution.limit_points } else { &mut solution.bifurcations }.push(point);
        Ok(())
    }
}
