//! The `[[layer]]` tables of a bonded wall.

use super::material::MaterialTable;
use super::quantity::{Density, Expansion, Length, Number, Stress, at_most, positive, require};
use crate::key::PARTS;
use crate::{Document, Fault, InputError, limits};
use axishell_model::Layer;
use schemars::JsonSchema;
use serde::Deserialize;

/// One bonded layer. They are listed from the right face to the left: from the bottom up on a plate drawn outwards.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
pub(super) struct LayerTable {
    thickness: Length,
    youngs_modulus: Stress,
    #[serde(alias = "poissons_ratio")]
    poisson_ratio: Number,
    yield_strength: Option<Stress>,
    density: Option<Density>,
    thermal_expansion: Option<Expansion>,
    /// Equal biaxial tension in this layer of the undeformed wall.
    initial_stress: Option<Stress>,
}

fn total_thickness(tables: &[LayerTable]) -> Result<f64, Fault> {
    require(!tables.is_empty(), "layer", "the list is empty", "give a layer, or [material] and a thickness")?;
    at_most(tables.len() as f64, limits::LAYERS as f64, "layer", "layers")?;
    tables
        .iter()
        .enumerate()
        .map(|(index, table)| positive(table.thickness.0, &format!("layer[{index}].thickness")))
        .sum()
}

/// The stack, about a meridian in its middle.
pub(super) fn stack(tables: &[LayerTable]) -> Result<Vec<Layer>, Fault> {
    let (total, mut right) = (total_thickness(tables)?, 0.5);
    let layer = |(index, table): (usize, &LayerTable)| {
        let &LayerTable { youngs_modulus, poisson_ratio, yield_strength, density, thermal_expansion, .. } = table;
        let material = MaterialTable { youngs_modulus, poisson_ratio, yield_strength, density, thermal_expansion };
        let faces = [right - table.thickness.0 / total, right];
        right = faces[0];
        Ok(Layer {
            material: material.material(&format!("layer[{index}]"))?,
            faces,
            initial_stress: table.initial_stress.unwrap_or_default().0,
        })
    };
    tables.iter().enumerate().map(layer).collect()
}

/// A case with layers, with their sum as the thickness of its shape. `None` if it has none.
pub(super) fn with_thickness(document: &Document) -> Result<Option<Document>, InputError> {
    #[derive(Deserialize)]
    struct Layered {
        layer: Vec<LayerTable>,
    }
    if !document.has("layer") {
        return Ok(None);
    }

    let segments = ["segment", "segments"].into_iter().flat_map(|list| {
        let count = document.get(&format!("shell.{list}")).and_then(|own| own.as_array()).map_or(0, Vec::len);
        (0..count).flat_map(move |index| ["thickness", "material"].map(|key| format!("shell.{list}[{index}].{key}")))
    });
    let whole = ["material", "orthotropy", "preload.initial_stress", "preload.initial_tension", "u_bellows.plies"];
    let mut replaced =
        whole.map(String::from).into_iter().chain(PARTS.map(|part| format!("{part}.thickness"))).chain(segments);
    if let Some(key) = replaced.find(|key| document.has(key)) {
        let remedy = "remove it; each layer has its own thickness, material and initial_stress";
        return Err(document.blame(Fault::new(key, "cannot be combined with [[layer]]", remedy)));
    }

    let total = total_thickness(&document.deserialize::<Layered>()?.layer).map_err(|fault| document.blame(fault))?;
    let mut completed = document.clone();
    for part in PARTS.into_iter().filter(|part| document.has(part)) {
        completed.set(&format!("{part}.thickness"), total);
    }
    Ok(Some(completed))
}
