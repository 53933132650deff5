//! Lin Jianxing: a leaf spring of rectangular section in tension and torsion.

use crate::plate::{positive, require};
use crate::{Cubic, InvalidParameter};
use std::f64::consts::PI;

/// A strip b wide and h thick.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ThinStrip {
    width: f64,
    thickness: f64,
    youngs_modulus: f64,
    shear_modulus: f64,
}

impl ThinStrip {
    /// Describes a strip, whose width is the longer side.
    ///
    /// # Errors
    ///
    /// Fails unless the sizes and moduli are positive, and the width is at least the thickness.
    pub fn new(width: f64, thickness: f64, youngs_modulus: f64, shear_modulus: f64) -> Result<Self, InvalidParameter> {
        require(positive(&[width, thickness, youngs_modulus, shear_modulus]), "sizes and moduli must be positive")?;
        require(width >= thickness, "the width must be at least the thickness")?;
        Ok(Self { width, thickness, youngs_modulus, shear_modulus })
    }

    /// Returns the torsion constant, integral (5), by Saint-Venant's series across the thickness, where it converges fastest:
    /// J = (bh³/3)·[1 − (192h/π⁵b)·Σ tanh(mπb/2h)/m⁵] over odd m.
    pub fn torsion_constant(&self) -> f64 {
        let aspect = self.width / self.thickness;
        let sum: f64 =
            (0..2000).rev().map(|k| f64::from(2 * k + 1)).map(|m| (m * PI * aspect / 2.0).tanh() / m.powi(5)).sum();
        self.width * self.thickness.powi(3) / 3.0 * (1.0 - 192.0 * sum / (PI.powi(5) * aspect))
    }

    /// Returns the tension P = Ebh(ε₀ + α²b²/24) at an axial strain and a twist per length, equation (7).
    pub fn tension(&self, strain: f64, twist: f64) -> f64 {
        self.youngs_modulus * self.width * self.thickness * (strain + (twist * self.width).powi(2) / 24.0)
    }

    /// Returns the torque against the twist per length, M = Gbh³α/3 + Pb²α/12 + Ehb⁵α³/360, equation (11).
    pub fn characteristic(&self, tension: f64) -> Cubic {
        let (b, h) = (self.width, self.thickness);
        Cubic::new(
            self.shear_modulus * b * h.powi(3) / 3.0 + tension * b * b / 12.0,
            0.0,
            self.youngs_modulus * h * b.powi(5) / 360.0,
        )
    }
}
