//! Running a case: which walks along the path its stopping rule calls for.

use crate::critical::snap_after;
use crate::modes::Watch;
use crate::path::{Event, Goal, Leg, Tracer};
use crate::range::ModelRange;
use crate::results::{Amount, review};
use crate::sector;
use crate::state::Measure;
use crate::walk::{Destination, Stability, Walk, report};
use crate::{Cause, Failure, ModelLimit, PathPoint, PreloadEvent, PreloadEventKind, Solution};
use axishell_model::{Case, Stop};

/// A path that is lost is begun again with shorter steps, by these factors in turn.
const BOLDNESS: [f64; 3] = [1.0, 0.4, 0.15];

/// Solves a shell case. If the path cannot be finished, the solution says why and keeps the rest.
pub fn solve(case: &Case) -> Solution {
    let mut solution = case.cross_waves.map_or_else(|| axisymmetric(case), |waves| sector::solve(case, waves));
    solution.conclude_searches(case);
    solution.non_linearity = non_linearity(&solution);
    solution.warnings = review(case, &solution, &Amount::in_base_units);
    solution
}

/// The largest departure of the deflection from the line between the ends of the whole path, in per cent of its span.
fn non_linearity(solution: &Solution) -> Option<f64> {
    let ([first, start], [last, end]) = (*solution.path.first()?, *solution.path.last()?);
    let departure = |&[w, load]: &[f64; 2]| (w - first - (last - first) * (load - start) / (end - start)).abs();
    // The top of the parabola in the load through each peak and its neighbours, which need not be evenly spaced.
    let top = |run: &[[f64; 2]]| {
        let [before, here, after] = [0, 1, 2].map(|index| departure(&run[index]));
        let [back, ahead] = [run[1][1] - run[0][1], run[2][1] - run[1][1]];
        let curvature = ((after - here) / ahead - (here - before) / back) / (back + ahead);
        let slope = (here - before) / back + curvature * back;
        let is_peak = here > before && here > after && back * ahead > 0.0;
        if is_peak { here - slope * slope / (4.0 * curvature) } else { here }
    };
    let largest = solution.path.windows(3).map(top).fold(0.0, f64::max);

    let is_monotone = solution.failure.is_none() && solution.limit_points.is_empty();
    Some(100.0 * largest / (last - first).abs()).filter(|share| share.is_finite() && is_monotone)
}

fn axisymmetric(case: &Case) -> Solution {
    let mut solution = Solution::default();
    for boldness in BOLDNESS {
        solution =
            Solution { iterations: solution.iterations, buckling_sought: case.seeks_buckling(), ..Solution::default() };
        let run = Run { case, boldness, buckled_by_preload: false, range: ModelRange::at_rest(case) };
        solution.failure = run.run(&mut solution).err();
        if !matches!(solution.failure, Some(Failure::Lost | Failure::Stalled)) {
            break;
        }
    }

    match &mut solution.buckling {
        Some(buckling) if buckling.preload.is_some() || solution.limit_points.iter().any(|limit| !limit.buckled) => {}
        Some(buckling) => {
            let snap = snap_after(case, buckling);
            buckling.snap_load_factor = snap.clone().unwrap_or_default();
            solution.searches.snap_after_buckling.conclude(buckling.snap_load_factor.is_some(), snap.err());
        }
        None => solution.unbuckled_path.clear(),
    }
    solution.model_limit = solution.model_limit.map(|limit| sharpened(limit, &solution.limit_points));
    solution
}

/// A snap, with the figures of the limit point that was refined from it.
fn sharpened(limit: ModelLimit, limit_points: &[PathPoint]) -> ModelLimit {
    let is_snap = limit.cause == Cause::Snap;
    match limit_points.iter().find(|point| is_snap && point.load_factor * limit.load_factor > 0.0) {
        Some(&PathPoint { load_factor, deflection, estimated_error, .. }) => {
            ModelLimit { load_factor, deflection, estimated_error, ..limit }
        }
        None => limit,
    }
}

fn preload_event(leg: &Leg<'_>, buckled: bool) -> Option<PreloadEvent> {
    let kind = match leg.event()? {
        Event::Limit { .. } => PreloadEventKind::LimitPoint,
        Event::Bifurcation => PreloadEventKind::Bifurcation,
        Event::Branch => PreloadEventKind::StableBranch,
    };
    Some(PreloadEvent { kind, share: leg.shell.stage.preload_at(leg.load_at(1.0))?, buckled })
}

