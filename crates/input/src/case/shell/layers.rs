//! The `[[layer]]` tables of a bonded wall.

use crate::case::hardening::HardeningName;
use crate::case::material::MaterialTable;
use crate::case::shape::SHAPE_TABLES;
use crate::fields::{Density, Expansion, Length, Number, Stress, require, require_at_most, require_positive};
use crate::{Document, InputError, KeyError, limits};
use axishell_model::Layer;
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

/// One bonded layer. Layers are listed from the right face to the left, which is from the bottom up on a plate drawn
/// outwards.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct LayerTable {
    thickness: Length,
    youngs_modulus: Stress,
    #[serde(alias = "poissons_ratio")]
    poisson_ratio: Number,
    yield_strength: Option<Stress>,
    tangent_modulus: Option<Stress>,
    hardening: Option<HardeningName>,
    stress_strain: Option<Vec<(Number, Stress)>>,
    density: Option<Density>,
    thermal_expansion: Option<Expansion>,
    /// The equal biaxial tension in this layer of the undeformed wall.
    initial_stress: Option<Stress>,
}

impl LayerTable {
    /// Returns the keys that the layer shares with `[material]`.
    pub(super) fn material(&self) -> MaterialTable {
        MaterialTable {
            youngs_modulus: self.youngs_modulus,
            poisson_ratio: self.poisson_ratio,
            yield_strength: self.yield_strength,
            tangent_modulus: self.tangent_modulus,
            hardening: self.hardening,
            stress_strain: self.stress_strain.clone(),
            density: self.density,
            thermal_expansion: self.thermal_expansion,
        }
    }
}

/// Checks the number of layers and their thicknesses, and returns the sum of those.
fn total_thickness(tables: &[LayerTable]) -> Result<f64, KeyError> {
    require(!tables.is_empty(), "layer", "the list is empty", "add a layer, or give [material] and a thickness")?;
    require_at_most(tables.len() as f64, limits::LAYERS as f64, "layer", "layers")?;
    tables
        .iter()
        .enumerate()
        .map(|(index, table)| require_positive(table.thickness.0, &format!("layer[{index}].thickness")))
        .sum()
}

/// Stacks the layers about a meridian at the middle of their total thickness. There is at least one.
pub(super) fn stack_layers(tables: &[LayerTable]) -> Result<Vec<Layer>, KeyError> {
    let wall_thickness = total_thickness(tables)?;

    let mut layers = Vec::new();
    let mut right_face = 0.5;
    for (index, table) in tables.iter().enumerate() {
        let left_face = right_face - table.thickness.0 / wall_thickness;
        layers.push(Layer {
            material: table.material().to_material(&format!("layer[{index}]"))?,
            faces: [left_face, right_face],
            initial_stress: table.initial_stress.unwrap_or_default().0,
        });
        right_face = left_face;
    }
    Ok(layers)
}

/// Returns a copy of a layered case in which the shape's `thickness` is the sum of the layers, or `None` if the case
/// has no layers.
///
/// The shape tables can then be read without knowing about layers.
///
/// # Errors
///
/// Fails if the layers are invalid, or the file also gives a key that they replace.
pub(super) fn with_thickness_from_layers(document: &Document) -> Result<Option<Document>, InputError> {
    #[derive(Deserialize)]
    struct LayersOnly {
        layer: Vec<LayerTable>,
    }

    if !document.has("layer") {
        return Ok(None);
    }
    if let Some(key) = keys_replaced_by_layers(document).into_iter().find(|key| document.has(key)) {
        let remedy = "remove it; each layer has its own thickness, material and initial_stress";
        return Err(document.locate(KeyError::new(key, "cannot be combined with [[layer]]", remedy)));
    }

    let tables = document.deserialize::<LayersOnly>()?.layer;
    let wall_thickness = total_thickness(&tables).map_err(|error| document.locate(error))?;
    let mut completed = document.clone();
    for shape_table in SHAPE_TABLES.into_iter().filter(|table| document.has(table)) {
        completed.set(&format!("{shape_table}.thickness"), wall_thickness);
    }
    Ok(Some(completed))
}

/// Lists the keys that would contradict `[[layer]]` if the document had them.
fn keys_replaced_by_layers(document: &Document) -> Vec<String> {
    let fixed = ["material", "orthotropy", "preload.initial_stress", "preload.initial_tension", "u_bellows.plies"];
    let mut keys: Vec<String> = fixed.map(String::from).into();
    keys.extend(SHAPE_TABLES.map(|shape_table| format!("{shape_table}.thickness")));

    for list in ["segment", "segments"] {
        let segment_count = document.get(&format!("shell.{list}")).and_then(Value::as_array).map_or(0, Vec::len);
        for index in 0..segment_count {
            keys.extend(["thickness", "material"].map(|name| format!("shell.{list}[{index}].{name}")));
        }
    }
    keys
}
