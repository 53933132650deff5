//! Values that are written as a number or as a string with a unit.

use crate::key::read;
use crate::units::Dimension;
use crate::{Fault, limits};
use axishell_model::Point;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{Deserialize, Deserializer, Error};
use serde_json::Value;
use std::borrow::Cow;

macro_rules! quantities {
    ($($name:ident: $dimension:ident),*) => {$(
        #[derive(Debug, Clone, Copy, Default, PartialEq)]
        pub(crate) struct $name(pub(crate) f64);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                read(&Value::deserialize(deserializer)?, Dimension::$dimension).map(Self).map_err(D::Error::custom)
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

quantities!(
    Number: NUMBER, Length: LENGTH, Force: FORCE, Stress: STRESS, Angle: ANGLE, LineForce: LINE_FORCE,
    Moment: MOMENT, Rigidity: RIGIDITY, SecondMoment: SECOND_MOMENT, SpecificWeight: SPECIFIC_WEIGHT,
    Mass: MASS, Density: DENSITY, Temperature: TEMPERATURE, Expansion: EXPANSION, Acceleration: ACCELERATION
);

/// A number, or a string with a unit, whose dimension depends on where it is used.
#[derive(Debug, Clone, serde::Deserialize, JsonSchema)]
#[serde(transparent)]
pub(super) struct Quantity(#[schemars(extend("type" = ["number", "string"]))] pub(super) Value);

impl Quantity {
    /// The value in the base units.
    pub(super) fn value(&self, dimension: Dimension, key: &str) -> Result<f64, Fault> {
        read(&self.0, dimension).map_err(|why| Fault::new(key, why, format!("give {}", dimension.describe())))
    }

    /// The dimension of the unit written, if there is one.
    pub(super) fn dimension(&self) -> Option<Dimension> {
        let (_, unit) = crate::units::split_quantity(self.0.as_str()?);
        crate::units::Unit::parse(unit).ok().map(|unit| unit.dimension)
    }
}

/// A point, put on the axis if it misses it only by rounding, as R·sin π does.
pub(super) fn point([r, z]: [Length; 2]) -> Point {
    Point::new(if r.0.abs() < limits::SMALLEST { 0.0 } else { r.0 }, z.0)
}

/// A value that must be greater than zero.
pub(super) fn positive(value: f64, key: &str) -> Result<f64, Fault> {
    if value >= limits::SMALLEST {
        Ok(value)
    } else {
        let remedy = format!("give a value greater than zero (at least {:e})", limits::SMALLEST);
        Err(Fault::new(key, format!("must be positive, but is {value}"), remedy))
    }
}

/// `Ok` if a condition holds, and otherwise the fault.
pub(super) fn require(holds: bool, key: &str, problem: &str, remedy: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::new(key, problem, remedy)) }
}

/// A count or size that must not pass one of the stated limits.
pub(super) fn at_most(count: f64, limit: f64, key: &str, what: &str) -> Result<(), Fault> {
    if count <= limit {
        Ok(())
    } else {
        Err(Fault::new(key, format!("{count} {what} is over the limit of {limit}"), format!("use at most {limit}")))
    }
}
