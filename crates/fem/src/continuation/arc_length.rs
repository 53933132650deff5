//! Arc-length continuation: a predictor–corrector that chooses its steps and refines its mesh.
//!
//! Arc length is measured in displacements alone, so no scale has to be found for the load, which on a foil spans many
//! decades. The predictor is of second order, and the corrector stays in the plane normal to the tangent. A step is
//! retaken shorter if the path bends too much within it.

use super::branch::step_onto_stable_branch;
use super::critical_points::split_into_monotone_steps;
use super::discretisation::{Discretisation, Refinement, StateOf};
use super::increment::PathIncrement;
use super::loop_detection::LoopDetector;
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::{ControlTarget, ControlVariable, State};
use super::step::{ArcStep, CriticalPoint};
use crate::Failure;
use crate::load_step::{LoadStep, Stage};
use axishell_model::{Case, Theory};
use std::collections::VecDeque;
use std::sync::Arc;

/// The most that the tangent may change within a step, relative to its max norm. Steps aim at half of this.
const MAX_TANGENT_CHANGE: f64 = 0.5;
/// The most that the corrector may move the predicted state, relative to the step.
const MAX_CORRECTION: f64 = 0.2;
/// The most that any point may rotate within a step, in radians.
const MAX_ROTATION: f64 = 0.25;
/// The accuracy of the steps' end states, which only guide the path and are solved again before they are reported.
const STEP_ACCURACY: Accuracy = Accuracy::State(2e-5);
/// The number of element evaluations, some tens of seconds' worth, after which a path is given up.
const WORK_LIMIT: usize = 8_000_000;

/// What came of trying one step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Trial {
    /// The step was taken, or the mesh was refined so that it can be tried again at the same length.
    Progressed,
    TooLong,
}

/// Follows the equilibrium path of one load step, and gives it out as [`ArcStep`]s.
#[derive(Debug)]
pub(crate) struct ArcLengthSolver<'a, D: Discretisation> {
    pub(crate) newton: NewtonSolver<'a, D>,
    /// The end of the last step taken.
    pub(crate) current: Arc<Equilibrium<D>>,
    /// The derivative of the tangent with respect to arc length, along the last step.
    path_curvature: Option<StateOf<D>>,
    /// The arc length that the next step will try.
    step_length: f64,
    min_step_length: f64,
    /// The factor on the limits of a step: 1, or less on a second try.
    step_scale: f64,
    /// Steps that have been taken and not yet given out.
    pending: VecDeque<ArcStep<D>>,
    work_limit: usize,
    loop_detector: LoopDetector,
    /// Whether to turn off at a bifurcation from which a stable branch leaves.
    switches_branches: bool,
}

impl<'a, D: Discretisation> ArcLengthSolver<'a, D> {
    /// Applies the preload, and returns a solver at zero load factor that heads towards rising load.
    pub(crate) fn new(case: &'a Case) -> Result<Self, Failure> {
        Self::preloaded(case, 0, &mut |_| {})
    }

