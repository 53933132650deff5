//! Fields that are written as a bare number, or as a string with a unit.

use crate::units::{Dimension, Unit, read_quantity, split_quantity};
use crate::{KeyError, limits};
use axishell_model::Point;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;
use std::borrow::Cow;

/// Defines, for each dimension, a newtype that deserialises from a number or a string and holds the base-unit value.
macro_rules! define_quantities {
    ($($name:ident: $dimension:ident),*) => {$(
        #[derive(Debug, Clone, Copy, Default, PartialEq)]
        pub(crate) struct $name(pub(crate) f64);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let value = Value::deserialize(deserializer)?;
                read_quantity(&value, Dimension::$dimension).map(Self).map_err(D::Error::custom)
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({"type": ["number", "string"], "description": Dimension::$dimension.describe()})
            }
        }
    )*};
}

define_quantities!(
    Number: NUMBER, Length: LENGTH, Force: FORCE, Stress: STRESS, Angle: ANGLE, LineForce: LINE_FORCE,
    Moment: MOMENT, Rigidity: RIGIDITY, SecondMoment: SECOND_MOMENT, SpecificWeight: SPECIFIC_WEIGHT,
    Mass: MASS, Density: DENSITY, Temperature: TEMPERATURE, Expansion: EXPANSION, Acceleration: ACCELERATION
);

/// A number, or a string with a unit, whose dimension depends on where it is used.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(transparent)]
#[schemars(rename = "Quantity")]
pub(crate) struct RawQuantity(#[schemars(extend("type" = ["number", "string"]))] pub(crate) Value);

impl RawQuantity {
    /// Converts the quantity to the base units, now that its dimension is known. Errors are reported at `key`.
    pub(crate) fn to_base_units(&self, dimension: Dimension, key: &str) -> Result<f64, KeyError> {
        read_quantity_at(&self.0, dimension, key)
    }

    /// Returns the dimension of the unit that was written, or `None` if there is no unit or it is unknown.
    pub(crate) fn written_dimension(&self) -> Option<Dimension> {
        let (_, unit) = split_quantity(self.0.as_str()?);
        Unit::parse(unit).ok().map(|unit| unit.dimension)
    }
}

/// Converts an untyped value of the file to the base units. Errors are reported at `key`.
pub(crate) fn read_quantity_at(value: &Value, dimension: Dimension, key: &str) -> Result<f64, KeyError> {
    read_quantity(value, dimension)
        .map_err(|problem| KeyError::new(key, problem, format!("give {}", dimension.describe())))
}

/// Converts a pair [r, z] to a point. It is put on the axis if it misses it only by rounding, as R·sin π does.
pub(crate) fn to_point([r, z]: [Length; 2]) -> Point {
    Point::new(if r.0.abs() < limits::SMALLEST { 0.0 } else { r.0 }, z.0)
}
