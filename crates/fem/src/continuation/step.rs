//! A stretch of path between two converged states, and the search for a state within it.

use super::discretisation::{Discretisation, StateOf};
use super::hermite::{HermiteCubic, hermite_weights};
use super::newton::{Accuracy, Constraint, Equilibrium, NewtonSolver};
use super::state::{ControlTarget, ControlVariable};
use std::sync::Arc;

/// A state at which the tangent stiffness is singular.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum CriticalPoint {
    /// A maximum or minimum of the load, with an estimate of d²λ/ds² there.
    Limit { curvature: f64 },
    /// A bifurcation that the path goes straight through: stability changes while the load goes on.
    Bifurcation,
    /// A bifurcation at which the path turns onto a stable branch.
    BranchSwitch,
}

/// Two converged states on one mesh, and the path between them, whose parameter τ runs from 0 to 1.
///
/// Along a step that the arc-length solver gives out, the load factor and the deflection are both monotone.
#[derive(Debug)]
pub(crate) struct ArcStep<D: Discretisation> {
    pub(crate) from: Arc<Equilibrium<D>>,
    pub(crate) to: Arc<Equilibrium<D>>,
    /// The norm of the chord.
    pub(crate) length: f64,
    /// The critical point at τ = 1, if the step ends in one.
    pub(crate) critical_point: Option<CriticalPoint>,
}

impl<D: Discretisation> Clone for ArcStep<D> {
    fn clone(&self) -> Self {
        Self { from: self.from.clone(), to: self.to.clone(), ..*self }
    }
}

impl<D: Discretisation> ArcStep<D> {
    pub(crate) fn new(
        from: Arc<Equilibrium<D>>,
        to: Arc<Equilibrium<D>>,
        critical_point: Option<CriticalPoint>,
    ) -> Self {
        let length = from.mesh.norm(&to.state.minus(&from.state));
        Self { from, to, length, critical_point }
    }

    /// Interpolates the load factor or the deflection along the step.
    pub(crate) fn cubic(&self, variable: ControlVariable) -> HermiteCubic {
        let ends = [&self.from, &self.to];
        HermiteCubic {
            values: ends.map(|end| end.state.get(variable)),
            slopes: ends.map(|end| self.length * end.tangent.get(variable)),
        }
    }

    /// Returns the τ at which interpolation meets a target, or the nearer end if it never does.
    pub(crate) fn tau_at(&self, target: ControlTarget) -> f64 {
        self.cubic(target.variable).inverse(target.value)
    }

    /// Returns the last state less the first.
    pub(crate) fn chord(&self) -> StateOf<D> {
        self.to.state.minus(&self.from.state)
    }

    /// Returns the state at τ by Hermite interpolation, given the step's [`Self::chord`].
    pub(crate) fn interpolate(&self, tau: f64, chord: &StateOf<D>) -> StateOf<D> {
        let [of_chord, of_first, of_second] = hermite_weights(tau);
        self.from
            .state
            .clone()
            .plus(of_chord, chord)
            .plus(of_first * self.length, &self.from.tangent)
            .plus(of_second * self.length, &self.to.tangent)
    }

    /// Solves from the interpolated state at τ; `None` if that fails, or ends too far off to be on this step.
    pub(crate) fn solve_at(
        &self,
        newton: &mut NewtonSolver<'_, D>,
        tau: f64,
        constraint: Constraint,
        accuracy: Accuracy,
    ) -> Option<Equilibrium<D>> {
        let mesh = &self.from.mesh;
        let chord = self.chord();
        let guess = self.interpolate(tau, &chord);
        let solved = newton.solve(mesh, guess.clone(), Some(&chord), constraint, accuracy)?;

        let allowed_distance = 0.15 * mesh.max_norm(&chord) + 1e-5 * mesh.max_norm(&guess);
        (mesh.max_norm(&solved.state.minus(&guess)) <= allowed_distance).then_some(solved)
    }

    /// Solves for the state within this step that meets a target; `None` if the iteration fails.
    pub(crate) fn solve_for(&self, newton: &mut NewtonSolver<'_, D>, target: ControlTarget) -> Option<Equilibrium<D>> {
        let ControlTarget { variable, value } = target;
        let accuracy = Accuracy::State(newton.load_step.iteration_tolerance());
        let mut step = self.clone();

        // Near a turning point the iteration may find the twin on the far side; halving the step prevents it.
        for _ in 0..30 {
            let sense = step.cubic(variable).rise();
            let found = step.solve_at(newton, step.tau_at(target), Constraint::At(target), accuracy);
            if let Some(found) = found.filter(|found| found.tangent.get(variable) * sense >= 0.0) {
                return Some(found);
            }
            let middle = Arc::new(step.solve_at(newton, 0.5, Constraint::NormalPlane, accuracy)?);
            let is_past = (middle.state.get(variable) - value) * sense >= 0.0;
            step = if is_past { Self::new(step.from, middle, None) } else { Self::new(middle, step.to, None) };
        }
        None
    }
}