    /// Does as [`Self::new`] from the initial mesh of some level, and shows `observer` each increment of the preload.
    pub(crate) fn preloaded(
        case: &'a Case,
        mesh_level: usize,
        observer: &mut dyn FnMut(PathIncrement<'_, D>),
    ) -> Result<Self, Failure> {
        let mut reached: Option<Equilibrium<D>> = None;
        for stage in Stage::of_preload(case) {
            let mut solver = Self::for_stage(LoadStep::in_stage(case, stage), mesh_level, reached)?;
            reached = Some(solver.run_observed(ControlTarget::load_factor(1.0), observer)?);
        }
        Self::for_stage(LoadStep::new(case), mesh_level, reached)
    }

    /// Returns a solver for a stage that starts where the previous one ended, or else at rest.
    fn for_stage(
        mut load_step: LoadStep<'a>,
        mesh_level: usize,
        previous_end: Option<Equilibrium<D>>,
    ) -> Result<Self, Failure> {
        let Some(Equilibrium { mesh, state, .. }) = previous_end else {
            let mesh = D::initial(&load_step, mesh_level)?;
            let rest = mesh.zero_state();
            return Self::starting_at(load_step, mesh, rest);
        };
        let mesh = mesh.for_stage(&load_step)?;
        let state = State { load_factor: 0.0, ..state };
        load_step.negligible_strain = load_step.negligible_strain.max(1e-4 * mesh.max_norm(&state));
        Self::starting_at(load_step, mesh, state)
    }

    /// Returns a solver at a state of zero load factor, on a mesh that resolves the response to the load.
    fn starting_at(load_step: LoadStep<'a>, mut mesh: Arc<D>, mut state: StateOf<D>) -> Result<Self, Failure> {
        let mut newton = NewtonSolver::new(load_step);
        let start = loop {
            let solved = newton.solve(&mesh, state, None, Constraint::ZERO_LOAD, Accuracy::Tangent(1e-7));
            let start = solved.ok_or(Failure::Idle)?;
            let Some(refinement) = mesh.refine_adaptively(&load_step, &start.tangent, 1.0)? else { break start };
            state = refinement.prolong(&start.state);
            mesh = refinement.mesh;
        };

        let step_length = first_step_length(&load_step, &start);
        Ok(Self {
            newton,
            current: Arc::new(start),
            path_curvature: None,
            step_length,
            min_step_length: 1e-7 * step_length.min(1.0),
            step_scale: 1.0,
            pending: VecDeque::new(),
            work_limit: WORK_LIMIT + 1000 * mesh.assembly_cost(),
            loop_detector: LoopDetector::default(),
            switches_branches: true,
        })
    }

    /// Scales the limits on a step and on the mesh. A factor below one gives shorter steps and a finer mesh.
    pub(crate) fn with_step_scale(self, step_scale: f64) -> Self {
        Self { step_scale, ..self }
    }

    /// Keeps the solver on the path that it is on, even where a stable branch leaves it.
    pub(crate) fn without_branch_switching(self) -> Self {
        Self { switches_branches: false, ..self }
    }

    /// Turns a solver that has not moved yet towards falling load, if `is_reversed`.
    pub(crate) fn reversed_if(mut self, is_reversed: bool) -> Self {
        if is_reversed {
            let start = Arc::make_mut(&mut self.current);
            start.tangent = std::mem::take(&mut start.tangent).scaled(-1.0);
        }
        self
    }

    /// Gives out again the steps that it has given out so far, before any new ones.
    pub(crate) fn repeating(self, steps: Vec<ArcStep<D>>) -> Self {
        let pending = steps.into_iter().chain(self.pending).collect();
        Self { pending, loop_detector: LoopDetector::default(), ..self }
    }

    /// Tells whether the path is moving towards a target at present.
    pub(crate) fn heads_for(&self, ControlTarget { variable, value }: ControlTarget) -> bool {
        (value - self.current.state.get(variable)) * self.current.tangent.get(variable) > 0.0
    }

    /// Follows the path to the first state that meets a target.
    pub(crate) fn run_to(&mut self, target: ControlTarget) -> Result<Equilibrium<D>, Failure> {
        self.run_observed(target, &mut |_| {})
    }

    /// Follows the path to the first state that meets a target, and shows `observer` each increment on the way.
    fn run_observed(
        &mut self,
        target: ControlTarget,
        observer: &mut dyn FnMut(PathIncrement<'_, D>),
    ) -> Result<Equilibrium<D>, Failure> {
        let remaining = |at: &Equilibrium<D>| target.value - at.state.get(target.variable);
        let side = remaining(&self.current);
        loop {
            let step = self.next_step(Some(target))?;
            if remaining(&step.to) * side <= 0.0 {
                observer(PathIncrement::new(self.newton.load_step, &step, step.tau_at(target)));
                return step.solve_for(&mut self.newton, target).ok_or(Failure::Stalled);
            }
            observer(PathIncrement::new(self.newton.load_step, &step, 1.0));
        }
    }

    /// Returns the next step of the path, which does not run far past `target`. Fails if the path must be given up.
    pub(crate) fn next_step(&mut self, target: Option<ControlTarget>) -> Result<ArcStep<D>, Failure> {
        loop {
            if let Some(step) = self.pending.pop_front() {
                return self.loop_detector.record(&step).map(|()| step);
            }
            self.check_may_continue()?;

            let length = self.planned_length(target)?;
            if self.try_step(length)? == Trial::TooLong {
                self.step_length = length / 2.0;
                if self.step_length < self.min_step_length.max(1e-10 * self.current.mesh.norm(&self.current.state)) {
                    return Err(Failure::Stalled);
                }
            }
        }
    }

    fn check_may_continue(&self) -> Result<(), Failure> {
        let load_step = &self.newton.load_step;
        if load_step.case.progress.is_cancelled() {
            Err(Failure::Cancelled)
        } else if self.newton.work > self.work_limit {
            Err(Failure::TooLong)
        } else if load_step.theory() == Theory::Linear {
            Ok(())
        } else if load_step.strain_rate() * self.current.state.load_factor.abs() > 1.0 {
            Err(Failure::Strain)
        } else {
            self.current.mesh.check_kinematics(load_step, &self.current.state)
        }
    }

    /// Returns the arc length of the next step. In the linear theory, one step leads to the target or none does.
    fn planned_length(&self, target: Option<ControlTarget>) -> Result<f64, Failure> {
        let Equilibrium { mesh, state, tangent, .. } = &*self.current;
        let just_past_target = target.filter(|&target| self.heads_for(target)).map(|target| {
            let remaining = (target.value - state.get(target.variable)) / tangent.get(target.variable);
            1.1 * remaining + 0.01 * mesh.norm(state)
        });

        if self.newton.load_step.theory() == Theory::Linear {
            let moves = target.is_some_and(|ControlTarget { variable, .. }| {
                variable == ControlVariable::LoadFactor || tangent.get(variable).abs() > 1e-12 * mesh.length()
            });
            return just_past_target.filter(|_| moves && self.step_length > self.min_step_length).ok_or(Failure::Idle);
        }
        let by_rotation = self.step_scale * MAX_ROTATION / mesh.max_norm(tangent);
        Ok(self.step_length.min(by_rotation).min(just_past_target.unwrap_or(f64::MAX)))
    }

    fn predict(&self, length: f64) -> StateOf<D> {
        let mut predicted = self.current.state.clone().plus(length, &self.current.tangent);
        if let Some(curvature) = &self.path_curvature {
            predicted.add(length * length / 2.0, curvature);
        }
        predicted
    }

    /// Predicts and corrects one step of some arc length, and queues it if it is acceptable.
    fn try_step(&mut self, length: f64) -> Result<Trial, Failure> {
        let start = self.current.clone();
        let mesh = &start.mesh;
        let predicted = self.predict(length);
        let corrected =
            self.newton.solve(mesh, predicted.clone(), Some(&start.tangent), Constraint::NormalPlane, STEP_ACCURACY);
        let Some(end) = corrected else { return self.reject_step() };

        let tangent_size = mesh.max_norm(&start.tangent);
        let tangent_difference = end.tangent.minus(&start.tangent);
        let tangent_change = mesh.max_norm(&tangent_difference) / tangent_size.max(mesh.max_norm(&end.tangent));
        let correction = mesh.max_norm(&end.state.minus(&predicted)) / (length * tangent_size);
        let is_correction_negligible = correction * length * tangent_size < 1e-7 * mesh.max_norm(&start.state);
        let max_tangent_change = self.step_scale * MAX_TANGENT_CHANGE;
        let max_correction = self.step_scale * MAX_CORRECTION;
        if tangent_change > max_tangent_change || (correction > max_correction && !is_correction_negligible) {
            return self.reject_step();
        }

        if let Some(refinement) = mesh.refine_adaptively(&self.newton.load_step, &end.state, self.step_scale)? {
            return self.move_to_mesh(&refinement).map(|()| Trial::Progressed);
        }

        let end = Arc::new(end);
        let whole = ArcStep::new(start.clone(), end.clone(), None);
        let Some(mut steps) = split_into_monotone_steps(&mut self.newton, whole) else { return self.reject_step() };
        let has_switched = self.switch_branch(&mut steps);
        self.pending.extend(steps);
        if !has_switched {
            let growth = (0.5 * max_tangent_change / tangent_change).min((0.4 * max_correction / correction).sqrt());
            self.current = end;
            self.path_curvature = Some(tangent_difference.scaled(length.recip()));
            self.step_length = length * growth.clamp(0.6, 3.0);
        }
        Ok(Trial::Progressed)
    }

    /// If a stable path meets a bifurcation within some steps, puts its stable branch in place of the later ones.
    /// Returns whether it did.
    fn switch_branch(&mut self, steps: &mut Vec<ArcStep<D>>) -> bool {
        let loses_stability = |step: &ArcStep<D>| {
            step.critical_point == Some(CriticalPoint::Bifurcation) && step.from.unstable_modes == 0
        };
        let Some(index) = steps.iter().position(loses_stability).filter(|_| self.switches_branches) else {
            return false;
        };
        let Some(on_branch) = step_onto_stable_branch(&mut self.newton, &steps[index]) else { return false };

        self.current = on_branch.to.clone();
        self.path_curvature = None;
        self.step_length = on_branch.length;
        steps.truncate(index + 1);
        steps[index].critical_point = Some(CriticalPoint::BranchSwitch);
        steps.push(on_branch);
        true
    }

    /// Gives up a step. If it was short already, the fault may lie in its starting point, which is solved more tightly.
    fn reject_step(&mut self) -> Result<Trial, Failure> {
        let start = self.current.clone();
        if self.step_length < 0.02 * start.mesh.norm(&start.state) && start.iteration_error > 1e-10 {
            self.restart_from(&start.mesh, start.state.clone(), &start.tangent)?;
        }
        Ok(Trial::TooLong)
    }

    fn move_to_mesh(&mut self, refinement: &Refinement<D>) -> Result<(), Failure> {
        self.path_curvature = self.path_curvature.as_ref().map(|curvature| refinement.prolong(curvature));
        let state = refinement.prolong(&self.current.state);
        let direction = refinement.prolong(&self.current.tangent);
        self.restart_from(&refinement.mesh, state, &direction)
    }

    /// Solves tightly from a guess, and makes the result the start of the next step.
    fn restart_from(&mut self, mesh: &Arc<D>, guess: StateOf<D>, direction: &StateOf<D>) -> Result<(), Failure> {
        let constraint = if guess.load_factor == 0.0 { Constraint::ZERO_LOAD } else { Constraint::NormalPlane };
        let solved = self.newton.solve(mesh, guess, Some(direction), constraint, Accuracy::Tangent(1e-7));
        self.current = Arc::new(Equilibrium { iteration_error: 0.0, ..solved.ok_or(Failure::Stalled)? });
        Ok(())
    }
}

/// Returns the arc length at which nonlinearity may set in.
///
/// It cannot do so much before the wall has moved by its thickness h. In a long bellows, only the motion within a
/// radius or so counts. Nor can a restrained wall of radius R buckle much before its strain is (h/R)².
pub(crate) fn first_step_length<D: Discretisation>(load_step: &LoadStep<'_>, start: &Equilibrium<D>) -> f64 {
    let (radius, thickness) = (start.mesh.outer_radius(), load_step.thickness);
    let largest = start.mesh.max_displacements(&start.tangent);
    let motion = (largest.radial + largest.axial).min(2.0 * radius * start.mesh.max_norm(&start.tangent));
    let straining = load_step.strain_rate() * start.tangent.load_factor.abs() * radius * radius / thickness / 4.0;
    thickness / (motion + straining)
}
