//! Almen and László's disc spring, whose section turns without bending.

use crate::plate::require;
use crate::{Cubic, Disc, InvalidParameter};
use std::f64::consts::PI;

/// Returns the force against the deflection of the inner edge, which stands `cone_height` above the outer one:
/// F = 4Et/((1 − ν²)K₁Dₑ²)·w·[(h₀ + w)(h₀ + w/2) + t²], with δ = Dₑ/Dᵢ and
/// K₁ = ((δ − 1)/δ)² / π((δ + 1)/(δ − 1) − 2/ln δ). Flattening the spring makes both negative.
///
/// # Errors
///
/// Fails unless the inner radius is positive and below 0.999 of the outer one, and the height is finite.
pub fn characteristic(disc: Disc, inner_radius: f64, cone_height: f64) -> Result<Cubic, InvalidParameter> {
    let (delta, t, h0) = (disc.radius / inner_radius, disc.thickness, cone_height);
    require(delta > 1.001 && delta.is_finite(), "the inner radius must be positive and below 0.999 of the outer")?;
    require(h0.is_finite(), "the cone height must be finite")?;
    let k1 = ((delta - 1.0) / delta).powi(2) / (PI * ((delta + 1.0) / (delta - 1.0) - 2.0 / delta.ln()));
    let rate = disc.youngs_modulus * t / ((1.0 - disc.poisson_ratio.powi(2)) * k1 * disc.radius.powi(2));
    Ok(Cubic::new(h0 * h0 + t * t, 1.5 * h0, 0.5).rescaled(1.0, rate))
}
