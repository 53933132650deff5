//! Where an increment of the path first loses stability to a harmonic n ≥ 1.

use super::harmonic::HarmonicProblem;
use super::harmonic_search::unstable_harmonic;
use super::mode_shape;
use super::prebuckling::PrebucklingState;
use crate::continuation::ControlVariable;
use crate::continuation::PathIncrement;
use crate::continuation::Refinement;
use crate::results::{Buckling, Finding, Obstacle};
use crate::system::MeridianMesh;
use axishell_eigen::{Eigenpair, lowest};

/// A state that stays stable with its forces multiplied by this needs no closer look: neither the path's mesh nor the
/// length of its steps can hide so much.
const SAFE_LOAD_MULTIPLIER: f64 = 1.25;
/// Counting pivots brackets the critical τ to this share of itself.
const BRACKET: f64 = 0.01;
const MAX_ADAPTATIONS: usize = 10;
const MAX_HALVINGS: usize = 3;

/// A state of neutral stability, and the τ of its increment at which it lies.
#[derive(Debug, Clone)]
pub(crate) struct BucklingPoint {
    pub(crate) tau: f64,
    pub(crate) buckling: Buckling,
}

/// The lowest mode of one harmonic, at one place on an increment and on one mesh.
#[derive(Debug, Clone)]
struct ModeSample<'a> {
    tau: f64,
    n: usize,
    prebuckling: PrebucklingState<'a>,
    mode: Eigenpair,
}

/// The outcome of the search for the τ at which the lowest eigenvalue vanishes.
enum Root<'a> {
    /// The last sample, and the relative change of the load that the next would have made.
    At(Box<ModeSample<'a>>, f64),
    /// On this mesh the harmonic is stable to the end of the increment.
    Beyond,
    /// Newton's or Lanczos' iteration failed.
    Lost,
}

/// The search for buckling within one increment, on one refinement of its mesh.
struct BucklingLocator<'a, 'b> {
    increment: &'b PathIncrement<'a, MeridianMesh>,
    refinement: Refinement<MeridianMesh>,
}

impl<'a, 'b> BucklingLocator<'a, 'b> {
    fn new(increment: &'b PathIncrement<'a, MeridianMesh>) -> Self {
        Self { increment, refinement: Refinement::identity(increment.mesh()) }
    }

    fn refined(&self, marks: Vec<bool>) -> Option<Self> {
        Some(Self {
            increment: self.increment,
            refinement: self
                .refinement
                .followed_by(self.refinement.mesh.refine_marked(&self.increment.load_step, marks).ok()?)?,
        })
    }

    fn halved(&self) -> Option<Self> {
        Some(Self {
            increment: self.increment,
            refinement: self.refinement.refined_uniformly(&self.increment.load_step)?,
        })
    }

