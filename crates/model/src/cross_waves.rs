//! Waves that run round the axis.

use std::f64::consts::PI;

/// They add (depth/2)·g(r)·cos(count·θ) to z. g is 0 inside `from_radius`, rises as sin² to 1 at `full_radius`, and stays 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CrossWaves {
    /// Round the whole axis.
    pub count: usize,
    /// Crest to trough, where they are full.
    pub depth: f64,
    /// Where they begin.
    pub from_radius: f64,
    /// Where they are full.
    pub full_radius: f64,
}

impl CrossWaves {
    /// (depth/2)·g and its first two derivatives. g″ jumps at the ends of the ramp, so `near` says on which side r lies.
    pub fn amplitude(&self, r: f64, near: f64) -> [f64; 3] {
        let rate = PI / (self.full_radius - self.from_radius);
        let (sin, cos) = (rate * (r - self.from_radius)).sin_cos();
        let ramp = match near {
            _ if near <= self.from_radius => [0.0; 3],
            _ if near >= self.full_radius => [1.0, 0.0, 0.0],
            _ => [(1.0 - cos) / 2.0, rate * sin / 2.0, rate * rate * cos / 2.0],
        };
        ramp.map(|own| own * self.depth / 2.0)
    }
}
