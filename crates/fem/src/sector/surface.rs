//! The exact surface z(r, θ), as the position and derivatives that the wall's energy depends on.

use axishell_model::{CrossWaves, Meridian};
use nalgebra::{SVector, Vector3};

/// A position or a displacement with its first two derivatives: x, x,ᵣ, x,θ, x,ᵣᵣ, x,θθ and x,ᵣθ, each along
/// (e_r, e_θ, e_z).
pub(super) type Jet = SVector<f64, 18>;

/// Where each of the six vectors starts in a [`Jet`].
pub(super) const X: usize = 0;
pub(super) const A1: usize = 3;
pub(super) const A2: usize = 6;
pub(super) const A11: usize = 9;
pub(super) const A22: usize = 12;
pub(super) const A12: usize = 15;

pub(super) fn vector(jet: &Jet, start: usize) -> Vector3<f64> {
    jet.fixed_rows::<3>(start).into()
}

/// One parallel of the surface: z = mean(r) + amplitude(r)·cos nθ, each with two derivatives.
#[derive(Debug, Clone, Copy)]
pub(super) struct ParallelCircle {
    pub(super) r: f64,
    /// The mean height above the rim's, and its two radial derivatives.
    mean: [f64; 3],
    amplitude: [f64; 3],
    count: f64,
}

impl ParallelCircle {
    /// Returns the parallel at a radius. At a joint, `near` is a radius on the side that is meant.
    pub(super) fn new(meridian: &Meridian, waves: &CrossWaves, r: f64, near: f64) -> Self {
        let segment = &meridian[meridian.partition_point(|segment| segment.to.r < near).min(meridian.len() - 1)];
        let mut t = (r - segment.from.r) / (segment.to.r - segment.from.r);
        for _ in 0..8 {
            let at = segment.at(t);
            t += (r - at.position.r) / at.tangent.r;
        }

        let at = segment.at(t);
        let height = at.position.z - meridian.ends()[1].z;
        let mean = [height, at.tangent.z / at.tangent.r, at.tangent.cross(at.bend) / at.tangent.r.powi(3)];
        Self { r, mean, amplitude: waves.amplitude(r, near), count: waves.count as f64 }
    }

    /// Returns the position and its derivatives at the phase nθ.
    pub(super) fn at(&self, phase: f64) -> Jet {
        let (r, n, (sin, cos)) = (self.r, self.count, phase.sin_cos());
        let z = |order: usize| self.mean[order] + self.amplitude[order] * cos;
        let z_round = |order: usize| -n * self.amplitude[order] * sin;
        let vectors = [
            [r, 0.0, z(0)],
            [1.0, 0.0, z(1)],
            [0.0, r, z_round(0)],
            [0.0, 0.0, z(2)],
            [-r, 0.0, -n * n * self.amplitude[0] * cos],
            [0.0, 1.0, z_round(1)],
        ];
        Jet::from_column_slice(vectors.as_flattened())
    }
}
