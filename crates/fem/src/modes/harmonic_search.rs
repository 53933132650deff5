//! Deciding whether all harmonics are stable, without factorising each.
//!
//! Harmonics above `PrebucklingState::highest_harmonic` cannot buckle. Below it, the factor by which the forces must
//! grow to buckle n waves is a sum of powers of n from n⁻⁶ (stretching) to n² (bending). The second
//! derivative of its logarithm with respect to ln n is then at most 16, so that between two harmonics it
//! cannot dip below the lesser of theirs by more than exp(2 ln²(n₂/n₁)). If both are stable with that
//! much margin, so are all between them; if not, the interval is halved, down to single harmonics.
//!
//! Most states are far from buckling, so the harmonics are first tried with a softer wall that is cheaper to factorise.
//! That can prove a harmonic stable, but not unstable. Once it fails to, the search goes on with the true wall.

use super::element_matrix::ShearConstraint;
use super::harmonic::are_stable;
use super::prebuckling::{LOW_HARMONICS, PrebucklingState};
use crate::lanes::LANES;
use std::collections::{BTreeMap, VecDeque};

/// The load multipliers with which one harmonic is known to be stable, and to be unstable.
#[derive(Debug, Clone, Copy)]
struct StabilityBounds {
    stable_with: f64,
    unstable_with: f64,
}

struct HarmonicSearch<'a> {
    prebuckling: &'a PrebucklingState<'a>,
    load_multiplier: f64,
    /// The intervals of harmonics that are still to be ruled out, the present one first.
    intervals: VecDeque<(usize, usize)>,
    known: BTreeMap<usize, StabilityBounds>,
    shear: ShearConstraint,
}

impl HarmonicSearch<'_> {
    /// Returns the load multiplier with which both ends of an interval must be stable, to rule it out.
    fn margin(&self, (low, high): (usize, usize)) -> f64 {
        let dip = if high > low + 1 { (2.0 * (high as f64 / low as f64).ln().powi(2)).exp() } else { 1.0 };
        self.load_multiplier * dip
    }

    /// Tells whether a harmonic is stable with a load multiplier, if that follows from what is known.
    fn recall(&self, n: usize, load_multiplier: f64) -> Option<bool> {
        let known = self.known.get(&n)?;
        let is_stable = load_multiplier <= known.stable_with;
        (is_stable || load_multiplier >= known.unstable_with).then_some(is_stable)
    }

    /// Returns a trial of one harmonic, with as many of those that the waiting intervals need as can be made at no
    /// further cost. Each harmonic is tried with the largest multiplier in question, whose success answers the others.
    fn trials_with(&self, n: usize, load_multiplier: f64) -> Vec<(usize, f64)> {
        let mut trials = vec![(n, load_multiplier)];
        let waiting = self.intervals.iter().take(2 * LANES);
        let needed = waiting.flat_map(|&(low, high)| [low, high].map(|n| (n, self.margin((low, high)))));
        for (n, margin) in needed.filter(|&(n, margin)| self.recall(n, margin).is_none()) {
            match trials.iter().position(|trial| trial.0 == n) {
                Some(index) => trials[index].1 = trials[index].1.max(margin),
                None if trials.len() < LANES => trials.push((n, margin)),
                None => {}
            }
        }
        trials
    }

    fn is_stable(&mut self, n: usize, load_multiplier: f64) -> bool {
        loop {
            if let Some(is_stable) = self.recall(n, load_multiplier) {
                return is_stable;
            }
            self.run(&self.trials_with(n, load_multiplier));
        }
    }

    /// Makes some trials, and records what they prove.
    fn run(&mut self, trials: &[(usize, f64)]) {
        let shear = self.shear;
        for (&(n, tried), is_stable) in trials.iter().zip(are_stable(self.prebuckling, trials, shear)) {
            let known =
                self.known.entry(n).or_insert(StabilityBounds { stable_with: 0.0, unstable_with: f64::INFINITY });
            match (is_stable, shear) {
                (true, _) => known.stable_with = tried,
                (false, ShearConstraint::Exact) => known.unstable_with = tried,
                (false, ShearConstraint::Relaxed) => self.shear = ShearConstraint::Exact,
            }
        }
    }
}

/// Returns intervals that cover the harmonics from 1 up: single steps at first, and then doublings.
fn first_intervals(highest: usize) -> VecDeque<(usize, usize)> {
    let (mut intervals, mut low) = (VecDeque::new(), 1);
    while low < highest {
        let high = if low < LOW_HARMONICS { low + 1 } else { highest.min(2 * low) };
        // The wide ones come first, since what they prove of their ends serves the narrow ones too.
        intervals.push_front((low, high));
        low = high;
    }
    intervals
}

/// Returns some harmonic n ≥ 1, not among the `excluded`, that would be unstable with all prebuckling forces
/// `load_multiplier` times as large.
pub(super) fn unstable_harmonic(
    prebuckling: &PrebucklingState<'_>,
    load_multiplier: f64,
    excluded: &[usize],
) -> Option<usize> {
    let intervals = first_intervals(prebuckling.highest_harmonic(0.0));
    let mut search = HarmonicSearch {
        prebuckling,
        load_multiplier,
        intervals,
        known: BTreeMap::new(),
        shear: ShearConstraint::Relaxed,
    };

    while let Some(&(low, high)) = search.intervals.front() {
        let margin = search.margin((low, high));
        let undecided: Vec<usize> = [low, high].into_iter().filter(|&n| !search.is_stable(n, margin)).collect();
        search.intervals.pop_front();

        if let Some(&n) = undecided.iter().find(|&&n| !excluded.contains(&n) && !search.is_stable(n, load_multiplier)) {
            return Some(n);
        }
        if high > low + 1 && !undecided.is_empty() {
            let middle = ((low as f64 * high as f64).sqrt().round() as usize).clamp(low + 1, high - 1);
            search.intervals.extend([(low, middle), (middle, high)]);
        }
    }
    None
}
