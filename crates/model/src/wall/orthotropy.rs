//! The flat orthotropic wall that stands for a corrugated one when the corrugation is smeared out.

/// A polar-orthotropic wall, equivalent to a smeared corrugation.
///
/// The membrane and bending stiffness matrices are both multiples of [1, n; n, β²]. The multiplier is Eh·k/(β² − n²)
/// for stretching, and Eh³/(12k(1 − n²/β²)) for bending.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Orthotropy {
    /// The ratio k of the hoop membrane stiffness to Eh.
    pub hoop_stiffening: f64,
    /// The square root β of the ratio of the hoop stiffness to the meridional stiffness.
    pub anisotropy: f64,
    /// The effective Poisson ratio n.
    pub coupling: f64,
}

impl Orthotropy {
    /// Returns the parameters of an ordinary isotropic wall: k = β = 1 and n = ν.
    pub fn isotropic(poisson_ratio: f64) -> Self {
        Self { hoop_stiffening: 1.0, anisotropy: 1.0, coupling: poisson_ratio }
    }

    /// Builds the wall of Uvakin and Olkova's equations (1) and (10) from their coefficients [k₁ᵣ, k₁ₜ, kᵣₚ, kₜₚ].
    pub fn from_coefficients([k1r, k1t, krp, ktp]: [f64; 4], poisson_ratio: f64) -> Self {
        Self {
            hoop_stiffening: k1r / ktp,
            anisotropy: (krp * k1r / (ktp * k1t)).sqrt(),
            coupling: poisson_ratio * k1r / ktp,
        }
    }

    /// Whether the strain energy is positive definite.
    pub fn is_stable(&self) -> bool {
        self.hoop_stiffening > 0.0 && self.anisotropy.is_finite() && self.anisotropy > self.coupling.abs()
    }
}
