//! Circumferential waves, which make a diaphragm periodic round its axis rather than axisymmetric.

use std::f64::consts::PI;

/// Circumferential waves on a diaphragm.
///
/// They add (depth/2)·g(r)·cos(count·θ) to z. The ramp g is 0 inside `from_radius`, rises as sin² to 1 at
/// `full_radius`, and is 1 beyond it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CrossWaves {
    /// The number of waves round the whole circumference.
    pub count: usize,
    /// The height from crest to trough where the waves are fully developed, in mm.
    pub depth: f64,
    /// The radius at which the waves begin, in mm.
    pub from_radius: f64,
    /// The radius from which the waves have their full depth, in mm.
    pub full_radius: f64,
}

impl CrossWaves {
    /// Returns the amplitude (depth/2)·g(r), and its first and second derivatives with respect to r.
    ///
    /// g″ jumps at both ends of the ramp. `interior_radius` selects the branch of g: pass a radius inside the element
    /// being integrated, or `r` itself where the jump does not matter.
    pub fn amplitude(&self, r: f64, interior_radius: f64) -> [f64; 3] {
        let wavenumber = PI / (self.full_radius - self.from_radius);
        let (sin, cos) = (wavenumber * (r - self.from_radius)).sin_cos();

        let ramp = if interior_radius <= self.from_radius {
            [0.0; 3]
        } else if interior_radius >= self.full_radius {
            [1.0, 0.0, 0.0]
        } else {
            [(1.0 - cos) / 2.0, wavenumber * sin / 2.0, wavenumber * wavenumber * cos / 2.0]
        };
        ramp.map(|derivative| derivative * self.depth / 2.0)
    }
}
