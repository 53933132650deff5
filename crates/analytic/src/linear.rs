//! Exact solutions of Kirchhoff's linear theory: circular plates, and the edge of a long cylinder.

use crate::plate::require;
use crate::{Disc, InvalidParameter};
use std::f64::consts::TAU;

/// What is at the middle of a plate.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Centre {
    /// The plate runs on to the axis.
    Solid,
    /// A hole of this radius with a free edge.
    Hole(f64),
    /// A rigid disc of this radius, which carries the pressure too.
    Rigid(f64),
}

/// How the rim resists rotation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rim {
    /// The rim cannot rotate.
    Clamped,
    /// The rim rotates freely.
    SimplySupported,
}

/// Returns the deflection of the centre or inner edge under a pressure and a force there. The slope is
/// Dθ = pr³/16 + ½G·r·ln r + c₁r + c₂/r, where G is the shear that does not vary with r.
///
/// # Errors
///
/// Fails unless the radius of a hole or a rigid centre is positive and below the outer radius.
pub fn plate_deflection(
    disc: Disc,
    centre: Centre,
    rim: Rim,
    pressure: f64,
    force: f64,
) -> Result<f64, InvalidParameter> {
    let (a, nu) = (disc.radius, disc.poisson_ratio);
    let (clamped, moment_free) = ([1.0, 0.0], [nu, 1.0]);
    let (c, inner, open) = match centre {
        Centre::Solid => (0.0, clamped, 0.0),
        Centre::Hole(radius) => (radius / a, moment_free, 1.0),
        Centre::Rigid(radius) => (radius / a, clamped, 0.0),
    };
    require(centre == Centre::Solid || (c > 0.0 && c < 1.0), "the inner radius must be positive and below the outer")?;
    let outer = if rim == Rim::Clamped { clamped } else { moment_free };
    let (p, log) = (pressure * a * a, if c > 0.0 { c.ln() } else { 0.0 });
    let g = force / TAU - open * p * c * c / 2.0;
    // Each edge condition, α·θ + β·rθ′ = 0 times r, as its coefficients of c₁ and c₂ and its constant.
    let row = |[alpha, beta]: [f64; 2], r: f64, log: f64| {
        let particular = (alpha + 3.0 * beta) * p * r * r / 16.0 + g / 2.0 * ((alpha + beta) * log + beta);
        [(alpha + beta) * r * r, alpha - beta, particular * r * r]
    };
    let (i, o) = (row(inner, c, log), row(outer, 1.0, 0.0));
    let determinant = i[0] * o[1] - i[1] * o[0];
    let (c1, c2) = ((i[1] * o[2] - i[2] * o[1]) / determinant, (i[2] * o[0] - i[0] * o[2]) / determinant);
    let integral = p * (1.0 - c.powi(4)) / 64.0 - g * (2.0 * c * c * log + 1.0 - c * c) / 8.0
        + c1 * (1.0 - c * c) / 2.0
        - c2 * log;
    Ok(-integral * a * a / disc.rigidity())
}

/// Returns the outward displacement of the edge of a long cylinder, with the disc's radius and wall, under an
/// outward force Q per length: Q/(2β³D), with β⁴ = 3(1 − ν²)/(ah)².
pub fn cylinder_edge_displacement(wall: Disc, force: f64) -> f64 {
    let beta = (wall.deflection_scale() / (2.0 * wall.radius)).sqrt();
    force / (2.0 * beta.powi(3) * wall.rigidity())
}
