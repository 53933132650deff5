//! A step of any load stage, which a search can solve at any place and on any refinement of its mesh.

use super::discretisation::{Discretisation, Refinement};
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::ControlVariable;
use super::step::{ArcStep, CriticalPoint};
use crate::load_step::LoadStep;
use crate::results::{Obstacle, Undetermined};
use std::sync::Arc;

/// The part of an arc-length step that the analysis takes, with the parameter τ from 0 to `end`.
#[derive(Debug)]
pub(crate) struct PathIncrement<'a, D: Discretisation> {
    pub(crate) load_step: LoadStep<'a>,
    step: ArcStep<D>,
    /// The last τ: 1, or less if the path stops within the step.
    pub(crate) end: f64,
}

impl<'a, D: Discretisation> PathIncrement<'a, D> {
    pub(crate) fn new(load_step: LoadStep<'a>, step: &ArcStep<D>, end: f64) -> Self {
        Self { load_step, step: step.clone(), end }
    }

    /// Returns this increment ended at an earlier τ.
    pub(crate) fn up_to(&self, end: f64) -> Self {
        Self::new(self.load_step, &self.step, end)
    }

    /// Returns the critical point at τ = 1, if there is one and the increment gets there.
    pub(crate) fn critical_point(&self) -> Option<CriticalPoint> {
        self.step.critical_point.filter(|_| self.end == 1.0)
    }

    /// Tells whether either end is unstable against disturbances with the part's own symmetry.
    pub(crate) fn is_snapping(&self) -> bool {
        self.step.from.unstable_modes.max(self.step.to.unstable_modes) > 0
    }

    pub(crate) fn mesh(&self) -> &Arc<D> {
        &self.step.to.mesh
    }

    /// Returns the factor on the stage's load at τ, by interpolation.
    pub(crate) fn load_at(&self, tau: f64) -> f64 {
        self.step.cubic(ControlVariable::LoadFactor).at(tau)
    }

    /// Returns the deflection at τ, by interpolation.
    pub(crate) fn deflection_at(&self, tau: f64) -> f64 {
        self.step.cubic(ControlVariable::Deflection).at(tau)
    }

    /// Returns the magnitude of the change of the load between two values of τ, relative to the load at the second.
    pub(crate) fn load_change(&self, from: f64, to: f64) -> f64 {
        (self.load_at(from) / self.load_at(to) - 1.0).abs()
    }

    /// Returns the converged state at τ = 1, whether or not the increment gets there.
    pub(crate) fn step_end(&self) -> &Equilibrium<D> {
        &self.step.to
    }

    /// Returns the record of a search that is complete up to the start of this increment, and fails on it.
    pub(crate) fn undetermined(&self, reason: Obstacle) -> Undetermined {
        let start = &self.step.from.state;
        let preload = self.load_step.stage.preload_at(start.load_factor);
        let load_factor = if preload.is_some() { 0.0 } else { start.load_factor };
        Undetermined { reason, load_factor, deflection: start.deflection(), preload }
    }

    /// Solves at τ or, if Newton's iteration fails there as it may on a singular tangent, just before it.
    /// Returns the τ that was solved with its state, or `None` if all attempts fail.
    pub(crate) fn solve_near(&self, tau: f64, refinement: &Refinement<D>) -> Option<(f64, Equilibrium<D>)> {
        [1.0, 0.999, 0.99].into_iter().find_map(|share| Some((share * tau, self.solve(share * tau, refinement)?)))
    }

    /// Solves at τ on a refinement of the increment's mesh; `None` if Newton's iteration fails.
    pub(crate) fn solve(&self, tau: f64, refinement: &Refinement<D>) -> Option<Equilibrium<D>> {
        if tau == 1.0 && Arc::ptr_eq(&refinement.mesh, self.mesh()) {
            return Some(self.step_end().clone());
        }

        let chord = self.step.chord();
        let guess = refinement.prolong(&self.step.interpolate(tau, &chord));
        let direction = refinement.prolong(&chord);
        // Stability turns on the stresses, so the state must have stopped moving, not merely be about to.
        let accuracy = Accuracy::Tangent(self.load_step.iteration_tolerance().sqrt());
        let mut newton = NewtonSolver::new(self.load_step);
        newton.solve(&refinement.mesh, guess, Some(&direction), Constraint::NormalPlane, accuracy)
    }
}
