//! The root of the usage along one leg.

use super::usage::Usage;
use crate::mesh::Refinement;
use crate::path::Leg;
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
    pub(super) fn at(leg: &Leg<'_>, refinement: &Refinement, tau: f64) -> Option<Self> {
        let (shell, at) = (leg.shell, leg.solve(tau, refinement)?);
        let (usage, deflection) = (Usage::of(&shell, &at), at.state.get(Measure::Deflection));
        Some(Self { tau, usage, load: at.state.load_factor, deflection })
    }

    /// The model's limit, if it is here.
    pub(super) fn limit(&self, leg: &Leg<'_>, cause: Cause, estimated_error: f64) -> ModelLimit {
        let preload = leg.shell.stage.preload_at(self.load);
        let load_factor = if preload.is_some() { 0.0 } else { self.load };
        ModelLimit { cause, load_factor, deflection: self.deflection, estimated_error, preload }
    }
}

/// The search for a usage of one between τ = 0, where it is `first`, and `last`.
pub(super) struct Crossing<'b, 'a> {
    pub(super) leg: &'b Leg<'a>,
    pub(super) first: f64,
    pub(super) last: f64,
}

impl Crossing<'_, '_> {
    /// The Illinois variant of false position, on one mesh. It tries a narrow bracket round `guess` first.
    fn root(&self, refinement: &Refinement, guess: Option<f64>) -> Option<Probe> {
        let probe = |tau: f64| Probe::at(self.leg, refinement, tau);
        let near = |side: f64| probe((guess? * (1.0 + 0.01 * side)).min(self.last));
        let is_past = |probe: &Probe| probe.usage.share > 1.0;

        let mut best = near(1.0).filter(is_past).or_else(|| probe(self.last).filter(is_past))?;
        let within = near(-1.0).filter(|probe| !is_past(probe));
        let mut low = within.map_or([0.0, self.first.min(1.0) - 1.0], |at| [at.tau, at.usage.share - 1.0]);
        let (mut high, mut was_past) = ([best.tau, best.usage.share - 1.0], None);

        for _ in 0..MOST_ITERATIONS {
            let share = (low[1] / (low[1] - high[1])).clamp(1e-3, 1.0 - 1e-3);
            let Some(here) = probe(low[0] + share * (high[0] - low[0])) else { break };
            let (excess, is_past) = (here.usage.share - 1.0, is_past(&here));
            if excess.abs() < 1e-6 {
                return Some(here);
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
        Some(best)
    }

    /// The limit and its τ. Elements are halved until its load changes by less than the square root of the
    /// tolerance, which is how stresses converge.
    pub(super) fn locate(&self) -> Option<(f64, ModelLimit)> {
        let (shell, mut refinement) = (&self.leg.shell, Refinement::none(self.leg.mesh()));
        let (mut best, mut error) = (self.root(&refinement, None), 1.0 - DOUBTFUL);

        for _ in 0..MOST_HALVINGS {
            let Some(finer) = refinement.split(shell, vec![true; refinement.mesh.elements.len()]) else { break };
            let root = self.root(&finer, best.map(|coarse| coarse.tau))?;
            error = best.map_or(error, |coarse| (coarse.load / root.load - 1.0).abs());

            (refinement, best) = (finer, Some(root));
            if error <= shell.case.analysis.tolerance.sqrt() {
                break;
            }
        }
        best.map(|root| (root.tau, root.limit(self.leg, root.usage.cause, error)))
    }
}
