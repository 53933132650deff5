//! Any stretch of the way from the unstressed part to its last state, to be solved at any place and on any mesh.

use super::{Event, Step};
use crate::mesh::{Mesh, Refinement};
use crate::newton::{Accuracy, Control, Equilibrium, Newton};
use crate::results::{Obstacle, Undetermined};
use crate::shell::Shell;
use crate::state::Measure;
use std::sync::Arc;

/// A stretch with a parameter τ from 0 to `end`.
#[derive(Debug, Clone)]
pub(crate) struct Leg<'a> {
    pub(crate) shell: Shell<'a>,
    step: Step,
    /// 1, or less if the path stops within the step.
    pub(crate) end: f64,
}

impl<'a> Leg<'a> {
    pub(crate) fn along(shell: Shell<'a>, step: &Step, end: f64) -> Self {
        Self { shell, step: step.clone(), end }
    }

    /// The same leg, ended sooner.
    pub(crate) fn up_to(&self, end: f64) -> Self {
        Self { end, ..self.clone() }
    }

    /// What stands at τ = 1, if the leg gets there.
    pub(crate) fn event(&self) -> Option<Event> {
        self.step.event.filter(|_| self.end == 1.0)
    }

    /// Whether either end is unstable against axisymmetric disturbances.
    pub(crate) fn is_snapping(&self) -> bool {
        self.step.from.unstable_modes.max(self.step.to.unstable_modes) > 0
    }

    pub(crate) fn mesh(&self) -> &Arc<Mesh> {
        &self.step.to.mesh
    }

    /// The factor on the stage's own load at τ, by interpolation.
    pub(crate) fn load_at(&self, tau: f64) -> f64 {
        self.step.cubic(Measure::LoadFactor).at(tau)
    }

    /// The deflection at τ, by interpolation.
    pub(crate) fn deflection_at(&self, tau: f64) -> f64 {
        self.step.cubic(Measure::Deflection).at(tau)
    }

    /// The magnitude of the change of the load between two values of τ, relative to the load at the second.
    pub(crate) fn load_change(&self, from: f64, to: f64) -> f64 {
        (self.load_at(from) / self.load_at(to) - 1.0).abs()
    }

    /// The converged state at τ = 1, whether or not the leg gets there.
    pub(crate) fn step_end(&self) -> &Equilibrium {
        &self.step.to
    }

    /// The record of a search that is complete up to the start of this leg, and fails on it.
    pub(crate) fn undetermined(&self, reason: Obstacle) -> Undetermined {
        let start = &self.step.from.state;
        let preload = self.shell.stage.preload_at(start.load_factor);
        let load_factor = if preload.is_some() { 0.0 } else { start.load_factor };
        Undetermined { reason, load_factor, deflection: start.get(Measure::Deflection), preload }
    }

    /// The equilibrium at τ or, if Newton's iteration fails there as it may on a singular tangent, just before it.
    /// Returns the τ that was solved.
    pub(crate) fn solve_near(&self, tau: f64, refinement: &Refinement) -> Option<(f64, Equilibrium)> {
        [1.0, 0.999, 0.99].into_iter().find_map(|share| Some((share * tau, self.solve(share * tau, refinement)?)))
    }

    /// The equilibrium at τ on a refinement of the leg's mesh.
    pub(crate) fn solve(&self, tau: f64, refinement: &Refinement) -> Option<Equilibrium> {
        if tau == 1.0 && Arc::ptr_eq(&refinement.mesh, self.mesh()) {
            return Some(Equilibrium::clone(&self.step.to));
        }

        let (guess, chord) = self.step.guess(tau);
        // Stability turns on the stresses, so the state must have stopped moving, not merely be about to.
        let accuracy = Accuracy::Tangent(self.shell.iteration_tolerance().sqrt());
        let heading = refinement.carry(&chord);
        Newton::new(self.shell).solve(
            &refinement.mesh,
            refinement.carry(&guess),
            Some(&heading),
            Control::Arc,
            accuracy,
        )
    }
}
