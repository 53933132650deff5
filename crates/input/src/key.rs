//! A number of a case, by its path: what it measures, and how it is read and set.

use crate::units::{Dimension, Unit, parse_quantity, split_quantity};
use crate::{Document, Fault, limits};
use axishell_model::Case;
use serde_json::Value;

/// The tables that describe a shape.
pub(crate) const PARTS: [&str; 8] =
    ["shell", "diaphragm", "capsule", "cap", "disc_spring", "bellows_leaf", "welded_bellows", "u_bellows"];

/// A bare number in the base units, or a string with its unit.
pub(crate) fn read(value: &Value, dimension: Dimension) -> Result<f64, String> {
    let number = match value {
        Value::String(text) => parse_quantity(text, dimension)?,
        Value::Number(number) if dimension.is_inertial() => parse_quantity(&number.to_string(), dimension)?,
        _ => value.as_f64().ok_or_else(|| format!("`{value}` is not a number; expected {}", dimension.describe()))?,
    };
    if number.abs() <= limits::MAGNITUDE {
        Ok(number)
    } else {
        Err(format!(
            "{value} is out of range; expected a magnitude of at most {:e} in mm, N and MPa",
            limits::MAGNITUDE
        ))
    }
}

/// The path of a number in a case, such as `diaphragm.depth` or `shell.segment[0].amplitude`.
#[derive(Debug, Clone, PartialEq)]
pub struct Key {
    /// As the user wrote it.
    pub path: String,
    /// What it measures.
    pub dimension: Dimension,
}

impl Key {
    /// The key at a path, whether or not a case has it.
    pub fn new(path: &str) -> Self {
        let plain = crate::syntax::canonical_key(path);
        let name = plain.rsplit('.').next().and_then(|last| last.split('[').next()).unwrap_or_default();
        let dimension = match (name, plain.starts_with("supports")) {
            _ if plain.starts_with("constants.") => Dimension::NUMBER,
            ("youngs_modulus" | "yield_strength" | "pressure" | "initial_stress", _) => Dimension::STRESS,
            ("radial" | "axial" | "circumferential", true) => Dimension::STRESS,
            ("force" | "moment" | "rotation", _) => Dimension::FORCE,
            ("initial_tension" | "radial" | "spring_rate", _) => Dimension::LINE_FORCE,
            ("temperature", _) => Dimension::TEMPERATURE,
            ("thermal_expansion", _) => Dimension::EXPANSION,
            ("acceleration", _) => Dimension::ACCELERATION,
            ("plies" | "layers" | "thinning", _) => Dimension::NUMBER,
            ("phase", _) => Dimension::ANGLE,
            ("density", _) => Dimension::DENSITY,
            ("rigid_mass", _) => Dimension::MASS,
            ("poisson_ratio" | "poissons_ratio" | "waves" | "land" | "convolutions" | "count", _) => Dimension::NUMBER,
            ("k1r" | "k1t" | "krp" | "ktp", _) => Dimension::NUMBER,
            _ => Dimension::LENGTH,
        };
        Self { path: path.trim().into(), dimension }
    }

    /// Its value in a case, in the base units; `None` if the case leaves it out.
    pub fn value(&self, case: &Document) -> Result<Option<f64>, Fault> {
        case.get(&self.path).map(|value| self.read(value)).transpose()
    }

    pub(crate) fn read(&self, value: &Value) -> Result<f64, Fault> {
        read(value, self.dimension)
            .map_err(|why| Fault::new(&self.path, why, format!("give {}", self.dimension.describe())))
    }

    /// Gives it a value in the base units. `false` if the path leads through something that is no table.
    pub fn set(&self, case: &mut Document, value: f64) -> bool {
        if self.dimension.is_inertial() {
            case.set(&self.path, format!("{value:e} {}", self.dimension.base_unit()))
        } else {
            case.set(&self.path, value)
        }
    }

    /// A value that is small for a key of its kind in a case.
    pub fn floor(&self, case: &Case) -> f64 {
        let (stress, thickness) = (1e-7 * case.material.youngs_modulus, case.meridian.thickness());
        match self.dimension {
            Dimension::STRESS => stress,
            Dimension::LINE_FORCE => stress * thickness,
            Dimension::FORCE => stress * thickness * thickness,
            Dimension::LENGTH => 1e-2 * thickness,
            Dimension::NUMBER | Dimension::ANGLE | Dimension::TEMPERATURE | Dimension::ACCELERATION => 1e-2,
            Dimension::EXPANSION => 1e-8,
            _ => 1e-18,
        }
    }

    /// The unit in which a case writes it, and that unit's size.
    pub fn unit(&self, case: &Document) -> (String, f64) {
        let written = case.get(&self.path).and_then(|value| Some(split_quantity(value.as_str()?).1));
        let known = written.and_then(|unit| Some((unit.into(), Unit::factor_of(unit, self.dimension).ok()?)));
        known.unwrap_or_else(|| (self.dimension.base_unit().into(), 1.0))
    }
}
