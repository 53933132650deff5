//! Dimensions with fractional exponents, as they arise under roots and powers.

use crate::units::{Dimension, Unit, dimension_of_unit};
use axishell_model::significant;

/// The tolerance within which two exponents are equal.
const TOLERANCE: f64 = 1e-9;

/// The dimension of an expression, as exponents of N, mm and s. Angles and temperatures count as pure numbers.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Exponents {
    force: f64,
    length: f64,
    time: f64,
    /// The natural logarithm of the unit's size in the base units, which combines just as an exponent does. It is zero
    /// except in an empirical formula.
    log_size: f64,
}

impl Exponents {
    /// The dimension of a pure number.
    pub(crate) const DIMENSIONLESS: Self = Self { force: 0.0, length: 0.0, time: 0.0, log_size: 0.0 };
    /// The dimension of an inconsistent expression. It equals no dimension, not even itself.
    pub(crate) const UNKNOWN: Self = Self { force: f64::NAN, length: f64::NAN, time: f64::NAN, log_size: f64::NAN };

    /// Returns the dimension and the size of a named unit, or `None` if it is unknown. Angles are measured in radians.
    pub(crate) fn of_unit(unit: &str) -> Option<Self> {
        let dimension = dimension_of_unit(unit)?;
        let size = Unit::factor_of(unit, dimension).ok()?;
        let size = if dimension == Dimension::ANGLE { size.to_radians() } else { size };
        Some(Self { log_size: size.ln(), ..dimension.into() })
    }

    /// Returns the size of this unit divided by that of `other`, or `None` if they measure different things.
    pub(crate) fn size_ratio(self, other: Self) -> Option<f64> {
        let quotient = self.divided_by(other);
        (Self { log_size: 0.0, ..quotient } == Self::DIMENSIONLESS).then(|| quotient.log_size.exp())
    }

    pub(crate) fn times(self, other: Self) -> Self {
        self.times_power(other, 1.0)
    }

    pub(crate) fn divided_by(self, other: Self) -> Self {
        self.times_power(other, -1.0)
    }

    pub(crate) fn raised_to(self, exponent: f64) -> Self {
        Self::DIMENSIONLESS.times_power(self, exponent)
    }

    /// Returns this dimension multiplied by `other` raised to `exponent`.
    pub(crate) fn times_power(self, other: Self, exponent: f64) -> Self {
        Self {
            force: self.force + exponent * other.force,
            length: self.length + exponent * other.length,
            time: self.time + exponent * other.time,
            log_size: self.log_size + exponent * other.log_size,
        }
    }
}

impl PartialEq for Exponents {
    fn eq(&self, other: &Self) -> bool {
        let Self { force, length, time, log_size } = self.divided_by(*other);
        [force, length, time, log_size].iter().all(|difference| difference.abs() < TOLERANCE)
    }
}

impl From<Dimension> for Exponents {
    fn from(dimension: Dimension) -> Self {
        let [force, length, time] = dimension.mechanical_exponents().map(f64::from);
        Self { force, length, time, log_size: 0.0 }
    }
}

/// Writes "a pure number" or, for example, "in N·mm^-2", to follow "is" in a message.
impl std::fmt::Display for Exponents {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let format_factor = |(unit, exponent): (&str, f64)| match significant(exponent, 4).as_str() {
            "1" => unit.to_string(),
            exponent => format!("{unit}^{exponent}"),
        };
        let factors: Vec<String> = [("N", self.force), ("mm", self.length), ("s", self.time)]
            .into_iter()
            .filter(|(_, exponent)| exponent.abs() > TOLERANCE)
            .map(format_factor)
            .collect();

        if factors.is_empty() { f.write_str("a pure number") } else { write!(f, "in {}", factors.join("·")) }
    }
}
