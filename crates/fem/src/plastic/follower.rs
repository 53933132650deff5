//! Following a load history by arc-length steps, on one mesh and one set of points through the wall.
//!
//! A history is a chain of legs, with a reversal between each two. A leg starts along the elastic tangent. Its steps
//! begin at a share of the way to first yield, and grow with the distance travelled, so that a finer run shortens all
//! of them alike. A step is retaken shorter if it fails, bends too much, or holds a critical point.

use super::newton::{Magnitudes, PlasticNewton, StepProblem};
use super::strain::PeakStrains;
use super::wall::{PlasticWall, for_each_gauss_point};
use crate::Failure;
use crate::continuation::{Constraint, ControlTarget, ControlVariable, Discretisation, Equilibrium, first_step_length};
use crate::load_step::LoadStep;
use crate::system::{MeridianMesh, MeridianState};
use axishell_model::Theory;
use std::sync::Arc;

/// In the coarsest run, the first step of a leg is this share of the way to first yield or to geometric nonlinearity.
const FIRST_STEP: f64 = 0.5;
/// In the coarsest run, each later step is longer by this share of the leg so far.
const STEP_GROWTH: f64 = 0.25;
/// In the coarsest run, the most that any point may rotate within a step, in radians.
const MAX_ROTATION: f64 = 0.1;
/// In the coarsest run, a step of a flowing wall covers at most this share of the way to a stop.
const APPROACH: f64 = 0.5;
/// The last steps before a stop have this share of the usual length.
const FINAL_STEP: f64 = 0.25;
/// After a short step, the next ones grow back by this factor each.
const MAX_GROWTH: f64 = 1.6;
/// They do not grow after a step that took more iterations than this.
const EASY_ITERATIONS: usize = 5;
/// The most that the corrector may move the predicted state, relative to the step.
const MAX_CORRECTION: f64 = 0.3;
/// A step that is this share of the usual length may bend more: the path has true corners where yielding starts.
const CORNER_STEP: f64 = 1.0 / 16.0;
/// A step shorter than this share of the usual length may be corrected as far as one of that length.
const NEGLIGIBLE_STEP: f64 = 0.01;
/// A step that is this share of the usual length is accepted whatever it holds.
const SHORTEST_LOCATING_STEP: f64 = 1e-3;
/// A step is not shortened below this share of the usual length.
const SHORTEST_STEP: f64 = 1e-6;
/// A leg is given up after so many steps of the coarsest run.
const MAX_STEPS: f64 = 5_000.0;

/// How the history is moving at present.
#[derive(Debug, Clone)]
struct Motion {
    /// +1 if the part moves the way that a rising load pushes it, and otherwise −1.
    sense: f64,
    /// The arc length of an elastic motion from rest to first yield, or to geometric nonlinearity if that is sooner.
    natural_length: f64,
    /// The arc length since the leg began.
    travelled: f64,
    steps: usize,
    /// The arc length of the last step; `None` at the start of a leg.
    last_length: Option<f64>,
    /// The share of the usual length that the next step will try.
    boldness: f64,
    /// The last step divided by its length; the tangent at the start of a leg.
    secant: MeridianState,
}

impl Motion {
    /// Returns the square of a step's length over the last one's. It is bounded, to keep the extrapolation stable.
    fn step_ratio(&self, length: f64) -> f64 {
        self.last_length.map_or(0.0, |last| (length / last).min(MAX_GROWTH).powi(2))
    }
}

/// The end of a step that has converged.
struct Trial {
    end: Equilibrium<MeridianMesh>,
    /// The [`Motion::step_ratio`] with which it was solved.
    step_ratio: f64,
    is_at_target: bool,
}

/// What a step has passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Passed {
    Nothing,
    /// A maximum or a minimum of the load.
    LoadTurn,
    /// A loss of stability while the load goes on.
    Bifurcation,
}

/// A step that was taken.
#[derive(Debug, Clone, Copy)]
pub(super) struct Step {
    pub(super) passed: Passed,
    pub(super) is_at_target: bool,
    pub(super) strains: PeakStrains,
}

