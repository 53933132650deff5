//! Reading and replacing one number of a case, as sweeps and fits do.

use super::normalise::{canonical_key, last_key_name};
use super::tree::Document;
use crate::KeyError;
use crate::units::{Dimension, Unit, read_quantity, split_quantity};
use axishell_model::Case;
use serde_json::Value;

/// The path of a number in a case, such as `diaphragm.depth` or `shell.segment[0].amplitude`, with its dimension.
#[derive(Debug, Clone, PartialEq)]
pub struct NumericKey {
    /// The key path, as the user wrote it.
    pub path: String,
    /// The physical dimension of the number.
    pub dimension: Dimension,
}

impl NumericKey {
    /// Creates the key at a path, whether or not any case has it. The dimension follows from the key's name.
    pub fn new(path: &str) -> Self {
        Self { path: path.trim().into(), dimension: dimension_of_key(&canonical_key(path)) }
    }

    /// Returns the value in a case, in the base units, or `None` if the case leaves the key out.
    ///
    /// # Errors
    ///
    /// Fails if the value is not a quantity of this key's dimension.
    pub fn value(&self, case: &Document) -> Result<Option<f64>, KeyError> {
        case.get(&self.path).map(|value| self.read(value)).transpose()
    }

    /// Converts a value that was written at this key to the base units.
    pub(crate) fn read(&self, value: &Value) -> Result<f64, KeyError> {
        read_quantity(value, self.dimension)
            .map_err(|problem| KeyError::new(&self.path, problem, format!("give {}", self.dimension.describe())))
    }

    /// Stores a value, given in the base units, in a case. Returns `false` if [`Document::set`] cannot reach the path.
    pub fn set(&self, case: &mut Document, value: f64) -> bool {
        if self.dimension.requires_unit() {
            case.set(&self.path, format!("{value:e} {}", self.dimension.base_unit()))
        } else {
            case.set(&self.path, value)
        }
    }

    /// Returns a value that is small for this key in this case, in the base units.
    ///
    /// A fit uses it as the scale of an unknown whose value is at or near zero.
    pub fn small_value(&self, case: &Case) -> f64 {
        let small_stress = 1e-7 * case.material.youngs_modulus;
        let thickness = case.meridian.min_thickness();
        match self.dimension {
            Dimension::STRESS => small_stress,
            Dimension::LINE_FORCE => small_stress * thickness,
            Dimension::FORCE => small_stress * thickness * thickness,
            Dimension::LENGTH => 1e-2 * thickness,
            Dimension::NUMBER | Dimension::ANGLE | Dimension::TEMPERATURE | Dimension::ACCELERATION => 1e-2,
            Dimension::EXPANSION => 1e-8,
            _ => 1e-18,
        }
    }

    /// Returns the name and the size of the unit in which a case writes this key, or else those of the base unit.
    pub fn unit(&self, case: &Document) -> (String, f64) {
        if let Some(text) = case.get(&self.path).and_then(Value::as_str)
            && let (_, unit) = split_quantity(text)
            && let Ok(size) = Unit::factor_of(unit, self.dimension)
        {
            return (unit.into(), size);
        }
        (self.dimension.base_unit().into(), 1.0)
    }
}

/// Returns the dimension of the number at a canonical key path. A key that is not listed here is a length.
fn dimension_of_key(path: &str) -> Dimension {
    if path.starts_with("constants.") {
        return Dimension::NUMBER;
    }

    match last_key_name(path) {
        "youngs_modulus" | "tangent_modulus" | "yield_strength" | "pressure" | "initial_stress" => Dimension::STRESS,
        "stress_strain" if path.ends_with("[1]") => Dimension::STRESS,
        "stress_strain" | "load_factor" => Dimension::NUMBER,
        // The springs of supports, and ring moments, are per length of circumference.
        "radial" | "axial" | "circumferential" if path.starts_with("supports") => Dimension::STRESS,
        "force" | "moment" | "rotation" => Dimension::FORCE,
        "initial_tension" | "radial" | "spring_rate" => Dimension::LINE_FORCE,
        "temperature" => Dimension::TEMPERATURE,
        "thermal_expansion" => Dimension::EXPANSION,
        "acceleration" => Dimension::ACCELERATION,
        "phase" => Dimension::ANGLE,
        "density" => Dimension::DENSITY,
        "rigid_mass" => Dimension::MASS,
        "plies" | "layers" | "thinning" | "waves" | "land" | "convolutions" | "count" => Dimension::NUMBER,
        "poisson_ratio" | "poissons_ratio" | "k1r" | "k1t" | "krp" | "ktp" => Dimension::NUMBER,
        _ => Dimension::LENGTH,
    }
}
