//! The load against the deflection along the steps taken, by interpolation.

use super::{Cubic, Step};
use crate::state::Measure;

/// The cubics of deflection and load factor along a step, between two values of its τ.
#[derive(Debug, Clone, Copy)]
struct Stretch {
    cubics: [Cubic; 2],
    from: f64,
    to: f64,
}

/// Stretches of path, end to start.
#[derive(Debug, Clone, Default)]
pub(crate) struct Trail(Vec<Stretch>);

impl Trail {
    /// Adds the part of a step between two values of τ, if there is any.
    pub(crate) fn extend(&mut self, step: &Step, from: f64, to: f64) {
        let cubics = [Measure::Deflection, Measure::LoadFactor].map(|measure| step.cubic(measure));
        self.0.extend((from < to).then_some(Stretch { cubics, from, to }));
    }

    /// [deflection, load factor] at the start, and at so many points of each stretch.
    pub(crate) fn curve(&self, per_stretch: usize) -> Vec<[f64; 2]> {
        let mut curve = Vec::new();
        for Stretch { cubics, from, to } in &self.0 {
            let taus = (usize::from(!curve.is_empty())..=per_stretch)
                .map(|i| from + (to - from) * i as f64 / per_stretch as f64);
            curve.extend(taus.map(|tau| cubics.map(|cubic| cubic.at(tau))));
        }
        curve
    }
}
