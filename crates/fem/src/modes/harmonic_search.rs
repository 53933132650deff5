//! Deciding whether all harmonics are stable, without factorising each.
//!
//! Harmonics above `PrebucklingState::highest_harmonic` cannot buckle. Below it, the factor by which the forces must
//! grow to buckle n waves is a sum of powers of n from n⁻⁶ (stretching) to n² (bending). The second
//! derivative of its logarithm with respect to ln n is then at most 16, so that between two harmonics it
//! cannot dip below the lesser of theirs by more than exp(2 ln²(n₂/n₁)). If both are stable with that
//! much margin, so are all between them; if not, the interval is halved, down to single harmonics.

use super::harmonic::HarmonicProblem;
use super::prebuckling::{LOW_HARMONICS, PrebucklingState};
use std::collections::{BTreeMap, VecDeque};

/// The load multipliers with which one harmonic is known to be stable, and to be unstable.
#[derive(Debug, Clone, Copy)]
struct StabilityBounds {
    stable_with: f64,
    unstable_with: f64,
}

struct HarmonicSearch<'a> {
    prebuckling: &'a PrebucklingState<'a>,
    known: BTreeMap<usize, StabilityBounds>,
}

impl HarmonicSearch<'_> {
    fn is_stable(&mut self, n: usize, load_multiplier: f64) -> bool {
        let known = self.known.entry(n).or_insert(StabilityBounds { stable_with: 0.0, unstable_with: f64::INFINITY });
        if known.stable_with < load_multiplier && load_multiplier < known.unstable_with {
            let is_stable = HarmonicProblem::new(self.prebuckling, n).is_stable(load_multiplier);
            *(if is_stable { &mut known.stable_with } else { &mut known.unstable_with }) = load_multiplier;
        }
        load_multiplier <= known.stable_with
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
    let mut search = HarmonicSearch { prebuckling, known: BTreeMap::new() };
    let mut intervals = first_intervals(prebuckling.highest_harmonic(0.0));

    while let Some((low, high)) = intervals.pop_front() {
        let has_inside = high > low + 1;
        let dip = if has_inside { (2.0 * (high as f64 / low as f64).ln().powi(2)).exp() } else { 1.0 };
        let undecided: Vec<usize> =
            [low, high].into_iter().filter(|&n| !search.is_stable(n, load_multiplier * dip)).collect();

        if let Some(&n) = undecided.iter().find(|&&n| !excluded.contains(&n) && !search.is_stable(n, load_multiplier)) {
            return Some(n);
        }
        if has_inside && !undecided.is_empty() {
            let middle = ((low as f64 * high as f64).sqrt().round() as usize).clamp(low + 1, high - 1);
            intervals.extend([(low, middle), (middle, high)]);
        }
    }
    None
}
