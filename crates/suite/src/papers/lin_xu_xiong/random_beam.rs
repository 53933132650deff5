//! Seeded random stepped beams.

use axishell_model::Restraint;
use axishell_model::beam::{Beam, BeamLoad, BeamSupport, Span};
use fastrand::Rng;
use std::ops::Range;

/// Steps, supports and loads stand on a grid that divides the beam into so many equal intervals.
const GRID_INTERVALS: u32 = 20;

/// Draws a beam with every kind of load and support. At least two supports restrain its deflection, so it is never
/// a mechanism.
pub(super) fn random_beam(seed: u64) -> Beam {
    let mut rng = Rng::with_seed(seed);
    let spacing = 10.0_f64.powf(3.0 * rng.f64());
    let rigidity = 10.0_f64.powf(6.0 + 6.0 * rng.f64());
    let mut generator = BeamGenerator { rng, spacing, rigidity };

    let mut span_ends = generator.positions(1..7, 1);
    let support_positions = generator.positions(2..6, 0);
    let load_positions = generator.positions(3..9, 0);
    span_ends.push(f64::from(GRID_INTERVALS) * spacing);
    span_ends.dedup();

    Beam {
        title: format!("random beam {seed}"),
        spans: span_ends.into_iter().map(|end| generator.span(end)).collect(),
        supports: support_positions.into_iter().map(|position| generator.support(position)).collect(),
        loads: load_positions.windows(2).map(|pair| generator.load(pair[0], pair[1])).collect(),
    }
}

/// The random numbers and the scales of one beam.
struct BeamGenerator {
    rng: Rng,
    /// The length of one interval of the grid, in mm.
    spacing: f64,
    /// The least flexural rigidity EI of a span, in N·mm².
    rigidity: f64,
}

impl BeamGenerator {
    /// Draws distinct grid points in ascending order, none before the point of index `first_index`.
    fn positions(&mut self, counts: Range<usize>, first_index: u32) -> Vec<f64> {
        let count = self.rng.usize(counts);
        let mut indices = self.rng.choose_multiple(first_index..=GRID_INTERVALS, count);
        indices.sort_unstable();
        indices.into_iter().map(|index| self.spacing * f64::from(index)).collect()
    }

    fn span(&mut self, end: f64) -> Span {
        Span { end, rigidity: self.rigidity * 30.0_f64.powf(self.rng.f64()) }
    }

    fn support(&mut self, position: f64) -> BeamSupport {
        let rotational_stiffness = self.rigidity / self.spacing * 10.0_f64.powf(2.0 * self.rng.f64() - 2.0);
        let lateral_stiffness = rotational_stiffness / (self.spacing * self.spacing);

        let deflections = [Restraint::Held, Restraint::Held, Restraint::Spring(lateral_stiffness)];
        let slopes = [Restraint::Free, Restraint::Free, Restraint::Held, Restraint::Spring(rotational_stiffness)];
        BeamSupport {
            at: position,
            deflection: deflections[self.rng.usize(..deflections.len())],
            slope: slopes[self.rng.usize(..slopes.len())],
        }
    }

    /// Draws a force at `from`, a couple at `to`, or a distributed load between the two.
    fn load(&mut self, from: f64, to: f64) -> BeamLoad {
        let kind = self.rng.usize(..3);
        let force = 2e3 * self.rng.f64() - 1e3;
        match kind {
            0 => BeamLoad::Force { at: from, value: force },
            1 => BeamLoad::Couple { at: to, value: force * self.spacing },
            _ => BeamLoad::Distributed { from, to, value: force / self.spacing },
        }
    }
}
