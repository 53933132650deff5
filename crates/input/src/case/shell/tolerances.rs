//! The `[tolerances]` table.

use crate::KeyError;
use crate::fields::{RawQuantity, require};
use crate::units::Dimension;
use axishell_model::{Material, Meridian, Tolerance, Tolerances};
use schemars::JsonSchema;
use serde::Deserialize;

/// Manufacturing tolerances, as plus-or-minus limits. Each is in per cent ("2%") or in the quantity's own unit.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct TolerancesTable {
    /// The tolerance on the wall thickness.
    thickness: Option<RawQuantity>,
    /// The tolerance on the depth of the profile.
    depth: Option<RawQuantity>,
    /// The tolerance on Young's modulus.
    youngs_modulus: Option<RawQuantity>,
}

impl TolerancesTable {
    /// Reads the tolerances, and checks each against the largest value in the case that it could apply to.
    pub(super) fn to_tolerances(&self, material: &Material, meridian: &Meridian) -> Result<Tolerances, KeyError> {
        let max_thickness = meridian.iter().flat_map(|segment| segment.thickness).fold(0.0, f64::max);
        let modulus = material.youngs_modulus;
        Ok(Tolerances {
            thickness: read_tolerance(self.thickness.as_ref(), "thickness", Dimension::LENGTH, max_thickness)?,
            depth: read_tolerance(self.depth.as_ref(), "depth", Dimension::LENGTH, meridian.depth())?,
            youngs_modulus: read_tolerance(self.youngs_modulus.as_ref(), "youngs_modulus", Dimension::STRESS, modulus)?,
        })
    }
}

/// Reads one tolerance, which must be less than half the nominal value. One that is absent or zero gives `None`.
fn read_tolerance(
    written: Option<&RawQuantity>,
    name: &str,
    dimension: Dimension,
    nominal: f64,
) -> Result<Option<Tolerance>, KeyError> {
    let Some(written) = written else { return Ok(None) };
    let key = format!("tolerances.{name}");
    let is_relative = written.written_dimension() == Some(Dimension::NUMBER);
    let limit = written.to_base_units(if is_relative { Dimension::NUMBER } else { dimension }, &key)?;

    let fraction = if is_relative { limit } else { limit / nominal };
    let remedy = "give the plus-or-minus limit as \"2%\" or with a unit, below half the nominal value";
    require((0.0..0.5).contains(&fraction), &key, "is out of range", remedy)?;

    let tolerance = if is_relative { Tolerance::Relative(limit) } else { Tolerance::Absolute(limit) };
    Ok((limit > 0.0).then_some(tolerance))
}