    fn prebuckling(&self, tau: f64) -> Option<PrebucklingState<'a>> {
        self.increment.solve(tau, &self.refinement).map(|at| PrebucklingState::new(self.increment.load_step, at))
    }

    /// Returns the τ that could be solved, at `tau` or just before it, and the state there.
    fn prebuckling_near(&self, tau: f64) -> Result<(f64, PrebucklingState<'a>), Obstacle> {
        let (tau, at) = self.increment.solve_near(tau, &self.refinement).ok_or(Obstacle::NoEquilibrium)?;
        Ok((tau, PrebucklingState::new(self.increment.load_step, at)))
    }

    fn sample(&self, n: usize, tau: f64) -> Option<ModeSample<'a>> {
        let prebuckling = self.prebuckling(tau)?;
        let mode = lowest(&HarmonicProblem::new(&prebuckling, n), 1)?.pop()?;
        Some(ModeSample { tau, n, prebuckling, mode })
    }

    /// Narrows the τ at which a harmonic is unstable. Also returns the last stable state.
    fn bisect(&self, n: usize, mut unstable: f64) -> (f64, Option<(f64, PrebucklingState<'a>)>) {
        let mut stable: Option<(f64, PrebucklingState<'a>)> = None;
        loop {
            let low = stable.as_ref().map_or(0.0, |(tau, _)| *tau);
            let middle = (low + unstable) / 2.0;
            let is_wide = unstable - low > BRACKET * unstable && unstable > 1e-9;
            match is_wide.then(|| self.prebuckling(middle)).flatten() {
                Some(prebuckling) if HarmonicProblem::new(&prebuckling, n).is_stable(1.0) => {
                    stable = Some((middle, prebuckling))
                }
                Some(_) => unstable = middle,
                None => return (unstable, stable),
            }
        }
    }

    /// Goes from any unstable harmonic to the one that buckles first, as far as a bracket can tell. Returns it and its
    /// τ.
    fn earliest(&self, mut n: usize, mut unstable: f64) -> (usize, f64) {
        loop {
            let (tau, stable) = self.bisect(n, unstable);
            match stable.and_then(|(before, prebuckling)| Some((unstable_harmonic(&prebuckling, 1.0, &[])?, before))) {
                Some(earlier) => (n, unstable) = earlier,
                None => return (n, tau),
            }
        }
    }

    /// Finds the τ at which the lowest eigenvalue vanishes: steps that grow from `bracket_step` find a change of sign,
    /// and the Illinois variant of false position closes in on it.
    fn root(&self, n: usize, near: f64, mut bracket_step: f64) -> Root<'a> {
        let Some(mut new) = self.sample(n, near) else { return Root::Lost };
        let (mut old_tau, mut old_value) = loop {
            let is_stable = new.mode.value > 0.0;
            match (is_stable, new.tau) {
                (true, tau) if tau >= self.increment.end => return Root::Beyond,
                (false, ..-0.5) => return Root::Lost,
                _ => {}
            }
            let tau = if is_stable { (new.tau + bracket_step).min(self.increment.end) } else { new.tau - bracket_step };
            let Some(next) = self.sample(n, tau) else { return Root::Lost };
            let old = std::mem::replace(&mut new, next);
            if (new.mode.value > 0.0) != is_stable {
                break (old.tau, old.mode.value);
            }
            bracket_step = (5.0 * bracket_step).min(0.25);
        };

        let (allowed, mut change) = (self.increment.load_step.iteration_tolerance(), BRACKET);
        for _ in 0..30 {
            let tau = new.tau - new.mode.value * (new.tau - old_tau) / (new.mode.value - old_value);
            change = self.increment.load_change(tau, new.tau);
            let Some(next) = (change > allowed).then(|| self.sample(n, tau)).flatten() else { break };
            if next.mode.value * new.mode.value < 0.0 {
                (old_tau, old_value) = (new.tau, new.mode.value);
            } else {
                old_value /= 2.0;
            }
            new = next;
        }
        Root::At(Box::new(new), change)
    }

    /// Returns the search on a mesh that resolves a sample's mode better; `None` if it is resolved, or that is too
    /// large.
    fn adapted(&self, sample: &ModeSample<'a>) -> Option<Self> {
        let mut marks = vec![false; sample.prebuckling.points.len()];
        mode_shape::mark_unresolved(
            &HarmonicProblem::new(&sample.prebuckling, sample.n),
            &sample.mode.vector,
            &mut marks,
        );
        marks.contains(&true).then(|| self.refined(marks)).flatten()
    }

    /// Finds the root of a harmonic that is unstable at τ, on a mesh adapted to its mode. With `any_harmonic`, each
    /// one that turns out to be unstable there takes its place.
    fn root_on_adapted_mesh(&mut self, mut n: usize, mut tau: f64, any_harmonic: bool) -> Root<'a> {
        let (mut tried, mut adaptations) = (Vec::new(), 0);
        loop {
            let root = self.root(n, tau, BRACKET * tau.abs());
            let sample = match &root {
                Root::At(sample, _) => sample,
                // The harmonics that this one replaced do have roots on the increment.
                Root::Beyond if !tried.is_empty() => return Root::Lost,
                Root::Beyond | Root::Lost => return root,
            };
            tau = sample.tau;

            if let Some(finer) = self.adapted(sample).filter(|_| adaptations < MAX_ADAPTATIONS) {
                (*self, adaptations) = (finer, adaptations + 1);
                continue;
            }
            tried.push(n);
            match any_harmonic.then(|| unstable_harmonic(&sample.prebuckling, 1.0, &tried)).flatten() {
                Some(earlier) => n = earlier,
                None => return root,
            }
        }
    }

    /// Halves every element until the critical load changes by less than the tolerance.
    fn refine_to_tolerance(mut self, mut best: ModeSample<'a>) -> BucklingPoint {
        let (tolerance, mut error) = (self.increment.load_step.case.analysis.tolerance, BRACKET);
        for halving in 0..MAX_HALVINGS {
            let Some(finer) = self.halved() else { break };
            let Root::At(sample, left) = finer.root(best.n, best.tau, 1e-4 * best.tau.abs()) else { break };

            let change = (sample.prebuckling.at.state.load_factor / best.prebuckling.at.state.load_factor - 1.0).abs();
            if halving > 0 && change.max(left) >= error {
                break;
            }
            (self, best, error) = (finer, *sample, change.max(left));
            if error <= tolerance {
                break;
            }
        }
        describe(self.increment, &best, error)
    }

    /// Locates the buckling of a harmonic that is unstable at τ = `unstable`. `None` only if a finer mesh shows it to
    /// be stable to the end of the increment after all.
    fn locate(mut self, n: usize, unstable: f64, any_harmonic: bool) -> Option<BucklingPoint> {
        let (n, tau) = if any_harmonic { self.earliest(n, unstable) } else { (n, self.bisect(n, unstable).0) };
        let bracketed = Self { increment: self.increment, refinement: self.refinement.clone() };
        match self.root_on_adapted_mesh(n, tau, any_harmonic) {
            Root::At(sample, _) => Some(self.refine_to_tolerance(*sample)),
            Root::Beyond => None,
            Root::Lost => Some(bracketed.by_pivots_alone(n, tau)),
        }
    }

    /// Returns the buckling of a harmonic whose eigenvalue has no root to be found. Its pivots have shown it to be
    /// unstable at τ, so the part does buckle; the error is the width of the bracket, and the mode may be missing.
    fn by_pivots_alone(&self, n: usize, tau: f64) -> BucklingPoint {
        let last_stable = self.bisect(n, tau).1.map_or(0.0, |(tau, _)| tau);
        let error = self.increment.load_change(last_stable, tau).max(10.0 * BRACKET);
        match self.sample(n, tau) {
            Some(sample) => describe(self.increment, &sample, error),
            None => {
                let state = [self.increment.deflection_at(tau), self.increment.load_at(tau)];
                BucklingPoint { tau, buckling: without_mode(self.increment, n, state, error) }
            }
        }
    }

    /// Finds where the increment first buckles, if any harmonic is unstable at τ.
    fn examine_at(self, tau: f64) -> Result<Option<BucklingPoint>, Obstacle> {
        let (tau, prebuckling) = self.prebuckling_near(tau)?;
        Ok(unstable_harmonic(&prebuckling, 1.0, &[]).and_then(|n| self.locate(n, tau, true)))
    }
}

