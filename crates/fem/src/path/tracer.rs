//! Arc-length continuation that chooses its own steps and refines its own mesh.
//!
//! Arc length is measured in displacements alone, so no scale has to be found for the load, which on
//! a foil spans many decades. A step is retaken shorter if the path bends too much within it.

use super::closure::Lookout;
use super::{Event, Leg, Step, branch, events};
use crate::Failure;
use crate::basis::Transfer;
use crate::element::{Motion, Strains, U, W};
use crate::mesh::Mesh;
use crate::newton::{AT_REST, Accuracy, Control, Equilibrium, Newton};
use crate::shell::{Shell, Stage};
use crate::state::{Measure, State, Target};
use axishell_model::{Case, Theory};
use std::collections::VecDeque;
use std::sync::Arc;

/// The most that the tangent may change within a step, relative to its peak; steps aim at half.
const MOST_TURN: f64 = 0.5;
/// The most that the corrector may move the predicted state, relative to the step.
const MOST_MISS: f64 = 0.2;
/// The most that any point may rotate within a step, in radians.
const MOST_ROTATION: f64 = 0.25;
/// States between the reported ones only guide the path.
const GUIDE: Accuracy = Accuracy::State(2e-5);
/// Element evaluations, some tens of seconds' worth, after which a path is given up.
const WORK_LIMIT: usize = 8_000_000;

#[derive(Debug)]
pub(crate) struct Tracer<'a> {
    pub(crate) newton: Newton<'a>,
    /// The end of the last step taken.
    pub(crate) here: Arc<Equilibrium>,
    /// The derivative of the tangent along the last step.
    bend: Option<State>,
    length: f64,
    shortest: f64,
    pending: VecDeque<Step>,
    work_limit: usize,
    /// What scales the limits on a step: 1, or less on a second try.
    boldness: f64,
    lookout: Lookout,
    /// Whether to go straight through a bifurcation even where a stable branch leaves it.
    goes_straight: bool,
}

impl<'a> Tracer<'a> {
    /// A tracer at zero load factor, with the preload applied, heading towards rising load.
    pub(crate) fn new(case: &'a Case) -> Result<Self, Failure> {
        Self::watched(case, &mut |_| {})
    }

