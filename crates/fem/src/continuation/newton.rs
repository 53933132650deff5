//! Newton's method on the exact tangent, with the load factor as one more unknown.
//!
//! Each iteration solves K·a = −R and K·b = −∂R/∂λ with one factorisation. The increment is a + Δλ·b, where Δλ follows
//! from the [`Constraint`].

use super::discretisation::{Discretisation, StateOf};
use super::state::{ControlTarget, State};
use crate::load_step::LoadStep;
use std::sync::Arc;

const MAX_ITERATIONS: usize = 12;

/// The scalar equation that determines the load factor.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Constraint {
    /// The load factor or the deflection has a given value.
    At(ControlTarget),
    /// The solution lies in the plane through the guess that is normal to the path's direction.
    NormalPlane,
}

impl Constraint {
    pub(crate) const ZERO_LOAD: Self = Self::At(ControlTarget::load_factor(0.0));

    /// Returns the change Δλ of the load factor with which `state` + `correction` + Δλ·`per_load` meets the constraint.
    /// It is `None` for [`Self::NormalPlane`] without a `direction`.
    pub(crate) fn load_change<D: Discretisation>(
        self,
        mesh: &D,
        state: &StateOf<D>,
        direction: Option<&StateOf<D>>,
        [correction, per_load]: [&StateOf<D>; 2],
    ) -> Option<f64> {
        Some(match self {
            Self::At(ControlTarget { variable, value }) => {
                (value - state.get(variable) - correction.get(variable)) / per_load.get(variable)
            }
            Self::NormalPlane => -mesh.inner_product(direction?, correction) / mesh.inner_product(direction?, per_load),
        })
    }
}

/// When to stop iterating.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Accuracy {
    /// The state is within this relative error; its tangent is one iteration behind.
    State(f64),
    /// The state and its tangent are both within this relative error.
    Tangent(f64),
}

/// What the size of an increment tells of the iteration.
enum Convergence {
    /// The iteration is done, and may have left this relative error.
    Converged(f64),
    Converging,
    Diverging,
}

impl Convergence {
    /// Judges the iteration by the relative size of its latest increment, and those of the earlier ones.
    fn assess<D: Discretisation>(increment: f64, earlier: &[f64], accuracy: Accuracy) -> Self {
        // The next increment is this one times the rate of contraction; a first one has no rate yet.
        let contraction = earlier.last().map_or(100.0 * increment, |before| increment / before).min(1.0);
        let (error, allowed) = match accuracy {
            Accuracy::State(allowed) => (increment * contraction, allowed),
            Accuracy::Tangent(allowed) => (increment, allowed),
        };
        let is_rounding = !earlier.is_empty() && contraction > 0.3 && increment < D::ROUNDING_LEVEL;
        let may_stop = earlier.len() + 1 >= D::MIN_ITERATIONS;

        if may_stop && (error <= allowed || is_rounding) {
            Self::Converged(error)
        } else if !increment.is_finite() || (earlier.len() >= 2 && contraction == 1.0) {
            Self::Diverging
        } else {
            Self::Converging
        }
    }
}

/// A converged state, with what its tangent matrix tells.
#[derive(Debug)]
pub(crate) struct Equilibrium<D: Discretisation> {
    pub(crate) mesh: Arc<D>,
    pub(crate) state: StateOf<D>,
    /// The derivative of the state with respect to arc length, which has unit norm.
    pub(crate) tangent: StateOf<D>,
    /// The number of negative eigenvalues of the tangent stiffness at fixed load.
    pub(crate) unstable_modes: isize,
    /// The forces that the supports exert.
    pub(crate) reactions: D::Reactions,
    /// The relative error that Newton's iteration may have left.
    pub(crate) iteration_error: f64,
}

impl<D: Discretisation> Clone for Equilibrium<D> {
    fn clone(&self) -> Self {
        Self {
            mesh: self.mesh.clone(),
            state: self.state.clone(),
            tangent: self.tangent.clone(),
            reactions: self.reactions.clone(),
            ..*self
        }
    }
}

