//! The load as a function of the deflection, to be asked as often as a root finder likes.

use crate::modes::Watch;
use crate::newton::{Accuracy, Control, Newton};
use crate::path::{Event, Goal, Leg, Step, Tracer, certify};
use crate::range::ModelRange;
use crate::sector::{self, Ending, Knot};
use crate::state::Measure;
use crate::{Failure, ModelLimit, Undetermined};
use axishell_model::Case;
use std::sync::Arc;

/// Why a characteristic ends where it does.
#[derive(Debug, Clone, PartialEq)]
pub enum End {
    /// It reached the deflection asked for.
    Reached,
    /// The load has a maximum, or the path branches.
    Snaps,
    /// The deflection turns back while the load still grows.
    TurnsBack,
    /// The solver gave up.
    Failed(Failure),
}

impl End {
    /// The gap in the search for the model's limit, if the path is given up at this [deflection, load factor]
    /// before a limit is found.
    fn cuts_short(&self, limit: Option<ModelLimit>, last_state: [f64; 2]) -> Option<Undetermined> {
        let Self::Failed(failure) = self else { return None };
        (limit.is_none() && !failure.is_unreachable()).then(|| Undetermined::with_the_path(failure.clone(), last_state))
    }

    fn of_sector(ending: Ending) -> Self {
        match ending {
            Ending::Arrived => Self::Reached,
            Ending::Snaps | Ending::Branches => Self::Snaps,
            Ending::Stalls => Self::Failed(Failure::Stalled),
        }
    }
}

#[derive(Debug)]
enum Course<'a> {
    /// Steps, and the tracer that can solve within them.
    Steps(Box<Tracer<'a>>, Vec<Step>),
    /// For a part with cross waves, knots between which interpolation meets its looser tolerance.
    Knots(Vec<Knot>),
}

/// The path from zero load for as long as it is stable and the deflection grows.
#[derive(Debug)]
pub struct Characteristic<'a> {
    course: Course<'a>,
    /// The deflection at zero load factor.
    pub origin: f64,
    /// The last deflection of the characteristic.
    pub reach: f64,
    /// Why it ends there.
    pub end: End,
    /// Where on it the model stops describing the part.
    pub model_limit: Option<ModelLimit>,
    /// Where the search for that limit fails, or the path is given up before any limit is found.
    pub undetermined: Option<Undetermined>,
}

impl<'a> Characteristic<'a> {
    /// Follows the load, or its reverse, until the start has moved by `travel` either way.
    pub fn trace(case: &'a Case, reversed: bool, travel: f64) -> Result<Self, Failure> {
        if let Some(waves) = case.cross_waves {
            let (knots, ending, model_limit) = sector::trace(case, waves, reversed, travel)?;
            let (reach, end) = (knots[knots.len() - 1].deflection, End::of_sector(ending));
            let undetermined = end.cuts_short(model_limit, [reach, knots[knots.len() - 1].load_factor]);
            return Ok(Self { course: Course::Knots(knots), origin: 0.0, reach, end, model_limit, undetermined });
        }

        let (mut range, mut watch) = (ModelRange::at_rest(case), Watch::default());
        let mut examine =
            |leg: Leg<'_>| range.examine(&leg, |leg| if case.seeks_buckling() { watch.examine(leg) } else { Ok(None) });
        let tracer = Tracer::watched(case, &mut examine)?;
        let mut tracer = if reversed { tracer.reversed() } else { tracer };
        let sense = tracer.here.tangent.get(Measure::Deflection).signum();
        let (mut reach, mut steps) = (tracer.here.state.get(Measure::Deflection), Vec::new());
        let (origin, last) = (reach, reach + sense * travel);
        let end = loop {
            let step = match tracer.next(Some((Measure::Deflection, last))) {
                Ok(step) => step,
                Err(failure) if steps.is_empty() => return Err(failure),
                Err(failure) => break End::Failed(failure),
            };
            let ([from, to], event) = (step.cubic(Measure::Deflection).values, step.event);
            if (to - from) * sense <= 0.0 {
                break End::TurnsBack;
            }
            let is_last = (to - last) * sense >= 0.0;
            let tau = if is_last { step.cubic(Measure::Deflection).inverse(last) } else { 1.0 };
            examine(Leg::along(tracer.newton.shell, &step, tau));

            steps.push(step);
            if is_last {
                reach = last;
                break End::Reached;
            }
            reach = to;
            if event.is_some_and(|event| event != Event::Branch) {
                break End::Snaps;
            }
        };

        let mut fine = Vec::new();
        steps.into_iter().for_each(|step| subdivide(&mut tracer.newton, step, 5, &mut fine));
        let last_load = fine.last().ok_or(Failure::Idle)?.to.state.load_factor;
        let model_limit = range.limit();
        let undetermined = range.undetermined.or_else(|| end.cuts_short(model_limit, [reach, last_load]));
        Ok(Self { course: Course::Steps(Box::new(tracer), fine), origin, reach, end, model_limit, undetermined })
    }

    /// The load factor by interpolation, good to about 1e-4: for choosing where to solve.
    pub fn estimate(&self, deflection: f64) -> f64 {
        match &self.course {
            Course::Steps(_, steps) => interpolate(step_at(steps, deflection), deflection),
            Course::Knots(knots) => sector::hermite(knots, deflection),
        }
    }

    /// The load factor, solved to the case's tolerance.
    pub fn load_factor(&mut self, deflection: f64) -> Result<f64, Failure> {
        let Course::Steps(tracer, steps) = &mut self.course else { return Ok(self.estimate(deflection)) };
        let (step, target) = (step_at(steps, deflection), (Measure::Deflection, deflection));
        let rough = step.reach(&mut tracer.newton, target).ok_or(Failure::Stalled)?;
        Ok(certify(&mut tracer.newton, &rough, Goal::At(target))?.equilibrium.state.load_factor)
    }
}

fn step_at(steps: &[Step], deflection: f64) -> &Step {
    let [from, to] = steps[0].cubic(Measure::Deflection).values;
    let before =
        steps.partition_point(|step| (deflection - step.to.state.get(Measure::Deflection)) * (to - from) > 0.0);
    &steps[before.min(steps.len() - 1)]
}

fn interpolate(step: &Step, deflection: f64) -> f64 {
    step.cubic(Measure::LoadFactor).at(step.cubic(Measure::Deflection).inverse(deflection))
}

/// Halves a step until interpolation predicts its middle, which makes the halves several times better still.
fn subdivide(newton: &mut Newton<'_>, step: Step, depth: usize, into: &mut Vec<Step>) {
    let Some(middle) = step.solve(newton, 0.5, Control::Arc, Accuracy::State(1e-6)) else { return into.push(step) };
    let miss = interpolate(&step, middle.state.get(Measure::Deflection)) / middle.state.load_factor - 1.0;
    let middle = Arc::new(middle);
    for half in [Step::new(step.from, middle.clone(), None), Step::new(middle, step.to, step.event)] {
        if miss.abs() > 4e-4 && depth > 0 {
            subdivide(newton, half, depth - 1, into);
        } else {
            into.push(half);
        }
    }
}