    /// The same, showing `watch` each leg of the preloading.
    pub(crate) fn watched(case: &'a Case, watch: &mut dyn FnMut(Leg<'_>)) -> Result<Self, Failure> {
        let preloads = [(Stage::InitialStress, case.has_initial_stress()), (Stage::Preload, !case.preload.is_zero())];
        let mut reached: Option<Equilibrium> = None;
        for (stage, _) in preloads.into_iter().filter(|(_, acts)| *acts) {
            let mut tracer = Self::after(Shell::in_stage(case, stage), reached)?;
            let shell = tracer.newton.shell;
            let mut show = |step: &Step, end: f64| watch(Leg::along(shell, step, end));
            reached = Some(tracer.run_watched((Measure::LoadFactor, 1.0), &mut show)?);
        }
        Self::after(Shell::new(case), reached)
    }

    /// A tracer for a stage, from the end of the one before it.
    fn after(mut shell: Shell<'a>, before: Option<Equilibrium>) -> Result<Self, Failure> {
        let Some(Equilibrium { mesh, state, .. }) = before else {
            let mesh = Mesh::initial(&shell)?;
            return Self::starting(shell, mesh.clone(), State::rest(mesh.elements.len()));
        };
        let (mesh, state) = (mesh.split(&shell, |_| false)?, State { load_factor: 0.0, ..state });
        shell.negligible_strain = shell.negligible_strain.max(1e-4 * mesh.peak(&state));
        Self::starting(shell, mesh, state)
    }

    fn starting(shell: Shell<'a>, mut mesh: Arc<Mesh>, mut state: State) -> Result<Self, Failure> {
        let mut newton = Newton::new(shell);
        let here = loop {
            let here = newton.solve(&mesh, state, None, AT_REST, Accuracy::Tangent(1e-7)).ok_or(Failure::Idle)?;
            let Some(marks) = mesh.unresolved(&shell, &here.tangent, 1.0) else { break here };
            state = here.state.split(Transfer::halves(mesh.basis), |i| marks[i]);
            mesh = mesh.split(&shell, |i| marks[i])?;
        };
        // Nonlinearity cannot set in much before the wall has moved by its own thickness. In a long
        // bellows only the motion within a radius or so counts.
        let radius =
            mesh.elements.iter().map(|element| element.points[mesh.basis.degree - 1].radius).fold(0.0, f64::max);
        let motion = (here.tangent.largest(U) + here.tangent.largest(W)).min(2.0 * radius * mesh.peak(&here.tangent));
        // Nor can a wall that is held buckle much before its strain is (h/R)².
        let thickness = shell.size[1];
        let length = thickness
            / (motion + shell.strain_rate() * here.tangent.load_factor.abs() * radius * radius / thickness / 4.0);
        let work_limit = WORK_LIMIT + 1000 * mesh.elements.len();
        let shortest = 1e-7 * length.min(1.0);
        Ok(Self {
            newton,
            here: Arc::new(here),
            bend: None,
            length,
            shortest,
            pending: VecDeque::new(),
            work_limit,
            boldness: 1.0,
            lookout: Lookout::default(),
            goes_straight: false,
        })
    }

    /// The same tracer with shorter steps and a finer mesh.
    pub(crate) fn with_boldness(self, boldness: f64) -> Self {
        Self { boldness, ..self }
    }

    /// The same tracer, kept to the path that it is on.
    pub(crate) fn straight(self) -> Self {
        Self { goes_straight: true, ..self }
    }

    /// Turns a tracer that has not moved yet towards falling load.
    pub(crate) fn reversed(mut self) -> Self {
        let here = Arc::make_mut(&mut self.here);
        here.tangent = std::mem::take(&mut here.tangent).scaled(-1.0);
        self
    }

    /// Whether a measure is moving towards a value.
    pub(crate) fn heads_for(&self, (measure, value): Target) -> bool {
        (value - self.here.state.get(measure)) * self.here.tangent.get(measure) > 0.0
    }

    /// The first state ahead at which a measure takes a value.
    pub(crate) fn run_to(&mut self, target: Target) -> Result<Equilibrium, Failure> {
        self.run_watched(target, &mut |_, _| {})
    }

    /// The same, showing `watch` each step and the τ up to which it is taken.
    fn run_watched(&mut self, target: Target, watch: &mut dyn FnMut(&Step, f64)) -> Result<Equilibrium, Failure> {
        let (measure, value) = target;
        let side = value - self.here.state.get(measure);
        loop {
            let step = self.next(Some(target))?;
            if (value - step.to.state.get(measure)) * side <= 0.0 {
                watch(&step, step.cubic(measure).inverse(value));
                return step.reach(&mut self.newton, target).ok_or(Failure::Stalled);
            }
            watch(&step, 1.0);
        }
    }

    /// The next stretch of path. It does not run far past `aim`.
    pub(crate) fn next(&mut self, aim: Option<Target>) -> Result<Step, Failure> {
        loop {
            if let Some(step) = self.pending.pop_front() {
                return self.lookout.watch(&step).map(|()| step);
            }
            if self.newton.work > self.work_limit {
                return Err(Failure::TooLong);
            }
            self.within_theory()?;
            let length = self.planned_length(aim)?;
            if !self.attempt(length)? {
                self.length = length / 2.0;
                if self.length < self.shortest.max(1e-10 * self.here.mesh.norm(&self.here.state)) {
                    return Err(Failure::Stalled);
                }
            }
        }
    }

    fn planned_length(&self, aim: Option<Target>) -> Result<f64, Failure> {
        let here = &self.here;
        let to_aim = aim.filter(|&aim| self.heads_for(aim)).map(|(measure, value)| {
            let remaining = (value - here.state.get(measure)) / here.tangent.get(measure);
            1.1 * remaining + 0.01 * here.mesh.norm(&here.state)
        });
        if self.newton.shell.theory() == Theory::Linear {
            let moves = aim
                .is_some_and(|(m, _)| m == Measure::LoadFactor || here.tangent.get(m).abs() > 1e-12 * here.mesh.length);
            return to_aim.filter(|_| moves && self.length > self.shortest).ok_or(Failure::Idle);
        }
        Ok(self
            .length
            .min(self.boldness * MOST_ROTATION / here.mesh.peak(&here.tangent))
            .min(to_aim.unwrap_or(f64::MAX)))
    }

    /// Tries a step. `false` if it was too long.
    fn attempt(&mut self, length: f64) -> Result<bool, Failure> {
        let (here, mesh) = (self.here.clone(), self.here.mesh.clone());
        let mut guess = here.state.clone().plus(length, &here.tangent);
        if let Some(bend) = &self.bend {
            guess.add(length * length / 2.0, bend);
        }
        let Some(there) = self.newton.solve(&mesh, guess.clone(), Some(&here.tangent), Control::Arc, GUIDE) else {
            return self.shorten();
        };
        let change = there.tangent.minus(&here.tangent);
        let turn = mesh.peak(&change) / mesh.peak(&here.tangent).max(mesh.peak(&there.tangent));
        let miss = mesh.peak(&there.state.minus(&guess)) / (length * mesh.peak(&here.tangent));
        let negligible = miss * length * mesh.peak(&here.tangent) < 1e-7 * mesh.peak(&here.state);
        let (most_turn, most_miss) = (self.boldness * MOST_TURN, self.boldness * MOST_MISS);
        if turn > most_turn || (miss > most_miss && !negligible) {
            return self.shorten();
        }
        if let Some(marks) = mesh.unresolved(&self.newton.shell, &there.state, self.boldness) {
            return self.refine(&marks).map(|()| true);
        }
        let there = Arc::new(there);
        let Some(mut steps) = events::resolve(&mut self.newton, Step::new(here, there.clone(), None)) else {
            return self.shorten();
        };
        let has_turned_off = self.turn_off(&mut steps);
        self.pending.extend(steps);
        if has_turned_off {
            return Ok(true);
        }
        self.here = there;
        self.bend = Some(change.scaled(length.recip()));
        self.length = length * (0.5 * most_turn / turn).min((0.4 * most_miss / miss).sqrt()).clamp(0.6, 3.0);
        Ok(true)
    }

    /// If a stable path meets a bifurcation within some steps, puts its stable branch in place of the rest of them.
    fn turn_off(&mut self, steps: &mut Vec<Step>) -> bool {
        let loses_stability = |step: &Step| step.event == Some(Event::Bifurcation) && step.from.unstable_modes == 0;
        let Some(index) = steps.iter().position(loses_stability).filter(|_| !self.goes_straight) else { return false };
        let Some(first) = branch::turn_off(&mut self.newton, &steps[index]) else { return false };

        (self.here, self.bend, self.length) = (first.to.clone(), None, first.length);
        steps.truncate(index + 1);
        steps[index].event = Some(Event::Branch);
        steps.push(first);
        true
    }

    /// Before a short step is halved again, makes sure that the fault is not in its starting point.
    fn shorten(&mut self) -> Result<bool, Failure> {
        let here = self.here.clone();
        if self.length < 0.02 * here.mesh.norm(&here.state) && here.iteration_error > 1e-10 {
            self.settle(here.mesh.clone(), here.state.clone(), &here.tangent)?;
        }
        Ok(false)
    }

    fn refine(&mut self, marks: &[bool]) -> Result<(), Failure> {
        let here = self.here.clone();
        let split = |state: &State| state.split(Transfer::halves(here.mesh.basis), |i| marks[i]);
        self.bend = self.bend.as_ref().map(split);
        self.settle(here.mesh.split(&self.newton.shell, |i| marks[i])?, split(&here.state), &split(&here.tangent))
    }

    fn settle(&mut self, mesh: Arc<Mesh>, state: State, heading: &State) -> Result<(), Failure> {
        let control = if state.load_factor == 0.0 { AT_REST } else { Control::Arc };
        let solved = self.newton.solve(&mesh, state, Some(heading), control, Accuracy::Tangent(1e-7));
        self.here = Arc::new(Equilibrium { iteration_error: 0.0, ..solved.ok_or(Failure::Stalled)? });
        Ok(())
    }

    fn within_theory(&self) -> Result<(), Failure> {
        let (shell, mesh) = (&self.newton.shell, &self.here.mesh);
        if shell.theory() == Theory::Linear {
            return Ok(());
        }
        if shell.strain_rate() * self.here.state.load_factor.abs() > 1.0 {
            return Err(Failure::Strain);
        }
        for (element, unknowns) in mesh.elements.iter().zip(&self.here.state.elements) {
            let (g, point) = (mesh.basis.degree / 2, &element.points[mesh.basis.degree / 2]);
            let motion = Motion::at(mesh.basis, g, point, unknowns);
            let stretch = Strains::of(shell.theory(), point, &motion).stretch.value;
            if point.radius + motion.u <= 0.0 {
                return Err(Failure::ReachesAxis);
            }
            if stretch.abs().max(motion.u.abs() / point.radius) > 1.0 {
                return Err(Failure::Strain);
            }
        }
        Ok(())
    }
}
