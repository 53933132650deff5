//! The `[tolerances]` table.

use super::quantity::{Quantity, require};
use crate::Fault;
use crate::units::Dimension;
use axishell_model::{Material, Meridian, Tolerance, Tolerances};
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

/// Refuses a band that is negative, or reaches half of the nominal value.
fn require_narrow(fraction: f64, name: &str) -> Result<(), Fault> {
    let remedy = "give the plus-or-minus limit as \"2%\" or with a unit, below half the nominal value";
    require((0.0..0.5).contains(&fraction), &format!("tolerances.{name}"), "is out of range", remedy)
}

impl TolerancesTable {
    /// The tolerances as they are stated. Each is checked against the largest value that it could be a limit on.
    pub(super) fn resolve(&self, material: &Material, meridian: &Meridian) -> Result<Tolerances, Fault> {
        let stated = |band: &Option<Quantity>, name: &str, dimension: Dimension, largest: f64| {
            let Some(band) = band else { return Ok(None) };
            let is_relative = band.dimension() == Some(Dimension::NUMBER);
            let limit =
                band.value(if is_relative { Dimension::NUMBER } else { dimension }, &format!("tolerances.{name}"))?;
            require_narrow(if is_relative { limit } else { limit / largest }, name)?;

            let tolerance = if is_relative { Tolerance::Relative(limit) } else { Tolerance::Absolute(limit) };
            Ok::<Option<Tolerance>, Fault>((limit > 0.0).then_some(tolerance))
        };
        let thickest = meridian.iter().flat_map(|segment| segment.thickness).fold(0.0, f64::max);
        Ok(Tolerances {
            thickness: stated(&self.thickness, "thickness", Dimension::LENGTH, thickest)?,
            depth: stated(&self.depth, "depth", Dimension::LENGTH, meridian.depth())?,
            youngs_modulus: stated(&self.youngs_modulus, "youngs_modulus", Dimension::STRESS, material.youngs_modulus)?,
        })
    }
}
