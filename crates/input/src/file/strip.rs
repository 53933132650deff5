//! The case file of a twisted strip.

use super::material::MaterialTable;
use super::quantity::{Angle, Force, Length, at_most, positive, require};
use crate::{Document, Fault, InputError, limits};
use axishell_model::strip::Strip;
use schemars::JsonSchema;
use serde::Deserialize;

/// A strip in tension and torsion.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell strip")]
pub(super) struct StripFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    title: Option<String>,
    material: MaterialTable,
    strip: StripTable,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct StripTable {
    width: Length,
    thickness: Length,
    /// Between the grips.
    length: Length,
    /// The axial force, held constant; 0 if absent.
    tension: Option<Force>,
    /// Angles between the grips at which to find the torque.
    twists: Vec<Angle>,
}

pub(super) fn read(document: &Document) -> Result<Strip, InputError> {
    let file: StripFile = document.deserialize()?;
    let title = file.title.clone().unwrap_or_else(|| document.stem());
    file.strip(title).map_err(|fault| document.blame(fault))
}

impl StripFile {
    fn strip(&self, title: String) -> Result<Strip, Fault> {
        let table = &self.strip;
        let strip = Strip {
            title,
            material: self.material.material("material")?,
            width: positive(table.width.0, "strip.width")?,
            thickness: positive(table.thickness.0, "strip.thickness")?,
            length: positive(table.length.0, "strip.length")?,
            tension: table.tension.unwrap_or_default().0,
            twists: table.twists.iter().map(|twist| twist.0.to_radians()).collect(),
        };
        let aspect = strip.width / strip.thickness;
        require(
            (1.0..=1e4).contains(&aspect),
            "strip.width",
            "is out of range",
            "give 1 to 10000 times the thickness",
        )?;
        let strain = strip.tension / (strip.material.youngs_modulus * strip.width * strip.thickness);
        let remedy = "give a tension from zero to a tenth of E·width·thickness";
        require((0.0..=0.1).contains(&strain), "strip.tension", "is out of range", remedy)?;
        require(!strip.twists.is_empty(), "strip.twists", "the list is empty", "give at least one angle")?;
        at_most(strip.twists.len() as f64, limits::POINTS as f64, "strip.twists", "values")?;
        let gentle = strip.twists.iter().all(|twist| twist.abs() * strip.width <= strip.length);
        require(
            gentle,
            "strip.twists",
            "the strip is twisted by over a radian per width",
            "check the length and the angles",
        )?;
        Ok(strip)
    }
}