/// Newton's method for one load step, with working storage that is reused so that its loop does not allocate.
#[derive(Debug)]
pub(crate) struct NewtonSolver<'a, D: Discretisation> {
    pub(crate) load_step: LoadStep<'a>,
    /// The tangent system, factorised at the latest iterate.
    pub(crate) system: D::System,
    correction: StateOf<D>,
    /// The relative size of each increment of the latest solve.
    pub(crate) increments: Vec<f64>,
    /// The number of factorisations so far.
    pub(crate) iterations: usize,
    /// The cost of those factorisations; see [`Discretisation::assembly_cost`].
    pub(crate) work: usize,
}

impl<'a, D: Discretisation> NewtonSolver<'a, D> {
    pub(crate) fn new(load_step: LoadStep<'a>) -> Self {
        Self {
            load_step,
            system: D::System::default(),
            correction: State::default(),
            increments: Vec::with_capacity(MAX_ITERATIONS),
            iterations: 0,
            work: 0,
        }
    }

    /// Factorises the tangent at a state. Returns the number of unstable modes, or `None` if it is singular.
    pub(crate) fn factorise(&mut self, mesh: &D, state: &StateOf<D>) -> Option<isize> {
        self.iterations += 1;
        self.work += mesh.assembly_cost();
        mesh.factorise(&self.load_step, &mut self.system, state)
    }

    /// Iterates from a guess to equilibrium; `None` if the iteration does not converge, or is cancelled.
    ///
    /// The tangent that comes back points along `direction`, or towards rising load without one.
    /// [`Constraint::NormalPlane`] needs a `direction`.
    pub(crate) fn solve(
        &mut self,
        mesh: &Arc<D>,
        mut state: StateOf<D>,
        direction: Option<&StateOf<D>>,
        constraint: Constraint,
        accuracy: Accuracy,
    ) -> Option<Equilibrium<D>> {
        let mut per_load = State::default();
        self.increments.clear();

        while self.increments.len() < MAX_ITERATIONS && !self.load_step.case.progress.is_cancelled() {
            let unstable_modes = self.factorise(mesh, &state)?;
            mesh.solve_linearised(&mut self.system, &state, &mut self.correction, &mut per_load);

            let load_change = constraint.load_change(&**mesh, &state, direction, [&self.correction, &per_load])?;
            self.correction.add(load_change, &per_load);
            state.add(1.0, &self.correction);

            let increment = self.relative_increment(mesh, &state, &per_load);
            let convergence = Convergence::assess::<D>(increment, &self.increments, accuracy);
            self.increments.push(increment);

            match convergence {
                Convergence::Converging => {}
                Convergence::Diverging => break,
                Convergence::Converged(iteration_error) => {
                    let alignment = direction.map_or(1.0, |direction| mesh.inner_product(direction, &per_load));
                    let to_unit_norm = alignment.signum() / mesh.norm(&per_load);
                    return to_unit_norm.is_finite().then(|| Equilibrium {
                        mesh: mesh.clone(),
                        state,
                        tangent: per_load.scaled(to_unit_norm),
                        unstable_modes,
                        reactions: D::reactions(&self.system, load_change),
                        iteration_error,
                    });
                }
            }
        }
        None
    }

    /// Returns the latest correction of the displacements plus that of the load, each relative to its own size.
    fn relative_increment(&self, mesh: &D, state: &StateOf<D>, per_load: &StateOf<D>) -> f64 {
        let size = mesh.max_norm(state).max(self.load_step.negligible_strain);
        let load_scale = state.load_factor.abs().max(1e-3 * size / mesh.max_norm(per_load)).max(f64::MIN_POSITIVE);

        mesh.max_norm(&self.correction) / size + self.correction.load_factor.abs() / load_scale
    }
}
