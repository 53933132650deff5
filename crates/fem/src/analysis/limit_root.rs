//! Locating the state within one increment at which the [`Utilisation`] reaches one.

use super::shell_model::ShellModel;
use crate::continuation::{Equilibrium, PathIncrement, Refinement};
use crate::post::Utilisation;
use crate::results::{Finding, Obstacle};
use crate::{Cause, ModelLimit};

/// A utilisation above this on the path's own mesh may be above one on a finer mesh.
pub(super) const NEAR_LIMIT: f64 = 0.97;
const MAX_REFINEMENTS: usize = 3;
const MAX_ITERATIONS: usize = 50;

/// A limit of the model, with the parameter τ of the increment at which it lies.
#[derive(Debug, Clone, Copy)]
pub(super) struct LocatedLimit {
    pub(super) tau: f64,
    pub(super) limit: ModelLimit,
}

/// The utilisation at one state of an increment.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub(super) tau: f64,
    pub(super) utilisation: Utilisation,
    /// The factor on the load of the increment's stage.
    load: f64,
    deflection: f64,
}

impl Sample {
    fn of<D: ShellModel>(increment: &PathIncrement<'_, D>, tau: f64, at: &Equilibrium<D>) -> Self {
        let utilisation = D::utilisation(&increment.load_step, at);
        Self { tau, utilisation, load: at.state.load_factor, deflection: at.state.deflection() }
    }

    /// Samples the converged state at τ = 1, which needs no further solution.
    pub(super) fn at_step_end<D: ShellModel>(increment: &PathIncrement<'_, D>) -> Self {
        Self::of(increment, 1.0, increment.step_end())
    }

    /// Samples the state at τ or just before it; `None` if Newton's iteration fails there.
    pub(super) fn near<D: ShellModel>(
        increment: &PathIncrement<'_, D>,
        refinement: &Refinement<D>,
        tau: f64,
    ) -> Option<Self> {
        increment.solve_near(tau, refinement).map(|(tau, at)| Self::of(increment, tau, &at))
    }

    fn is_past_limit(&self) -> bool {
        self.utilisation.share > 1.0
    }

    fn bracket_end(&self) -> BracketEnd {
        BracketEnd { tau: self.tau, excess: self.utilisation.share - 1.0 }
    }

    /// Returns this state as the model's limit.
    pub(super) fn as_limit<D: ShellModel>(
        &self,
        increment: &PathIncrement<'_, D>,
        cause: Cause,
        estimated_error: f64,
    ) -> LocatedLimit {
        let preload = increment.load_step.stage.preload_at(self.load);
        let load_factor = if preload.is_some() { 0.0 } else { self.load };
        let limit = ModelLimit { cause, load_factor, deflection: self.deflection, estimated_error, preload };
        LocatedLimit { tau: self.tau, limit }
    }
}

/// One end of the bracket round a root.
#[derive(Debug, Clone, Copy)]
struct BracketEnd {
    tau: f64,
    /// The utilisation less one.
    excess: f64,
}

/// The state at which the utilisation is one, on one mesh.
#[derive(Debug, Clone, Copy)]
struct Root {
    sample: Sample,
    /// The relative width in load of the bracket that was left, if the iteration could not close it.
    bracket_width: f64,
}

/// The search for a utilisation of one between τ = 0 and `last_tau`.
pub(super) struct LimitSearch<'b, 'a, D: ShellModel> {
    pub(super) increment: &'b PathIncrement<'a, D>,
    /// The utilisation at τ = 0.
    pub(super) first_share: f64,
    pub(super) last_tau: f64,
}

impl<D: ShellModel> LimitSearch<'_, '_, D> {
    /// Finds the root on one mesh by the Illinois variant of false position, trying a narrow bracket round `guess`
    /// first.
    fn root(&self, refinement: &Refinement<D>, guess: Option<f64>) -> Finding<Root> {
        let sample_at = |tau: f64| Sample::near(self.increment, refinement, tau);
        let beside_guess = |side: f64| sample_at((guess? * (1.0 + 0.01 * side)).min(self.last_tau));

        let farthest = beside_guess(1.0).filter(Sample::is_past_limit).or_else(|| sample_at(self.last_tau));
        let mut best = farthest.ok_or_else(|| self.increment.undetermined(Obstacle::NoEquilibrium))?;
        if !best.is_past_limit() {
            return Ok(None);
        }
        let start = BracketEnd { tau: 0.0, excess: self.first_share.min(1.0) - 1.0 };
        let mut low = beside_guess(-1.0).filter(|sample| !sample.is_past_limit()).map_or(start, |at| at.bracket_end());
        let mut high = best.bracket_end();
        let mut was_past = None;

        for _ in 0..MAX_ITERATIONS {
            let share = (low.excess / (low.excess - high.excess)).clamp(1e-3, 1.0 - 1e-3);
            let Some(trial) = sample_at(low.tau + share * (high.tau - low.tau)) else { break };
            if trial.bracket_end().excess.abs() < D::UTILISATION_TOLERANCE {
                return Ok(Some(Root { sample: trial, bracket_width: 0.0 }));
            }

            let is_past = trial.is_past_limit();
            let (moved, kept) = if is_past { (&mut high, &mut low) } else { (&mut low, &mut high) };
            *moved = trial.bracket_end();
            if was_past.replace(is_past) == Some(is_past) {
                kept.excess /= 2.0;
            }
            if is_past {
                best = trial;
            }
            if high.tau - low.tau < D::UTILISATION_TOLERANCE * high.tau {
                break;
            }
        }
        Ok(Some(Root { sample: best, bracket_width: self.increment.load_change(low.tau, high.tau) }))
    }

    /// Finds the limit, refining the mesh until its load changes by less than the tolerance on stresses.
    pub(super) fn locate(&self) -> Finding<LocatedLimit> {
        let load_step = &self.increment.load_step;
        let mut refinement = Refinement::identity(self.increment.mesh());
        let mut best = self.root(&refinement, None)?;
        let mut error = 1.0 - NEAR_LIMIT;

        for _ in 0..MAX_REFINEMENTS {
            let Some(finer) = refinement.refined_uniformly(load_step) else { break };
            let root = match self.root(&finer, best.map(|coarse| coarse.sample.tau)) {
                Ok(Some(root)) => root,
                Ok(None) => return Ok(None),
                // The coarser mesh's root stands, with its larger error.
                Err(_) if best.is_some() => break,
                Err(gap) => return Err(gap),
            };
            error = best.map_or(error, |coarse| (coarse.sample.load / root.sample.load - 1.0).abs());

            (refinement, best) = (finer, Some(root));
            if error <= load_step.case.analysis.stress_tolerance() {
                break;
            }
        }
        Ok(best.map(|Root { sample, bracket_width }| {
            sample.as_limit(self.increment, sample.utilisation.cause, error.max(bracket_width))
        }))
    }
}
