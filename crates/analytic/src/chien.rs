//! Chien's perturbation solution for the clamped flat plate, as Chen quotes it in his (3.24).

use crate::{Clamp, Cubic, Disc};

/// Returns the pressure against the centre's deflection: pa⁴/Eh⁴ = 16/(3(1 − ν²))·w/h + 2(123 + 50λ)/135·(w/h)³,
/// with λ = (1 + ν)/(1 − ν) for a fixed clamp and −1 for a sliding one.
pub fn characteristic(disc: Disc, clamp: Clamp) -> Cubic {
    let nu = disc.poisson_ratio;
    let lambda = if clamp == Clamp::Fixed { (1.0 + nu) / (1.0 - nu) } else { -1.0 };
    disc.superposed(16.0 / (3.0 * (1.0 - nu * nu)), 2.0 * (123.0 + 50.0 * lambda) / 135.0)
}
