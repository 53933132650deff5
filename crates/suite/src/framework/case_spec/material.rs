//! The material of a case that is built in code.

use serde::{Serialize, Serializer};

/// A number with its unit, for a key that takes no bare number.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Quantity {
    pub(crate) magnitude: f64,
    pub(crate) unit: &'static str,
}

impl Serialize for Quantity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{} {}", self.magnitude, self.unit))
    }
}

/// How a material hardens.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum HardeningSpec {
    Isotropic,
    Kinematic,
}

/// Where a material yields, and how it goes on from there.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct YieldSpec {
    pub(crate) yield_strength: f64,
    pub(crate) tangent_modulus: f64,
    pub(crate) hardening: HardeningSpec,
}

/// An isotropic material: the `[material]` table.
#[derive(Debug, Clone, Copy, Serialize)]
pub(crate) struct MaterialSpec {
    pub(crate) youngs_modulus: f64,
    pub(crate) poisson_ratio: f64,
    /// The coefficient of thermal expansion, in 1/K.
    pub(crate) thermal_expansion: Option<f64>,
    pub(crate) density: Option<Quantity>,
    #[serde(flatten)]
    pub(crate) yielding: Option<YieldSpec>,
}

impl MaterialSpec {
    /// Makes a material with no thermal expansion and no mass.
    pub(crate) const fn elastic(youngs_modulus: f64, poisson_ratio: f64) -> Self {
        Self { youngs_modulus, poisson_ratio, thermal_expansion: None, density: None, yielding: None }
    }
}
