//! The case file of a twisted strip.

use super::material::MaterialTable;
use crate::fields::{Angle, Force, Length, require, require_at_most, require_positive};
use crate::{Document, InputError, KeyError, limits};
use axishell_model::strip::Strip;
use schemars::JsonSchema;
use serde::Deserialize;

/// A strip in tension and torsion.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(title = "axishell strip")]
pub(crate) struct StripFile {
    /// The version of this format; 1 if absent.
    #[serde(rename = "format_version")]
    _format_version: Option<u32>,
    /// The title shown on reports; the file's name if absent.
    title: Option<String>,
    material: MaterialTable,
    strip: StripTable,
}

/// The dimensions of a strip of rectangular section, and its loading.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
struct StripTable {
    /// The longer side of the cross-section.
    width: Length,
    /// The shorter side of the cross-section.
    thickness: Length,
    /// The length between the grips.
    length: Length,
    /// The axial force, held constant; 0 if absent.
    tension: Option<Force>,
    /// The angles of twist between the grips at which to find the torque.
    twists: Vec<Angle>,
}

/// Reads the strip that a case file describes.
///
/// # Errors
///
/// Fails at the first key that is unknown, missing or out of range.
pub fn read_strip(document: &Document) -> Result<Strip, InputError> {
    let file: StripFile = document.deserialize()?;
    let title = file.title.clone().unwrap_or_else(|| document.file_stem());
    file.to_strip(title).map_err(|error| document.locate(error))
}

impl StripFile {
    fn to_strip(&self, title: String) -> Result<Strip, KeyError> {
        let MaterialTable { tangent_modulus, hardening, stress_strain, .. } = &self.material;
        let is_elastic = tangent_modulus.is_none() && hardening.is_none() && stress_strain.is_none();
        let remedy = "remove tangent_modulus, hardening and stress_strain";
        require(is_elastic, "material", "plasticity is not supported for a strip", remedy)?;

        let table = &self.strip;
        let strip = Strip {
            title,
            material: self.material.to_material("material")?,
            width: require_positive(table.width.0, "strip.width")?,
            thickness: require_positive(table.thickness.0, "strip.thickness")?,
            length: require_positive(table.length.0, "strip.length")?,
            tension: table.tension.unwrap_or_default().0,
            twists: table.twists.iter().map(|twist| twist.0.to_radians()).collect(),
        };

        let aspect_ratio = strip.width / strip.thickness;
        require(
            (1.0..=1e4).contains(&aspect_ratio),
            "strip.width",
            "is out of range",
            "give 1 to 10000 times the thickness",
        )?;

        let strain = strip.tension / (strip.material.youngs_modulus * strip.width * strip.thickness);
        let remedy = "give a tension from zero to a tenth of E·width·thickness";
        require((0.0..=0.1).contains(&strain), "strip.tension", "is out of range", remedy)?;

        require(!strip.twists.is_empty(), "strip.twists", "the list is empty", "give at least one angle")?;
        require_at_most(strip.twists.len() as f64, limits::POINTS as f64, "strip.twists", "values")?;
        let is_gentle = strip.twists.iter().all(|twist| twist.abs() * strip.width <= strip.length);
        require(
            is_gentle,
            "strip.twists",
            "the strip twists by more than one radian over a length equal to its width",
            "check the length and the angles",
        )?;
        Ok(strip)
    }
}
