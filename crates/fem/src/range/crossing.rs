//! The root of the usage along one leg.

use super::usage::Usage;
use crate::mesh::Refinement;
use crate::newton::Equilibrium;
use crate::path::Leg;
use crate::results::{Finding, Obstacle};
use crate::state::Measure;
use crate::{Cause, ModelLimit};

/// A usage above this on the path's own mesh may be past the bound on a finer one.
pub(super) const DOUBTFUL: f64 = 0.97;
const MOST_HALVINGS: usize = 3;
const MOST_ITERATIONS: usize = 50;

/// One state of a leg.
#[derive(Debug, Clone, Copy)]
pub(super) struct Probe {
    pub(super) tau: f64,
    pub(super) usage: Usage,
    /// The factor on the leg's own load.
    load: f64,
    deflection: f64,
}

impl Probe {
    fn of(leg: &Leg<'_>, tau: f64, at: &Equilibrium) -> Self {
        let (usage, deflection) = (Usage::of(&leg.shell, at), at.state.get(Measure::Deflection));
        Self { tau, usage, load: at.state.load_factor, deflection }
    }

    /// The converged state at τ = 1, which needs no further solution.
    pub(super) fn at_step_end(leg: &Leg<'_>) -> Self {
        Self::of(leg, 1.0, leg.step_end())
    }

    /// The state at τ or just before it; `None` if Newton's iteration fails there.
    pub(super) fn near(leg: &Leg<'_>, refinement: &Refinement, tau: f64) -> Option<Self> {
        leg.solve_near(tau, refinement).map(|(tau, at)| Self::of(leg, tau, &at))
    }

    fn is_past(&self) -> bool {
        self.usage.share > 1.0
    }

    /// The model's limit, if it is here.
    pub(super) fn limit(&self, leg: &Leg<'_>, cause: Cause, estimated_error: f64) -> ModelLimit {
        let preload = leg.shell.stage.preload_at(self.load);
        let load_factor = if preload.is_some() { 0.0 } else { self.load };
        ModelLimit { cause, load_factor, deflection: self.deflection, estimated_error, preload }
    }
}

/// The state at which the usage is one, on one mesh.
#[derive(Debug, Clone, Copy)]
struct Root {
    probe: Probe,
    /// The relative width in load of the bracket that was left, if the iteration could not close it.
    bracket: f64,
}

/// The search for a usage of one between τ = 0, where it is `first`, and `last`.
pub(super) struct Crossing<'b, 'a> {
    pub(super) leg: &'b Leg<'a>,
    pub(super) first: f64,
    pub(super) last: f64,
}

impl Crossing<'_, '_> {
    /// The Illinois variant of false position, on one mesh. It tries a narrow bracket round `guess` first.
    fn root(&self, refinement: &Refinement, guess: Option<f64>) -> Finding<Root> {
        let probe = |tau: f64| Probe::near(self.leg, refinement, tau);
        let near = |side: f64| probe((guess? * (1.0 + 0.01 * side)).min(self.last));

        let farthest = near(1.0).filter(Probe::is_past).or_else(|| probe(self.last));
        let mut best = farthest.ok_or_else(|| self.leg.undetermined(Obstacle::NoEquilibrium))?;
        if !best.is_past() {
            return Ok(None);
        }
        let within = near(-1.0).filter(|probe| !probe.is_past());
        let mut low = within.map_or([0.0, self.first.min(1.0) - 1.0], |at| [at.tau, at.usage.share - 1.0]);
        let (mut high, mut was_past) = ([best.tau, best.usage.share - 1.0], None);

        for _ in 0..MOST_ITERATIONS {
            let share = (low[1] / (low[1] - high[1])).clamp(1e-3, 1.0 - 1e-3);
            let Some(here) = probe(low[0] + share * (high[0] - low[0])) else { break };
            let (excess, is_past) = (here.usage.share - 1.0, here.is_past());
            if excess.abs() < 1e-6 {
                return Ok(Some(Root { probe: here, bracket: 0.0 }));
            }

            let (moved, stayed) = if is_past { (&mut high, &mut low) } else { (&mut low, &mut high) };
            *moved = [here.tau, excess];
            if was_past.replace(is_past) == Some(is_past) {
                stayed[1] /= 2.0;
            }
            best = if is_past { here } else { best };
            if high[0] - low[0] < 1e-6 * high[0] {
                break;
            }
        }
        Ok(Some(Root { probe: best, bracket: self.leg.load_change(low[0], high[0]) }))
    }

    /// The limit and its τ. Elements are halved until its load changes by less than the square root of the
    /// tolerance, which is how stresses converge.
    pub(super) fn locate(&self) -> Finding<(f64, ModelLimit)> {
        let (shell, mut refinement) = (&self.leg.shell, Refinement::none(self.leg.mesh()));
        let (mut best, mut error) = (self.root(&refinement, None)?, 1.0 - DOUBTFUL);

        for _ in 0..MOST_HALVINGS {
            let Some(finer) = refinement.split(shell, vec![true; refinement.mesh.elements.len()]) else { break };
            let root = match self.root(&finer, best.map(|coarse| coarse.probe.tau)) {
                Ok(Some(root)) => root,
                Ok(None) => return Ok(None),
                // The coarser mesh's root stands, with its larger error.
                Err(_) if best.is_some() => break,
                Err(gap) => return Err(gap),
            };
            error = best.map_or(error, |coarse| (coarse.probe.load / root.probe.load - 1.0).abs());

            (refinement, best) = (finer, Some(root));
            if error <= shell.case.analysis.stress_tolerance() {
                break;
            }
        }
        let limit = |Root { probe, bracket }| (probe.tau, probe.limit(self.leg, probe.usage.cause, error.max(bracket)));
        Ok(best.map(limit))
    }
}
