//! A stretch of path between two converged states, and the search for a state within it.

use crate::newton::{Accuracy, Control, Equilibrium, Newton};
use crate::state::{Measure, State, Target};
use std::sync::Arc;

/// What stands at the end of a step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Event {
    /// A maximum or minimum of the load, with an estimate of d²λ/ds² there.
    Limit { curvature: f64 },
    /// Stability changes while the load goes on.
    Bifurcation,
    /// The same, where the path turns onto a stable branch.
    Branch,
}

/// Hermite's cubic on 0 ≤ τ ≤ 1, from its end values and its slopes with respect to τ.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cubic {
    pub(crate) values: [f64; 2],
    pub(crate) slopes: [f64; 2],
}

/// The weights of the rise and of the two slopes in Hermite's cubic.
fn hermite(tau: f64) -> [f64; 3] {
    [tau * tau * (3.0 - 2.0 * tau), tau * (1.0 - tau) * (1.0 - tau), tau * tau * (tau - 1.0)]
}

impl Cubic {
    pub(crate) fn at(&self, tau: f64) -> f64 {
        let [rise, first, second] = hermite(tau);
        self.values[0] + rise * (self.values[1] - self.values[0]) + first * self.slopes[0] + second * self.slopes[1]
    }

    /// The τ at which a monotone cubic takes a value; the nearer end if it never does.
    pub(crate) fn inverse(&self, value: f64) -> f64 {
        let rise = self.values[1] - self.values[0];
        let (mut tau, [mut low, mut high]) = (((value - self.values[0]) / rise).clamp(0.0, 1.0), [0.0, 1.0]);
        // Newton's method, kept within a bracket by bisection.
        for _ in 0..40 {
            let miss = self.at(tau) - value;
            *(if miss * rise < 0.0 { &mut low } else { &mut high }) = tau;
            let next = Some(tau - miss / self.slope(tau))
                .filter(|next| (low..=high).contains(next))
                .unwrap_or((low + high) / 2.0);
            if (std::mem::replace(&mut tau, next) - next).abs() < 1e-9 {
                break;
            }
        }
        if tau.is_nan() { 0.5 } else { tau }
    }

    fn slope(&self, tau: f64) -> f64 {
        let rest = 1.0 - tau;
        6.0 * tau * rest * (self.values[1] - self.values[0])
            + rest * (1.0 - 3.0 * tau) * self.slopes[0]
            + tau * (3.0 * tau - 2.0) * self.slopes[1]
    }

    /// Whether the slope has one sign at both ends but comes close to the other between them.
    pub(crate) fn wavers(&self) -> bool {
        let sign = self.slopes[0].signum();
        let [first, second] = self.slopes.map(|slope| sign * slope);
        // The slope is a quadratic with these Bernstein coefficients.
        let middle = 3.0 * sign * (self.values[1] - self.values[0]) - first - second;
        let least = (first * second - middle * middle) / (first + second - 2.0 * middle);
        second > 0.0 && middle < first.min(second) && least < 0.3 * first.min(second)
    }
}

/// Two states on one mesh. Along a step that the tracer gives out, load and deflection are monotone.
#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub(crate) from: Arc<Equilibrium>,
    pub(crate) to: Arc<Equilibrium>,
    pub(crate) length: f64,
    pub(crate) event: Option<Event>,
}

impl Step {
    pub(crate) fn new(from: Arc<Equilibrium>, to: Arc<Equilibrium>, event: Option<Event>) -> Self {
        let length = from.mesh.norm(&to.state.minus(&from.state));
        Self { from, to, length, event }
    }

    pub(crate) fn cubic(&self, measure: Measure) -> Cubic {
        let ends = [&self.from, &self.to];
        Cubic {
            values: ends.map(|end| end.state.get(measure)),
            slopes: ends.map(|end| self.length * end.tangent.get(measure)),
        }
    }

    /// The state that Hermite interpolation puts at τ, and the chord.
    pub(crate) fn guess(&self, tau: f64) -> (State, State) {
        let [rise, first, second] = hermite(tau);
        let chord = self.to.state.minus(&self.from.state);
        let guess = self.from.state.clone().plus(rise, &chord).plus(first * self.length, &self.from.tangent);
        (guess.plus(second * self.length, &self.to.tangent), chord)
    }

    /// Solves from the guess at τ. `None` if the solution is too far off to be on this stretch of path.
    pub(crate) fn solve(
        &self,
        newton: &mut Newton<'_>,
        tau: f64,
        control: Control,
        accuracy: Accuracy,
    ) -> Option<Equilibrium> {
        let (mesh, (guess, chord)) = (&self.from.mesh, self.guess(tau));
        let solved = newton.solve(mesh, guess.clone(), Some(&chord), control, accuracy)?;
        let slack = 0.15 * mesh.peak(&chord) + 1e-5 * mesh.peak(&guess);
        (mesh.peak(&solved.state.minus(&guess)) <= slack).then_some(solved)
    }

    /// The state within this step at which a measure takes a value.
    pub(crate) fn reach(&self, newton: &mut Newton<'_>, (measure, value): Target) -> Option<Equilibrium> {
        let accuracy = Accuracy::State(newton.shell.iteration_tolerance());
        let mut step = self.clone();
        // Near a turning point the iteration may find the twin on the far side; halving prevents it.
        for _ in 0..30 {
            let cubic = step.cubic(measure);
            let sense = cubic.values[1] - cubic.values[0];
            let found = step.solve(newton, cubic.inverse(value), Control::At((measure, value)), accuracy);
            if let Some(found) = found.filter(|found| found.tangent.get(measure) * sense >= 0.0) {
                return Some(found);
            }
            let middle = Arc::new(step.solve(newton, 0.5, Control::Arc, accuracy)?);
            let passed = (middle.state.get(measure) - value) * sense >= 0.0;
            step = if passed { Self::new(step.from, middle, None) } else { Self::new(middle, step.to, None) };
        }
        None
    }
}
