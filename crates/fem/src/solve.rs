//! Running a case: following its path and reporting the states that its stopping rule asks for.

use crate::newton::{Accuracy, Control, Equilibrium};
use crate::path::{Cubic, Event, Goal, Step, Tracer, as_it_is, certify, refine};
use crate::results::{describe, review};
use crate::state::{Measure, Target};
use crate::{Failure, PathPoint, Solution};
use axishell_model::{Case, Stop};

/// A path that is lost is begun again with shorter steps, by these factors in turn.
const BOLDNESS: [f64; 3] = [1.0, 0.4, 0.15];
/// A traced path has at least about this many points.
const TRACE_POINTS: f64 = 40.0;
/// The order of magnitude of the error of a critical point that was not refined.
const UNREFINED_ERROR: f64 = 1e-3;
/// Interpolated points per step in [`Solution::path`].
const PLOT_POINTS: usize = 8;

/// Solves a shell case. If the path cannot be finished, the solution says why and keeps the rest.
pub fn solve(case: &Case) -> Solution {
    let mut solution = Solution::default();
    for boldness in BOLDNESS {
        solution = Solution { iterations: solution.iterations, ..Solution::default() };
        solution.failure = run(case, boldness, &mut solution).err();
        if !matches!(solution.failure, Some(Failure::Lost | Failure::Stalled)) {
            break;
        }
    }
    solution.warnings = review(case, &solution);
    solution
}

fn run(case: &Case, boldness: f64, solution: &mut Solution) -> Result<(), Failure> {
    let mut tracer = Tracer::new(case)?.with_boldness(boldness);
    let origin = tracer.here.clone();
    if case.is_preloaded() {
        solution.preloaded = Some(report(&mut tracer, &origin, Goal::At((Measure::LoadFactor, 0.0)))?);
    }
    let (measure, mut values, whole_path) = match &case.analysis.stop {
        Stop::Deflections(values) => (Measure::Deflection, values.clone(), false),
        Stop::LoadFactors(values) => (Measure::LoadFactor, values.clone(), false),
        Stop::TraceToDeflection(value) => (Measure::Deflection, vec![*value], true),
        Stop::TraceToLimitPoint(count) => {
            return Walk { limits_wanted: Some(*count), ..Walk::new(tracer, Measure::Deflection, Vec::new(), true) }
                .run(solution);
        }
    };
    let start = origin.state.get(measure);
    for _ in values.extract_if(.., |value| *value == start) {
        solution.points.push(report(&mut tracer, &origin, Goal::At((Measure::LoadFactor, 0.0)))?);
    }
    let (ahead, behind): (Vec<f64>, Vec<f64>) = values.iter().partition(|&&value| tracer.heads_for((measure, value)));
    if !ahead.is_empty() {
        Walk::new(tracer, measure, ahead, whole_path).run(solution)?;
    } else if let Some(farthest) = behind.iter().map(|value| (value - start).abs()).reduce(f64::max) {
        // The start of some shells first moves against the load, and only later with it.
        if measure == Measure::Deflection {
            let mut trial = solution.clone();
            if (Walk { patience: farthest, ..Walk::new(tracer, measure, behind.clone(), whole_path) })
                .run(&mut trial)
                .is_ok()
            {
                *solution = trial;
                return Ok(());
            }
        }
    }
    if !behind.is_empty() {
        solution.path.reverse();
        Walk::new(Tracer::new(case)?.with_boldness(boldness).reversed(), measure, behind, whole_path).run(solution)?;
    }
    Ok(())
}

fn report(tracer: &mut Tracer<'_>, rough: &Equilibrium, goal: Goal) -> Result<PathPoint, Failure> {
    let certified = certify(&mut tracer.newton, rough, goal)?;
    let mut point = describe(&mut tracer.newton, &certified);
    match goal {
        Goal::At((Measure::Deflection, value)) => point.deflection = value,
        Goal::At((Measure::LoadFactor, value)) => point.load_factor = value,
        Goal::Nearby | Goal::Limit { .. } => {}
    }
    Ok(point)
}

/// One walk along the path, in one direction from zero load factor.
struct Walk<'a> {
    tracer: Tracer<'a>,
    measure: Measure,
    start: f64,
    /// The values still to be met, all on one side of the start; the nearest last.
    values: Vec<f64>,
    /// Whether to report points all along the way.
    whole_path: bool,
    limits_wanted: Option<usize>,
    /// How far the measure may move the wrong way.
    patience: f64,
    /// [deflection, load factor] so far, as one pair of cubics per step with the τ at which it ends.
    walked: Vec<([Cubic; 2], f64)>,
}

impl<'a> Walk<'a> {
    fn new(tracer: Tracer<'a>, measure: Measure, mut values: Vec<f64>, whole_path: bool) -> Self {
        let start = tracer.here.state.get(measure);
        values.sort_by(|a, b| (b - start).abs().total_cmp(&(a - start).abs()));
        Self { tracer, measure, start, values, whole_path, limits_wanted: None, patience: f64::MAX, walked: Vec::new() }
    }

