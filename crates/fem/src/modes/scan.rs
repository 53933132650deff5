//! Asking every harmonic whether it is stable, without factorising each.
//!
//! Harmonics above `Base::highest_harmonic` cannot buckle. Below it, the factor by which the forces must
//! grow to buckle n waves is a sum of powers of n from n⁻⁶ (stretching) to n² (bending). The second
//! derivative of its logarithm with respect to ln n is then at most 16, so that between two harmonics it
//! cannot dip below the lesser of theirs by more than exp(2 ln²(n₂/n₁)). If both are stable with that
//! much reserve, so are all between them; if not, the interval is halved, down to single harmonics.

use super::harmonic::Harmonic;
use super::prebuckling::{LOW_HARMONICS, PrebucklingState};
use std::collections::{BTreeMap, VecDeque};

/// What is known of one harmonic: it is stable with the first reserve, and not with the second.
#[derive(Debug, Clone, Copy)]
struct Known {
    stable_with: f64,
    unstable_with: f64,
}

struct Scan<'a> {
    base: &'a PrebucklingState<'a>,
    known: BTreeMap<usize, Known>,
}

impl Scan<'_> {
    fn is_stable(&mut self, n: usize, load_multiplier: f64) -> bool {
        let known = self.known.entry(n).or_insert(Known { stable_with: 0.0, unstable_with: f64::INFINITY });
        if known.stable_with < load_multiplier && load_multiplier < known.unstable_with {
            let is_stable = Harmonic::new(self.base, n).is_stable(load_multiplier);
            *(if is_stable { &mut known.stable_with } else { &mut known.unstable_with }) = load_multiplier;
        }
        load_multiplier <= known.stable_with
    }
}

/// Intervals that cover the harmonics from 1 up: single steps at first, and then doublings.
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

/// Some harmonic n ≥ 1, other than those passed over, that would be unstable with all forces `reserve` times as large.
pub(super) fn unstable_harmonic(
    base: &PrebucklingState<'_>,
    load_multiplier: f64,
    passed_over: &[usize],
) -> Option<usize> {
    let mut scan = Scan { base, known: BTreeMap::new() };
    let mut intervals = first_intervals(base.highest_harmonic(0.0));

    while let Some((low, high)) = intervals.pop_front() {
        let has_inside = high > low + 1;
        let dip = if has_inside { (2.0 * (high as f64 / low as f64).ln().powi(2)).exp() } else { 1.0 };
        let doubtful: Vec<usize> =
            [low, high].into_iter().filter(|&n| !scan.is_stable(n, load_multiplier * dip)).collect();

        if let Some(&n) = doubtful.iter().find(|&&n| !passed_over.contains(&n) && !scan.is_stable(n, load_multiplier)) {
            return Some(n);
        }
        if has_inside && !doubtful.is_empty() {
            let middle = ((low as f64 * high as f64).sqrt().round() as usize).clamp(low + 1, high - 1);
            intervals.extend([(low, middle), (middle, high)]);
        }
    }
    None
}