/// A plastic part somewhere along its history. A clone can go on by itself.
#[derive(Debug, Clone)]
pub(super) struct Follower<'a> {
    pub(super) load_step: LoadStep<'a>,
    pub(super) wall: PlasticWall,
    pub(super) current: Equilibrium<MeridianMesh>,
    pub(super) magnitudes: Magnitudes,
    /// The factor on the lengths of all steps: 1 in the coarsest run at the default tolerance, and less in finer ones.
    step_scale: f64,
    /// `None` at the start of a stage.
    motion: Option<Motion>,
}

impl<'a> Follower<'a> {
    /// Starts at rest, in the first stage of the loading.
    pub(super) fn at_rest(
        newton: &mut PlasticNewton,
        load_step: LoadStep<'a>,
        mesh: &Arc<MeridianMesh>,
        wall: PlasticWall,
        step_scale: f64,
    ) -> Result<Self, Failure> {
        let mesh = mesh.for_stage(&load_step)?;
        let magnitudes = Magnitudes::default();
        let problem = StepProblem { load_step: &load_step, mesh: &mesh, wall: &wall, magnitudes, step_ratio: 0.0 };
        let current = newton.linearise(problem, &mesh.zero_state()).ok_or(Failure::Idle)?;
        Ok(Self { load_step, wall, current, magnitudes, step_scale, motion: None })
    }

    /// Goes on to the next stage of the loading, at a load factor of zero.
    pub(super) fn begin_stage(&mut self, newton: &mut PlasticNewton, load_step: LoadStep<'a>) -> Result<(), Failure> {
        self.current.mesh = self.current.mesh.for_stage(&load_step)?;
        self.current.state.load_factor = 0.0;
        (self.load_step, self.magnitudes.load_factor, self.motion) = (load_step, 0.0, None);
        self.current = self.solved_in_place(newton)?;
        Ok(())
    }