    fn run(mut self, solution: &mut Solution) -> Result<(), Failure> {
        let limits_before = solution.limit_points.len();
        let outcome = self.follow(solution);
        if outcome.is_err() && self.patience == f64::MAX {
            let here = self.tracer.here.clone();
            solution.stopped_at = report(&mut self.tracer, &here, Goal::Nearby).ok();
        }
        solution.iterations += self.tracer.newton.iterations;
        let curve = |per_step: usize| {
            let along = move |&(cubics, end): &([Cubic; 2], f64)| {
                (1..=per_step).map(move |i| cubics.map(|cubic| cubic.at(end * i as f64 / per_step as f64)))
            };
            self.walked
                .first()
                .map(|(cubics, _)| cubics.map(|cubic| cubic.values[0]))
                .into_iter()
                .chain(self.walked.iter().flat_map(along))
        };
        solution.path.extend(curve(PLOT_POINTS));
        let monotone = outcome.is_ok() && solution.limit_points.len() == limits_before;
        solution.non_linearity = non_linearity(&curve(4 * PLOT_POINTS).collect::<Vec<[f64; 2]>>()).filter(|_| monotone);
        outcome
    }

    fn follow(&mut self, solution: &mut Solution) -> Result<(), Failure> {
        loop {
            let aim = self.values.first().map(|&value| (self.measure, value));
            let step = self.tracer.next(aim)?;
            self.walked.push(([Measure::Deflection, Measure::LoadFactor].map(|measure| step.cubic(measure)), 1.0));
            let travelled = step.to.state.get(self.measure) - self.start;
            let is_passed = |value: &mut f64| travelled / (*value - self.start) >= 1.0;
            let passed: Vec<f64> = std::iter::from_fn(|| self.values.pop_if(is_passed)).collect();
            let end =
                passed.last().filter(|_| self.values.is_empty()).map(|&last| step.cubic(self.measure).inverse(last));
            if self.whole_path {
                self.report_along(&step, aim, end, solution)?;
            }
            for value in passed {
                let rough = step.reach(&mut self.tracer.newton, (self.measure, value)).ok_or(Failure::Stalled)?;
                solution.points.push(report(&mut self.tracer, &rough, Goal::At((self.measure, value)))?);
            }
            if let Some((end, last)) = end.zip(self.walked.last_mut()) {
                last.1 = end;
                return Ok(());
            }
            self.report_event(&step, solution);
            if self.limits_wanted == Some(solution.limit_points.len()) {
                return Ok(());
            }
            if aim.is_some_and(|(_, value)| -travelled * (value - self.start).signum() > self.patience) {
                return Err(Failure::Idle);
            }
        }
    }

    /// Reports enough points within a step, up to τ = `end`, for the path to plot smoothly.
    fn report_along(
        &mut self,
        step: &Step,
        aim: Option<Target>,
        end: Option<f64>,
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let share = aim
            .map(|(measure, value)| (step.to.state.get(measure) - step.from.state.get(measure)) / (value - self.start));
        let count = share.map_or(3.0, |share| (TRACE_POINTS * share.abs()).ceil().clamp(1.0, TRACE_POINTS));
        let accuracy = Accuracy::State(self.tracer.newton.shell.iteration_tolerance());
        let ends_specially = end.is_some() || step.event.is_some();
        let last = if ends_specially { end.unwrap_or(1.0) - 0.2 / count } else { 1.0 };
        for tau in (1..=count as usize).map(|i| i as f64 / count).take_while(|&tau| tau <= last) {
            let rough = step.solve(&mut self.tracer.newton, tau, Control::Arc, accuracy).ok_or(Failure::Stalled)?;
            solution.points.push(report(&mut self.tracer, &rough, Goal::Nearby)?);
        }
        Ok(())
    }

    /// A critical point on the way that cannot be brought to the tolerance does not end the walk.
    fn report_event(&mut self, step: &Step, solution: &mut Solution) {
        let Some(event) = step.event else { return };
        let newton = &mut self.tracer.newton;
        let refined = match event {
            Event::Limit { curvature } => refine(newton, &step.to, Goal::Limit { curvature }).ok(),
            // A finer mesh moves the singularity past the state rather than improves the state.
            Event::Bifurcation => None,
        };
        let certified = refined.unwrap_or_else(|| as_it_is(newton, &step.to, UNREFINED_ERROR));
        let point = PathPoint { stable: false, ..describe(newton, &certified) };
        if event == Event::Bifurcation {
            solution.bifurcations.push(point);
        } else {
            let point = PathPoint { tangent_stiffness: Some(0.0), sensitivity: None, ..point };
            solution.points.extend(self.whole_path.then(|| point.clone()));
            solution.limit_points.push(point);
        }
    }
}

/// Terminal-based non-linearity, in per cent, of a curve of [deflection, load factor].
fn non_linearity(curve: &[[f64; 2]]) -> Option<f64> {
    let ([w0, f0], [w1, f1]) = (curve.first()?, curve.last()?);
    let departures = curve.iter().map(|[w, f]| 100.0 * ((w - w0) / (w1 - w0) - (f - f0) / (f1 - f0)).abs());
    departures.max_by(f64::total_cmp).filter(|departure| departure.is_finite())
}
