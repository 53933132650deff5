//! The elastic, thermal and inertial properties of a material.

/// An isotropic material, which is linear elastic up to its yield strength.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Material {
    /// Young's modulus E, in MPa.
    pub youngs_modulus: f64,
    /// Poisson's ratio ν.
    pub poisson_ratio: f64,
    /// The yield strength in MPa, if known. There an elastic model ends, and a plastic wall starts to flow.
    pub yield_strength: Option<f64>,
    /// The density ρ in t/mm³, which is N·s²/mm⁴, if known. Frequencies and accelerations need it.
    pub density: Option<f64>,
    /// The coefficient of thermal expansion α in 1/K, if known. A change of temperature needs it.
    pub thermal_expansion: Option<f64>,
}

impl Material {
    /// Returns the shear modulus G = E / (2(1 + ν)), in MPa.
    pub fn shear_modulus(&self) -> f64 {
        self.youngs_modulus / (2.0 * (1.0 + self.poisson_ratio))
    }

    /// Returns −Eα/(1 − ν), the stress per kelvin in a wall that cannot expand, in MPa/K. It is zero if α is unknown.
    pub fn thermal_stress(&self) -> f64 {
        -self.youngs_modulus * self.thermal_expansion.unwrap_or(0.0) / (1.0 - self.poisson_ratio)
    }
}
