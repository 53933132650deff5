//! The `[tolerances]` table.

use super::quantity::{Quantity, require};
use crate::Fault;
use crate::units::Dimension;
use axishell_model::{Material, Meridian, Tolerances};
use schemars::JsonSchema;
use serde::Deserialize;

/// Plus-or-minus limits, each in per cent ("2%") or in the quantity's own unit.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct TolerancesTable {
    thickness: Option<Quantity>,
    depth: Option<Quantity>,
    youngs_modulus: Option<Quantity>,
}

impl TolerancesTable {
    pub(super) fn fractions(&self, material: &Material, meridian: &Meridian) -> Result<Tolerances, Fault> {
        let fraction = |band: &Option<Quantity>, name: &str, dimension: Dimension, nominal: f64| {
            let Some(band) = band else { return Ok(0.0) };
            let key = format!("tolerances.{name}");
            let fraction = match band.dimension() {
                Some(Dimension::NUMBER) => band.value(Dimension::NUMBER, &key)?,
                _ => band.value(dimension, &key)? / nominal,
            };
            let remedy = "give the plus-or-minus limit as \"2%\" or with a unit, below half the nominal value";
            require((0.0..0.5).contains(&fraction), &key, "is out of range", remedy).map(|()| fraction)
        };
        Ok(Tolerances {
            thickness: fraction(&self.thickness, "thickness", Dimension::LENGTH, meridian.thickness())?,
            depth: fraction(&self.depth, "depth", Dimension::LENGTH, meridian.depth())?,
            youngs_modulus: fraction(
                &self.youngs_modulus,
                "youngs_modulus",
                Dimension::STRESS,
                material.youngs_modulus,
            )?,
        })
    }
}
