//! Newton's method for one step of a plastic wall, on the consistent tangent.
//!
//! Close to the solution it converges quadratically. Further off, fibres switch between flowing and unloading. Two
//! neighbouring sections that both flow throughout then form a mechanism, along which the correction is huge, though a
//! short move would unload one of them. Each correction is therefore limited to a share of the step.

use super::wall::PlasticWall;
use crate::continuation::{Constraint, Discretisation, Equilibrium};
use crate::load_step::LoadStep;
use crate::system::{MeridianMesh, MeridianState, TangentSystem};
use std::sync::Arc;

const MAX_ITERATIONS: usize = 20;
/// The error that the iteration may leave, as a share of the case's tolerance.
const ITERATION_SHARE: f64 = 0.1;
/// It may not be above this share of the step either, or the next step would start too far from equilibrium.
const STEP_SHARE: f64 = 1e-3;
/// A correction is shortened to this share of the step.
const LARGEST_CORRECTION: f64 = 0.5;
/// The iteration is given up if more corrections than this have to be shortened.
const MAX_OVERSHOOTS: usize = 6;
/// A relative correction this small may be mere rounding.
const ROUNDING: f64 = 1e-9;
/// Linearising an element costs about as much as updating this many groups of fibres.
const ELEMENT_COST: usize = 100;

/// What the solver has spent.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Effort {
    /// The number of factorisations.
    pub(super) iterations: usize,
    /// Their cost, in updates of one group of fibres.
    pub(super) work: usize,
}

/// The sizes by which the corrections of the displacements and of the load factor are judged: the largest so far.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Magnitudes {
    /// The max norm of the state.
    pub(super) state: f64,
    pub(super) load_factor: f64,
}

/// One step to be solved: a wall with its memory, under one stage of the loading.
#[derive(Debug, Clone, Copy)]
pub(super) struct StepProblem<'a> {
    pub(super) load_step: &'a LoadStep<'a>,
    pub(super) mesh: &'a Arc<MeridianMesh>,
    pub(super) wall: &'a PlasticWall,
    pub(super) magnitudes: Magnitudes,
    /// The square of this step's length over the last one's.
    pub(super) step_ratio: f64,
}

/// Working storage for Newton's method.
#[derive(Debug, Default)]
pub(super) struct PlasticNewton {
    /// The tangent system, factorised at the latest iterate.
    pub(super) system: TangentSystem,
    /// The relative size of each correction of the latest solve.
    pub(super) increments: Vec<f64>,
    pub(super) effort: Effort,
}

impl PlasticNewton {
    /// Iterates from a guess to equilibrium; `None` if the iteration does not converge, or is cancelled.
    ///
    /// [`Constraint::NormalPlane`] keeps the solution in the plane normal to `step`, the predicted change of the state. The tangent that comes back
    /// points towards rising load.
    pub(super) fn solve(
        &mut self,
        problem: StepProblem<'_>,
        mut state: MeridianState,
        step: &MeridianState,
        constraint: Constraint,
    ) -> Option<Equilibrium<MeridianMesh>> {
        let StepProblem { load_step, mesh, .. } = problem;
        let step_size = problem.relative_size(step, &state);
        let allowed = (ITERATION_SHARE * load_step.case.analysis.tolerance).min(STEP_SHARE * step_size).max(ROUNDING);
        let largest_correction = (LARGEST_CORRECTION * step_size).max(1e3 * ROUNDING);
        let [mut correction, mut per_load] = [(); 2].map(|()| MeridianState::default());
        let mut overshoots = 0;
        self.increments.clear();

        while self.increments.len() < MAX_ITERATIONS && !load_step.case.progress.is_cancelled() {
            let unstable_modes = self.factorise(problem, &state);
            mesh.solve_linearised(&mut self.system, &state, &mut correction, &mut per_load);
            let load_change = constraint.load_change(&**mesh, &state, Some(step), [&correction, &per_load])?;
            correction.add(load_change, &per_load);

            let size = problem.relative_size(&correction, &state);
            self.increments.push(size);
            overshoots += usize::from(size > largest_correction);
            if !size.is_finite() || overshoots > MAX_OVERSHOOTS {
                return None;
            }

            state.add((largest_correction / size).min(1.0), &correction);
            if size <= allowed {
                let to_unit_norm = mesh.norm(&per_load).recip();
                return to_unit_norm.is_finite().then(|| Equilibrium {
                    mesh: mesh.clone(),
                    state,
                    tangent: per_load.scaled(to_unit_norm),
                    unstable_modes,
                    reactions: MeridianMesh::reactions(&self.system, load_change),
                    iteration_error: size,
                });
            }
        }
        None
    }

    /// Returns a converged state with the tangent that unloads it elastically, turned towards rising load. It is `None`
    /// if the load moves nothing.
    pub(super) fn linearise(
        &mut self,
        problem: StepProblem<'_>,
        state: &MeridianState,
    ) -> Option<Equilibrium<MeridianMesh>> {
        let [mut correction, mut per_load] = [(); 2].map(|()| MeridianState::default());
        let unstable_modes = self.factorise(problem, state);
        problem.mesh.solve_linearised(&mut self.system, state, &mut correction, &mut per_load);

        let to_unit_norm = problem.mesh.norm(&per_load).recip();
        to_unit_norm.is_finite().then(|| Equilibrium {
            mesh: problem.mesh.clone(),
            state: state.clone(),
            tangent: per_load.scaled(to_unit_norm),
            unstable_modes,
            reactions: MeridianMesh::reactions(&self.system, 0.0),
            iteration_error: 0.0,
        })
    }

    /// Assembles and factorises the consistent tangent at a state. Returns its number of negative eigenvalues.
    fn factorise(
        &mut self,
        StepProblem { load_step, mesh, wall, step_ratio, .. }: StepProblem<'_>,
        state: &MeridianState,
    ) -> isize {
        self.effort.iterations += 1;
        self.effort.work += ELEMENT_COST * mesh.elements.len() + wall.remembering_groups();
        self.system.assemble_with(load_step, mesh, state, |index| wall.section(mesh, index).in_step(step_ratio))
            + self.system.global.factorise()
    }
}

impl StepProblem<'_> {
    /// Returns the correction of the displacements plus that of the load, each relative to its largest size so far.
    fn relative_size(&self, correction: &MeridianState, state: &MeridianState) -> f64 {
        let state_scale = self.mesh.max_norm(state).max(self.magnitudes.state).max(self.load_step.negligible_strain);
        let load_scale = state.load_factor.abs().max(self.magnitudes.load_factor).max(f64::MIN_POSITIVE);
        self.mesh.max_norm(correction) / state_scale + correction.load_factor.abs() / load_scale
    }
}
