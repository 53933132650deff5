//! Bessel's and Kelvin's functions of a real argument, by Amos's algorithm. Where there is no real value, it is NaN.

use complex_bessel::{Error, besseli, besselj, besselk, bessely};
use nalgebra::Complex;
use std::f64::consts::FRAC_1_SQRT_2;

type Cylinder = fn(f64, Complex<f64>) -> Result<Complex<f64>, Error>;

const UNDEFINED: Complex<f64> = Complex::new(f64::NAN, f64::NAN);

fn real(function: Cylinder, order: f64, x: f64) -> f64 {
    if x >= 0.0 { function(order, Complex::new(x, 0.0)).map_or(f64::NAN, |value| value.re) } else { f64::NAN }
}

/// Evaluates a function of the first kind. Of a whole order n it is real for a negative argument too: f(−x) = (−1)ⁿ f(x).
fn first_kind(function: Cylinder, order: f64, x: f64) -> f64 {
    if x < 0.0 { (-1.0_f64).powf(order) * real(function, order, -x) } else { real(function, order, x) }
}

/// Returns the Bessel function of the first kind, J_ν(x).
pub(crate) fn j(order: f64, x: f64) -> f64 {
    first_kind(besselj, order, x)
}

/// Returns the Bessel function of the second kind, Y_ν(x).
pub(crate) fn y(order: f64, x: f64) -> f64 {
    real(bessely, order, x)
}

/// Returns the modified Bessel function of the first kind, I_ν(x).
pub(crate) fn i(order: f64, x: f64) -> f64 {
    first_kind(besseli, order, x)
}

/// Returns the modified Bessel function of the second kind, K_ν(x).
pub(crate) fn k(order: f64, x: f64) -> f64 {
    real(besselk, order, x)
}

/// The factor e^(iπ/4), which turns a real argument onto the ray of Kelvin's functions.
const DIAGONAL: Complex<f64> = Complex::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2);

/// ber x + i·bei x = I₀(x·e^(iπ/4)).
pub(crate) fn ber_bei(x: f64) -> Complex<f64> {
    besseli(0.0, DIAGONAL * x).unwrap_or(UNDEFINED)
}

/// ber′x + i·bei′x = e^(iπ/4)·I₁(x·e^(iπ/4)).
pub(crate) fn ber_bei_slope(x: f64) -> Complex<f64> {
    DIAGONAL * besseli(1.0, DIAGONAL * x).unwrap_or(UNDEFINED)
}

/// ker x + i·kei x = K₀(x·e^(iπ/4)). At 0, ker is infinite and kei is −π/4.
pub(crate) fn ker_kei(x: f64) -> Complex<f64> {
    match x {
        0.0 => Complex::new(f64::INFINITY, -std::f64::consts::FRAC_PI_4),
        0.0.. => besselk(0.0, DIAGONAL * x).unwrap_or(UNDEFINED),
        _ => UNDEFINED,
    }
}

/// ker′x + i·kei′x = −e^(iπ/4)·K₁(x·e^(iπ/4)). At 0, ker′ is infinite and kei′ is 0.
pub(crate) fn ker_kei_slope(x: f64) -> Complex<f64> {
    match x {
        0.0 => Complex::new(f64::NEG_INFINITY, 0.0),
        0.0.. => -DIAGONAL * besselk(1.0, DIAGONAL * x).unwrap_or(UNDEFINED),
        _ => UNDEFINED,
    }
}
