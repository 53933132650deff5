//! A key of a case that a study or a fit varies.

use super::quantity::Quantity;
use crate::units::{Dimension, Unit, split_quantity};
use crate::{Document, Fault};
use axishell_model::Case;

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
            ("youngs_modulus" | "yield_strength" | "pressure" | "initial_stress", _) => Dimension::STRESS,
            ("radial" | "axial" | "circumferential", true) => Dimension::STRESS,
            ("force" | "moment" | "rotation", _) => Dimension::FORCE,
            ("initial_tension" | "radial", _) => Dimension::LINE_FORCE,
            ("phase", _) => Dimension::ANGLE,
            ("density", _) => Dimension::DENSITY,
            ("rigid_mass", _) => Dimension::MASS,
            ("poisson_ratio" | "poissons_ratio" | "waves" | "land" | "convolutions", _) => Dimension::NUMBER,
            ("k1r" | "k1t" | "krp" | "ktp", _) => Dimension::NUMBER,
            _ => Dimension::LENGTH,
        };
        Self { path: path.trim().into(), dimension }
    }

    /// Its value in a case, in the base units; `None` if the case leaves it out.
    pub fn value(&self, case: &Document) -> Result<Option<f64>, Fault> {
        case.get(&self.path).map(|value| Quantity(value.clone()).value(self.dimension, &self.path)).transpose()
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
            Dimension::NUMBER | Dimension::ANGLE => 1e-2,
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