    fn problem(&self) -> StepProblem<'_> {
        StepProblem {
            load_step: &self.load_step,
            mesh: &self.current.mesh,
            wall: &self.wall,
            magnitudes: self.magnitudes,
            step_ratio: 0.0,
        }
    }

    /// Returns the present state with its elastic tangent towards rising load, and leaves `newton` factorised there.
    pub(super) fn solved_in_place(&self, newton: &mut PlasticNewton) -> Result<Equilibrium<MeridianMesh>, Failure> {
        newton.linearise(self.problem(), &self.current.state).ok_or(Failure::Idle)
    }

    /// Returns the arc length since the present leg began.
    pub(super) fn travelled(&self) -> f64 {
        self.motion.as_ref().map_or(0.0, |motion| motion.travelled)
    }

    /// Returns the arc length between the reported states of a traced path: a third of a step of the coarsest run.
    pub(super) fn spacing_of_traced_states(&self) -> f64 {
        self.motion.as_ref().map_or(0.0, |motion| self.usual_length(motion) / self.step_scale / 3.0)
    }

    /// Returns how much a variable must still change to meet a target.
    pub(super) fn remaining(&self, target: ControlTarget) -> f64 {
        target.value - self.current.state.get(target.variable)
    }

    /// Turns towards a target. Returns whether that begins a new leg.
    ///
    /// A lower load lies backwards along the path even where the load is falling, since that is where the part would go
    /// if its load were lowered.
    pub(super) fn head_for(&mut self, newton: &mut PlasticNewton, target: ControlTarget) -> Result<bool, Failure> {
        let remaining = self.remaining(target);
        let is_ahead = |motion: &Motion| match target.variable {
            ControlVariable::LoadFactor => remaining * motion.sense > 0.0,
            ControlVariable::Deflection => remaining * motion.secant.deflection() > 0.0,
        };
        if self.motion.as_ref().is_some_and(is_ahead) {
            return Ok(false);
        }

        let mut start = self.solved_in_place(newton)?;
        // Each unstable mode turns the path's forward direction against the load.
        let forwards = if start.unstable_modes % 2 == 0 { 1.0 } else { -1.0 };
        let sense = match (target.variable, &self.motion) {
            (ControlVariable::LoadFactor, _) => remaining.signum(),
            (ControlVariable::Deflection, Some(motion)) => -motion.sense,
            (ControlVariable::Deflection, None) => (remaining * forwards * start.tangent.deflection()).signum(),
        };
        start.tangent = start.tangent.scaled(sense * forwards);

        let natural_length = self.length_to_yield(&start).min(match self.load_step.theory() {
            Theory::Linear => f64::INFINITY,
            _ => first_step_length(&self.load_step, &start),
        });
        let secant = start.tangent.clone();
        self.motion =
            Some(Motion { sense, natural_length, travelled: 0.0, steps: 0, last_length: None, boldness: 1.0, secant });
        self.current = start;
        Ok(true)
    }

    /// Returns the arc length along a tangent that would bring an unstressed wall to yield.
    fn length_to_yield(&self, Equilibrium { mesh, state, tangent, .. }: &Equilibrium<MeridianMesh>) -> f64 {
        const PROBE: f64 = 1e-7;
        let moved = state.clone().plus(PROBE, tangent);
        let mut largest_rate = f64::MIN_POSITIVE;

        for (index, element) in mesh.elements.iter().enumerate() {
            let mut before = Vec::new();
            for_each_gauss_point(&self.load_step, mesh, element, &state.dofs[index], state.load_factor, |wall| {
                before.push(wall.strains);
            });
            for_each_gauss_point(&self.load_step, mesh, element, &moved.dofs[index], moved.load_factor, |wall| {
                let rates = [0, 1, 2, 3].map(|i| (wall.strains[i] - before[wall.point][i]) / PROBE);
                let load_rate = wall.loads[1].scaled(tangent.load_factor);
                let section = self.wall.section(mesh, index);
                largest_rate = largest_rate.max(section.elastic_yield_share(wall.thickness, &rates, &load_rate));
            });
        }
        largest_rate.recip().min(1.0)
    }

    /// Takes the next step of the present leg, which ends on `target` if it gets there. `newton` is left factorised at
    /// its end.
    pub(super) fn step(&mut self, newton: &mut PlasticNewton, target: ControlTarget) -> Result<Step, Failure> {
        let mut motion = self.motion.take().ok_or(Failure::Idle)?;
        let outcome = self.step_with(newton, &mut motion, target);
        self.motion = Some(motion);
        outcome
    }

    fn step_with(
        &mut self,
        newton: &mut PlasticNewton,
        motion: &mut Motion,
        target: ControlTarget,
    ) -> Result<Step, Failure> {
        if motion.steps as f64 * self.step_scale > MAX_STEPS {
            return Err(Failure::TooLong);
        }
        let usual_length = self.usual_length(motion);
        let approach = self.approach_length(target).max(FINAL_STEP * usual_length);
        motion.boldness = motion.boldness.min(approach / usual_length);

        let (Trial { end, step_ratio, is_at_target }, passed) = loop {
            if self.load_step.case.progress.is_cancelled() {
                return Err(Failure::Cancelled);
            }
            let tried = self.try_step(newton, motion, motion.boldness * usual_length, target);
            if let Some(trial) = tried {
                let passed = self.passed_by(&trial.end);
                if self.is_located(passed, &trial.end, motion.boldness) {
                    break (trial, passed);
                }
            }
            motion.boldness /= 2.0;
            if motion.boldness < SHORTEST_STEP {
                return Err(Failure::Stalled);
            }
        };

        let strains = PeakStrains::of(&self.load_step, &end);
        if strains.membrane.max(strains.bending) > 1.0 {
            return Err(Failure::Strain);
        }
        if self.load_step.theory() != Theory::Linear {
            end.mesh.check_kinematics(&self.load_step, &end.state)?;
        }

        let chord = end.state.minus(&self.current.state);
        let length = end.mesh.norm(&chord);
        if length > SHORTEST_STEP * usual_length {
            motion.secant = chord.scaled(length.recip());
        }
        motion.travelled += length;
        motion.steps += 1;
        motion.last_length = Some(length);
        if newton.increments.len() <= EASY_ITERATIONS {
            motion.boldness = (motion.boldness * MAX_GROWTH).min(1.0);
        }

        self.wall.remember(&self.load_step, &end.mesh, &end.state, step_ratio);
        self.magnitudes.state = self.magnitudes.state.max(end.mesh.max_norm(&end.state));
        self.magnitudes.load_factor = self.magnitudes.load_factor.max(end.state.load_factor.abs());
        self.current = end;
        Ok(Step { passed, is_at_target, strains })
    }

    /// Returns the arc length of the next step, if nothing goes wrong.
    fn usual_length(&self, motion: &Motion) -> f64 {
        let by_rotation = match self.load_step.theory() {
            Theory::Linear => f64::INFINITY,
            _ => MAX_ROTATION / self.current.mesh.max_norm(&motion.secant),
        };
        self.step_scale * (FIRST_STEP * motion.natural_length + STEP_GROWTH * motion.travelled).min(by_rotation)
    }

    /// Returns the longest step towards a stop.
    ///
    /// A long step leaves an error in the direction of the stress, which fades within a few yield strains. Short steps
    /// just before a stop remove most of it. They also shrink in a finer run where the stops lie close together.
    fn approach_length(&self, target: ControlTarget) -> f64 {
        let distance = self.remaining(target) / self.current.tangent.get(target.variable);
        if self.wall.is_flowing() && distance > 0.0 { self.step_scale * APPROACH * distance } else { f64::INFINITY }
    }

    /// Solves a step of some length, or a shorter one that ends on the target. Returns `None` if
    /// the iteration fails, or the path bends too much.
    fn try_step(
        &self,
        newton: &mut PlasticNewton,
        motion: &Motion,
        length: f64,
        target: ControlTarget,
    ) -> Option<Trial> {
        let Equilibrium { mesh, state: start, tangent, .. } = &self.current;
        let allowed_correction = if motion.boldness > CORNER_STEP { MAX_CORRECTION } else { 10.0 };
        let mut correct = |predicted: &MeridianState, constraint: Constraint| {
            let step_ratio = motion.step_ratio(mesh.norm(predicted));
            let problem = StepProblem { step_ratio, ..self.problem() };
            let mut end = newton.solve(problem, start.clone().plus(1.0, predicted), predicted, constraint)?;
            let chord = end.state.minus(start);
            if mesh.inner_product(&chord, &end.tangent) < 0.0 {
                end.tangent = end.tangent.scaled(-1.0);
            }
            (mesh.norm(&chord.minus(predicted))
                <= allowed_correction * length.max(NEGLIGIBLE_STEP * self.usual_length(motion)))
            .then_some(Trial { end, step_ratio, is_at_target: matches!(constraint, Constraint::At(_)) })
        };
        let share_to_target = |step: &MeridianState| self.remaining(target) / step.get(target.variable);

        let mut step = tangent.clone().scaled(length);
        if !(0.0..=1.0).contains(&share_to_target(&step)) {
            let trial = correct(&step, Constraint::NormalPlane)?;
            step = trial.end.state.minus(start);
            if !(0.0..=1.0).contains(&share_to_target(&step)) {
                return Some(trial);
            }
        }

        let share = share_to_target(&step);
        correct(&step.scaled(share), Constraint::At(target))
    }

    fn passed_by(&self, end: &Equilibrium<MeridianMesh>) -> Passed {
        if end.tangent.load_factor * self.current.tangent.load_factor < 0.0 {
            Passed::LoadTurn
        } else if self.current.unstable_modes == 0 && end.unstable_modes > 0 {
            Passed::Bifurcation
        } else {
            Passed::Nothing
        }
    }

    /// Tells whether a step is short enough for its end to stand for what it has passed.
    fn is_located(&self, passed: Passed, end: &Equilibrium<MeridianMesh>, boldness: f64) -> bool {
        let load_change = (end.state.load_factor - self.current.state.load_factor).abs();
        let is_close = load_change <= 0.25 * self.load_step.case.analysis.tolerance * self.magnitudes.load_factor;
        passed == Passed::Nothing || (is_close && boldness <= 2.0 * CORNER_STEP) || boldness <= SHORTEST_LOCATING_STEP
    }
}