fn without_mode(
    increment: &PathIncrement<'_, MeridianMesh>,
    harmonic: usize,
    [deflection, load]: [f64; 2],
    estimated_error: f64,
) -> Buckling {
    let preload = increment.load_step.stage.preload_at(load);
    let load_factor = if preload.is_some() { 0.0 } else { load };
    Buckling { harmonic, load_factor, deflection, estimated_error, preload, snap_load_factor: None, mode: Vec::new() }
}

fn describe(
    increment: &PathIncrement<'_, MeridianMesh>,
    sample: &ModeSample<'_>,
    estimated_error: f64,
) -> BucklingPoint {
    let state = [ControlVariable::Deflection, ControlVariable::LoadFactor]
        .map(|measure| sample.prebuckling.at.state.get(measure));
    let mode = mode_shape::stations(&HarmonicProblem::new(&sample.prebuckling, sample.n), &sample.mode.vector);
    BucklingPoint {
        tau: sample.tau,
        buckling: Buckling { mode, ..without_mode(increment, sample.n, state, estimated_error) },
    }
}

/// The search for buckling along one path, increment after increment.
#[derive(Debug, Default)]
pub(crate) struct BucklingMonitor {
    /// Whether the previous increment ended close to buckling.
    was_close: bool,
}

impl BucklingMonitor {
    /// Finds where an increment that starts stable loses stability, if it does.
    pub(crate) fn examine(&mut self, increment: &PathIncrement<'_, MeridianMesh>) -> Finding<BucklingPoint> {
        let coarse = BucklingLocator::new(increment);
        let is_close_at = |tau: f64| {
            coarse.prebuckling(tau).is_none_or(|at| unstable_harmonic(&at, SAFE_LOAD_MULTIPLIER, &[]).is_some())
        };
        // While a part snaps through, its compression peaks and falls again, perhaps within one increment.
        let inside: &[f64] = if increment.is_snapping() { &[0.25, 0.5, 0.75] } else { &[0.5] };
        let is_close = is_close_at(increment.end);
        let was_close = std::mem::replace(&mut self.was_close, is_close);
        if !(was_close || is_close || (increment.is_snapping() && is_close_at(increment.end / 2.0))) {
            return Ok(None);
        }

        let on_coarse_mesh =
            inside.iter().chain(&[1.0]).map(|share| BucklingLocator::new(increment).examine_at(share * increment.end));
        let on_halved_mesh = || coarse.halved().ok_or(Obstacle::MeshTooLarge)?.examine_at(increment.end);
        let mut nothing = Ok(None);
        for attempt in on_coarse_mesh.chain(std::iter::once_with(on_halved_mesh).take(usize::from(is_close))) {
            match attempt {
                Ok(Some(critical)) => return Ok(Some(critical)),
                Ok(None) => {}
                Err(obstacle) => nothing = Err(increment.undetermined(obstacle)),
            }
        }
        nothing
    }
}

/// Finds where an increment loses stability to each of some harmonics, whatever the others do.
pub(crate) fn buckling_of_harmonics(
    increment: &PathIncrement<'_, MeridianMesh>,
    harmonics: &[usize],
) -> Vec<Finding<BucklingPoint>> {
    let last = BucklingLocator::new(increment).prebuckling_near(increment.end);
    let loss = |&n: &usize| {
        let (tau, prebuckling) = last.as_ref().map_err(|obstacle| increment.undetermined(obstacle.clone()))?;
        let is_unstable = !HarmonicProblem::new(prebuckling, n).is_stable(1.0);
        Ok(is_unstable.then(|| BucklingLocator::new(increment).locate(n, *tau, false)).flatten())
    };
    harmonics.iter().map(loss).collect()
}
