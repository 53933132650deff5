//! Uvakin and Olkova: a membrane corrugated both ways, by superposing a plate and a membrane.

use crate::anisotropy::Anisotropy;
use crate::plate::require;
use crate::{Cubic, Disc, InvalidParameter};
use axishell_model::Orthotropy;

/// A clamped, polar-orthotropic flat plate that stands for a corrugated one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct EquivalentPlate {
    disc: Disc,
    wall: Orthotropy,
}

impl EquivalentPlate {
    /// Describes a plate. `concentric` gives k₁ᵣ and kᵣₚ; `crosswise` gives k₁ₜ and kₜₚ, and is flat without cross waves.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::from_coefficients`] does.
    pub fn new(disc: Disc, concentric: Anisotropy, crosswise: Anisotropy) -> Result<Self, InvalidParameter> {
        Self::from_coefficients(disc, [concentric.k1, crosswise.k1, concentric.k2, crosswise.k2])
    }

    /// Describes a plate by its coefficients [k₁ᵣ, k₁ₜ, kᵣₚ, kₜₚ].
    ///
    /// # Errors
    ///
    /// Fails unless they are positive, with kᵣₚ·kₜₚ > ν²·k₁ᵣ·k₁ₜ.
    pub fn from_coefficients(disc: Disc, coefficients: [f64; 4]) -> Result<Self, InvalidParameter> {
        Self::of_wall(disc, Orthotropy::from_coefficients(coefficients, disc.poisson_ratio))
    }

    pub(crate) fn of_wall(disc: Disc, wall: Orthotropy) -> Result<Self, InvalidParameter> {
        require(wall.is_stable(), "the coefficients must be positive, with krp·ktp > ν²·k1r·k1t")?;
        Ok(Self { disc, wall })
    }

    /// Returns the orthotropic wall of the paper's equations (1).
    #[doc(hidden)]
    pub fn wall(&self) -> Orthotropy {
        self.wall
    }

    /// Returns a and b of pR⁴/Eh⁴ = a·w/h + b·(w/h)³, equation (14). With k = k₁ᵣ/kₜₚ and n = νk,
    ///
    /// a = 2(3 + β)(1 + β) / 3k(1 − n²/β²) and b = 16k(6 + β − n) / 3(3 + β)²(β − n).
    ///
    /// The factor 3 − β is cancelled from b, so it is smooth through β = 3.
    pub fn coefficients(&self) -> [f64; 2] {
        let Orthotropy { hoop_stiffening: k, anisotropy: beta, coupling: n } = self.wall;
        [
            2.0 * (3.0 + beta) * (1.0 + beta) / (3.0 * k * (1.0 - (n / beta).powi(2))),
            16.0 * k * (6.0 + beta - n) / (3.0 * (3.0 + beta).powi(2) * (beta - n)),
        ]
    }

    /// Returns the pressure, in MPa, against the centre's deflection, in mm, equation (13).
    pub fn characteristic(&self) -> Cubic {
        let [a, b] = self.coefficients();
        self.disc.superposed(a, b)
    }
}
