//! What the plate formulas share: the plate, its clamp, and the cubic that they arrive at.

/// A parameter outside the range in which a formula is defined.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidParameter(&'static str);

pub(crate) fn require(holds: bool, rule: &'static str) -> Result<(), InvalidParameter> {
    if holds { Ok(()) } else { Err(InvalidParameter(rule)) }
}

pub(crate) fn positive(values: &[f64]) -> bool {
    values.iter().all(|value| value.is_finite() && *value > 0.0)
}

/// The size and material of a circular plate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Disc {
    pub(crate) radius: f64,
    pub(crate) thickness: f64,
    pub(crate) youngs_modulus: f64,
    pub(crate) poisson_ratio: f64,
}

impl Disc {
    /// Describes a plate of outer radius a and thickness h, in mm and MPa.
    ///
    /// # Errors
    ///
    /// Fails unless the sizes and the modulus are positive, and Poisson's ratio is above −1 and at most 0.5.
    pub fn new(radius: f64, thickness: f64, youngs_modulus: f64, poisson_ratio: f64) -> Result<Self, InvalidParameter> {
        require(positive(&[radius, thickness, youngs_modulus]), "radius, thickness and modulus must be positive")?;
        require(poisson_ratio > -1.0 && poisson_ratio <= 0.5, "Poisson's ratio must be above -1 and at most 0.5")?;
        Ok(Self { radius, thickness, youngs_modulus, poisson_ratio })
    }

    /// Returns the flexural rigidity D = Eh³ / 12(1 − ν²), in N·mm.
    pub fn rigidity(&self) -> f64 {
        self.youngs_modulus * self.thickness.powi(3) / (12.0 * (1.0 - self.poisson_ratio.powi(2)))
    }

    /// Returns √(12(1 − ν²))/h, which turns a deflection w into Chen's dimensionless y.
    pub(crate) fn deflection_scale(&self) -> f64 {
        (12.0 * (1.0 - self.poisson_ratio.powi(2))).sqrt() / self.thickness
    }

    /// Returns the factor that turns a pressure q into Chen's dimensionless P.
    pub(crate) fn pressure_scale(&self) -> f64 {
        self.deflection_scale() * self.radius.powi(4) / (2.0 * self.rigidity())
    }

    /// Returns the pressure against the deflection for pR⁴/Eh⁴ = a·(w/h) + b·(w/h)³.
    pub(crate) fn superposed(&self, a: f64, b: f64) -> Cubic {
        let unit = self.youngs_modulus * (self.thickness / self.radius).powi(4);
        Cubic::new(a, 0.0, b).rescaled(self.thickness.recip(), unit)
    }
}

/// How a clamped edge resists radial motion.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Clamp {
    /// The edge cannot move radially.
    Fixed,
    /// The edge slides radially without resistance.
    Sliding,
}

/// A load as a cubic in the deflection w: `linear`·w + `quadratic`·w² + `cubic`·w³.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub struct Cubic {
    pub linear: f64,
    pub quadratic: f64,
    pub cubic: f64,
}

impl Cubic {
    /// Makes a cubic from its three coefficients.
    pub const fn new(linear: f64, quadratic: f64, cubic: f64) -> Self {
        Self { linear, quadratic, cubic }
    }

    /// Returns the load at the deflection `w`.
    pub fn load(&self, w: f64) -> f64 {
        w * (self.linear + w * (self.quadratic + w * self.cubic))
    }

    /// Returns the coefficients of w, w² and w³.
    pub fn coefficients(&self) -> [f64; 3] {
        [self.linear, self.quadratic, self.cubic]
    }

    /// Returns the cubic w ↦ `load_scale` · load(`deflection_scale` · w).
    pub fn rescaled(&self, deflection_scale: f64, load_scale: f64) -> Self {
        let term = |coefficient: f64, power: i32| load_scale * coefficient * deflection_scale.powi(power);
        Self::new(term(self.linear, 1), term(self.quadratic, 2), term(self.cubic, 3))
    }
}
