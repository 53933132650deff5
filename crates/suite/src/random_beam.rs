//! Seeded random beams.

use axishell_model::Restraint;
use axishell_model::beam::{Beam, BeamLoad, BeamSupport, Span};

/// A random beam with every kind of load and support. It is never a mechanism.
pub(crate) fn random_beam(seed: u64) -> Beam {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (pitch, rigidity) = (10.0_f64.powf(3.0 * rng.f64()), 10.0_f64.powf(6.0 + 6.0 * rng.f64()));
    let mut places = |count: std::ops::Range<usize>, first: u32| {
        let count = rng.usize(count);
        let mut chosen = rng.choose_multiple(first..=20, count);
        chosen.sort_unstable();
        chosen.into_iter().map(|place| pitch * f64::from(place)).collect::<Vec<f64>>()
    };
    let (mut ends, supports, loads) = (places(1..7, 1), places(2..6, 0), places(3..9, 0));
    ends.push(20.0 * pitch);
    ends.dedup();
    let spans = ends.into_iter().map(|end| Span { end, rigidity: rigidity * 30.0_f64.powf(rng.f64()) }).collect();
    let support = |at: f64| {
        let spring = rigidity / pitch * 10.0_f64.powf(2.0 * rng.f64() - 2.0);
        BeamSupport {
            at,
            deflection: [Restraint::Held, Restraint::Held, Restraint::Spring(spring / (pitch * pitch))][rng.usize(..3)],
            slope: [Restraint::Free, Restraint::Free, Restraint::Held, Restraint::Spring(spring)][rng.usize(..4)],
        }
    };
    let supports = supports.into_iter().map(support).collect();
    let load = |pair: &[f64]| match (rng.usize(..3), 2e3 * rng.f64() - 1e3) {
        (0, value) => BeamLoad::Force { at: pair[0], value },
        (1, value) => BeamLoad::Couple { at: pair[1], value: value * pitch },
        (_, value) => BeamLoad::Distributed { from: pair[0], to: pair[1], value: value / pitch },
    };
    Beam { title: format!("random beam {seed}"), spans, supports, loads: loads.windows(2).map(load).collect() }
}
