//! Physical dimensions.

use axishell_model::LoadKind;
use axishell_model::quantity::Quantity;

/// A physical dimension, as integer exponents of force, length, angle, time and temperature.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Dimension {
    force: i32,
    length: i32,
    angle: i32,
    time: i32,
    temperature: i32,
}

impl Dimension {
    /// A pure number.
    pub const NUMBER: Self = Self { force: 0, length: 0, angle: 0, time: 0, temperature: 0 };
    /// A length, in mm.
    pub const LENGTH: Self = Self::mechanical(0, 1, 0);
    /// A force, in N. A moment per length has this dimension too.
    pub const FORCE: Self = Self::mechanical(1, 0, 0);
    /// A force per length, in N/mm.
    pub const LINE_FORCE: Self = Self::mechanical(1, -1, 0);
    /// A stress or a pressure, in MPa.
    pub const STRESS: Self = Self::mechanical(1, -2, 0);
    /// An angle, in degrees.
    pub const ANGLE: Self = Self { angle: 1, ..Self::NUMBER };
    /// A frequency, in Hz.
    pub const FREQUENCY: Self = Self::mechanical(0, 0, -1);

    const AREA: Self = Self::mechanical(0, 2, 0);
    const SENSITIVITY: Self = Self::mechanical(-1, 3, 0);
    pub(crate) const SECOND_MOMENT: Self = Self::mechanical(0, 4, 0);
    pub(crate) const SPECIFIC_WEIGHT: Self = Self::mechanical(1, -3, 0);
    pub(crate) const MOMENT: Self = Self::mechanical(1, 1, 0);
    pub(crate) const RIGIDITY: Self = Self::mechanical(1, 2, 0);
    pub(crate) const TIME: Self = Self::mechanical(0, 0, 1);
    pub(crate) const MASS: Self = Self::mechanical(1, -1, 2);
    pub(crate) const DENSITY: Self = Self::mechanical(1, -4, 2);
    pub(crate) const ACCELERATION: Self = Self::mechanical(0, 1, -2);
    pub(crate) const TEMPERATURE: Self = Self { temperature: 1, ..Self::NUMBER };
    pub(crate) const EXPANSION: Self = Self { temperature: -1, ..Self::NUMBER };

    const fn mechanical(force: i32, length: i32, time: i32) -> Self {
        Self { force, length, time, ..Self::NUMBER }
    }

    /// Returns the exponents of force, length and time. Angles and temperatures count as pure numbers here.
    pub(crate) fn mechanical_exponents(self) -> [i32; 3] {
        [self.force, self.length, self.time]
    }

    /// Returns this dimension multiplied by `other` raised to `exponent`.
    pub(crate) fn times_power(self, other: Self, exponent: i32) -> Self {
        Self {
            force: self.force + other.force * exponent,
            length: self.length + other.length * exponent,
            angle: self.angle + other.angle * exponent,
            time: self.time + other.time * exponent,
            temperature: self.temperature + other.temperature * exponent,
        }
    }

    /// Returns the dimension of a design quantity.
    pub(crate) fn of(quantity: Quantity) -> Self {
        match quantity {
            Quantity::SpringRate => Self::LINE_FORCE,
            Quantity::Sensitivity => Self::SENSITIVITY,
            Quantity::EffectiveArea => Self::AREA,
            Quantity::Frequency(_) => Self::FREQUENCY,
            Quantity::PeakStress | Quantity::Stress(..) | Quantity::ResidualStress => Self::STRESS,
            Quantity::Deflection | Quantity::PermanentSet => Self::LENGTH,
            Quantity::NonLinearity | Quantity::PlasticStrain => Self::NUMBER,
            Quantity::SnapLoad(kind)
            | Quantity::BucklingLoad(kind)
            | Quantity::SquirmLoad(kind)
            | Quantity::ModelLimit(kind)
            | Quantity::SetLoad(kind)
            | Quantity::Load(kind) => match kind {
                Some(LoadKind::Pressure) => Self::STRESS,
                Some(LoadKind::Force) => Self::FORCE,
                None => Self::NUMBER,
            },
        }
    }

    /// Whether a bare number is refused, as it is for a mass, a density or an acceleration. Nobody who left out the
    /// unit would mean t, t/mm³ or mm/s².
    pub(crate) fn requires_unit(self) -> bool {
        self.time != 0 && self != Self::FREQUENCY
    }

    /// Whether the dimension involves temperature.
    pub(crate) fn is_thermal(self) -> bool {
        self.temperature != 0
    }

    /// Returns the name of the base unit, or an empty string for a pure number or a dimension that needs none.
    pub(crate) fn base_unit(self) -> &'static str {
        match self {
            Self::LENGTH => "mm",
            Self::FORCE => "N",
            Self::STRESS => "MPa",
            Self::LINE_FORCE => "N/mm",
            Self::ANGLE => "deg",
            Self::FREQUENCY => "Hz",
            Self::ACCELERATION => "mm/s2",
            Self::TEMPERATURE => "K",
            Self::EXPANSION => "1/K",
            Self::MASS => "t",
            Self::DENSITY => "t/mm3",
            _ => "",
        }
    }

    /// Names the dimension for a message, with examples of its units.
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::NUMBER => "a pure number",
            Self::LENGTH => "a length (mm, µm, in)",
            Self::FORCE => "a force (N, kgf, lbf)",
            Self::STRESS => "a pressure or stress (MPa, kPa, bar, psi, kgf/mm2)",
            Self::LINE_FORCE => "a force per length (N/mm, lbf/in)",
            Self::MOMENT => "a moment (N*mm, kgf*cm)",
            Self::RIGIDITY => "a flexural rigidity (N*mm2)",
            Self::SECOND_MOMENT => "a second moment of area (mm4)",
            Self::SPECIFIC_WEIGHT => "a weight per volume (N/mm3, kgf/cm3)",
            Self::ANGLE => "an angle (deg, rad)",
            Self::FREQUENCY => "a frequency (Hz, kHz)",
            Self::AREA => "an area (mm2, in2)",
            Self::SENSITIVITY => "a length per pressure (mm/kPa)",
            Self::ACCELERATION => "an acceleration (g, m/s2)",
            Self::TEMPERATURE => "a change of temperature (K, °C, °F)",
            Self::EXPANSION => "an expansion per degree (1/K, ppm/K)",
            Self::MASS => "a mass (g, kg, lb)",
            Self::DENSITY => "a density (kg/m3, g/cm3, lb/in3)",
            _ => "another kind of quantity",
        }
    }
}
