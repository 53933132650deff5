//! What the wall is made of.

/// A linear elastic material.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Material {
    /// E.
    pub youngs_modulus: f64,
    /// ν.
    pub poisson_ratio: f64,
    /// The model ends where the stress reaches it.
    pub yield_strength: Option<f64>,
    /// ρ, in t/mm³, which is N·s²/mm⁴. Frequencies need it.
    pub density: Option<f64>,
    /// α, in 1/K. A change of temperature needs it.
    pub thermal_expansion: Option<f64>,
}

impl Material {
    /// G = E / 2(1 + ν).
    pub fn shear_modulus(&self) -> f64 {
        self.youngs_modulus / (2.0 * (1.0 + self.poisson_ratio))
    }

    /// −Eα/(1 − ν): the stress for each kelvin in a wall that cannot expand.
    pub fn thermal_stress(&self) -> f64 {
        -self.youngs_modulus * self.thermal_expansion.unwrap_or(0.0) / (1.0 - self.poisson_ratio)
    }
}

/// A polar-orthotropic wall. Both its stiffness matrices are multiples of [1, n; n, β²]:
/// Eh·k/(β² − n²) for stretching and Eh³/(12k(1 − n²/β²)) for bending.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Orthotropy {
    /// k, the hoop stretching stiffness over Eh.
    pub hoop_stiffening: f64,
    /// β, the square root of the hoop stiffness over the meridional one.
    pub anisotropy: f64,
    /// n, the effective Poisson ratio.
    pub coupling: f64,
}

impl Orthotropy {
    /// An ordinary wall.
    pub fn isotropic(poisson_ratio: f64) -> Self {
        Self { hoop_stiffening: 1.0, anisotropy: 1.0, coupling: poisson_ratio }
    }

    /// The wall of Uvakin and Olkova's equations (1) and (10), from [k₁ᵣ, k₁ₜ, kᵣₚ, kₜₚ].
    pub fn from_coefficients([k1r, k1t, krp, ktp]: [f64; 4], poisson_ratio: f64) -> Self {
        Self {
            hoop_stiffening: k1r / ktp,
            anisotropy: (krp * k1r / (ktp * k1t)).sqrt(),
            coupling: poisson_ratio * k1r / ktp,
        }
    }

    /// Whether the wall's energy is positive for every strain.
    pub fn is_stable(&self) -> bool {
        self.hoop_stiffening > 0.0 && self.anisotropy.is_finite() && self.anisotropy > self.coupling.abs()
    }
}