/// One attempt at a case.
struct Run<'a> {
    case: &'a Case,
    boldness: f64,
    buckled_by_preload: bool,
    /// As it stands at zero load factor.
    range: ModelRange,
}

impl<'a> Run<'a> {
    fn run(mut self, solution: &mut Solution) -> Result<(), Failure> {
        let mut tracer = self.preload(solution)?;
        if self.case.is_preloaded() {
            solution.preloaded = Some(self.report_origin(&mut tracer, solution)?);
        }

        match &self.case.analysis.stop {
            Stop::Deflections(values) => self.visit(tracer, Measure::Deflection, values.clone(), solution),
            Stop::LoadFactors(values) => self.visit(tracer, Measure::LoadFactor, values.clone(), solution),
            Stop::TraceToDeflection(value) => self.visit(tracer, Measure::Deflection, vec![*value], solution),
            Stop::TraceToLimitPoint(count) => self.walk(tracer, Destination::LimitPoint(*count)).run(solution),
            Stop::TraceToInstability if self.buckled_by_preload || tracer.here.unstable_modes > 0 => {
                solution.points.extend(solution.preloaded.clone());
                Ok(())
            }
            Stop::TraceToInstability => self.walk(tracer, Destination::Instability).run(solution),
        }
    }

    /// Applies the preload, and watches for buckling and the model's limit on the way.
    fn preload(&mut self, solution: &mut Solution) -> Result<Tracer<'a>, Failure> {
        let mut watch = Watch::default();
        let tracer = Tracer::watched(self.case, &mut |leg: Leg<'_>| {
            let is_sought = self.case.seeks_buckling() && solution.buckling.is_none();
            let finding = if is_sought { watch.examine(&leg) } else { Ok(None) };
            self.range.examine(&leg, |_| finding.clone());
            match finding {
                Ok(Some(critical)) => solution.buckling = Some(critical.buckling),
                Ok(None) => {}
                Err(gap) => solution.searches.buckling.record_failure(gap),
            }
            solution.preload_events.extend(preload_event(&leg, solution.buckling.is_some()));
        });
        self.range.report(solution);
        self.buckled_by_preload = solution.buckling.is_some();
        Ok(tracer?.with_boldness(self.boldness))
    }

    fn report_origin(&self, tracer: &mut Tracer<'_>, solution: &Solution) -> Result<PathPoint, Failure> {
        let (origin, buckled) = (tracer.here.clone(), self.buckled_by_preload);
        let point = report(tracer, &origin, Goal::At((Measure::LoadFactor, 0.0)), buckled)?;
        Ok(PathPoint {
            buckling_undetermined: !buckled && solution.searches.buckling.undetermined().is_some(),
            ..point
        })
    }

    fn walk(&self, tracer: Tracer<'a>, destination: Destination) -> Walk<'a> {
        let stability = match (self.case.seeks_buckling(), self.buckled_by_preload) {
            (false, _) => Stability::Unknown,
            (true, false) => Stability::Kept(Watch::default()),
            (true, true) => Stability::Lost,
        };
        Walk::new(tracer, destination, self.case.analysis.stop.is_trace(), stability, self.range.clone())
    }

    /// Reports the first state with each value: at the start, then under the load, then under its reverse.
    fn visit(
        &self,
        mut tracer: Tracer<'a>,
        measure: Measure,
        mut values: Vec<f64>,
        solution: &mut Solution,
    ) -> Result<(), Failure> {
        let start = tracer.here.state.get(measure);
        for _ in values.extract_if(.., |value| *value == start) {
            let origin = self.report_origin(&mut tracer, solution)?;
            solution.points.push(origin);
        }

        let (ahead, behind): (Vec<f64>, Vec<f64>) =
            values.iter().partition(|&&value| tracer.heads_for((measure, value)));
        let farthest_behind = behind.iter().map(|value| (value - start).abs()).reduce(f64::max);
        let behind = Destination::Values(measure, behind);
        if !ahead.is_empty() {
            self.walk(tracer, Destination::Values(measure, ahead)).run(solution)?;
        } else if let Some(distance) = farthest_behind.filter(|_| measure == Measure::Deflection) {
            // The start of some shells first moves against the load, and only later with it.
            let mut trial = solution.clone();
            if self.walk(tracer, behind.clone()).with_patience(distance).run(&mut trial).is_ok() {
                *solution = trial;
                return Ok(());
            }
        }

        if farthest_behind.is_some() {
            solution.path.reverse();
            solution.unbuckled_path.reverse();
            self.walk(Tracer::new(self.case)?.with_boldness(self.boldness).reversed(), behind).run(solution)?;
        }
        Ok(())
    }
}
