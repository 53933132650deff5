//! The materials of a wall, gathered from `[material]`, the segments or the bonded layers.

use super::layers::{LayerTable, stack_layers};
use crate::KeyError;
use crate::case::material::MaterialTable;
use crate::fields::require;
use axishell_model::{Hardening, Layer, Layup, Material};

/// A material's table, with its path in the file.
type KeyedTable = (String, MaterialTable);

/// What a wall is made of.
pub(super) struct Wall {
    /// The material that sets the scales of the case. Of bonded layers, it is the thickest one's.
    pub(super) material: Material,
    pub(super) layup: Layup,
    /// The table of each layer, or of each segment if the material changes along the meridian.
    tables: Vec<KeyedTable>,
}

impl Wall {
    /// Reads a wall of bonded layers.
    pub(super) fn bonded(tables: &[LayerTable]) -> Result<Self, KeyError> {
        let layers = stack_layers(tables)?;
        let thickness = |layer: &Layer| layer.moments()[0];
        let material = layers.iter().fold(&layers[0], |a, b| if thickness(b) > thickness(a) { b } else { a }).material;

        let keyed = tables.iter().enumerate().map(|(index, table)| (format!("layer[{index}]"), table.material()));
        Ok(Self { material, layup: Layup::Bonded(layers), tables: keyed.collect() })
    }

    /// Reads a wall with one material through its thickness: that of `table`, or else one for each segment.
    pub(super) fn sheet(
        table: &MaterialTable,
        by_segment: Option<Vec<KeyedTable>>,
        layup: Layup,
    ) -> Result<Self, KeyError> {
        let material = table.to_material("material")?;
        let Some(tables) = by_segment else {
            return Ok(Self { material, layup, tables: vec![("material".into(), table.clone())] });
        };
        let materials = tables.iter().map(|(key, table)| table.to_material(key)).collect::<Result<_, _>>()?;
        Ok(Self { material, layup: Layup::BySegment(materials), tables })
    }

    /// Returns the hardening of each layer or segment of a plastic wall, and adds any remarks on it to `warnings`.
    ///
    /// Fails if no material of the wall can yield.
    pub(super) fn hardening(&self, warnings: &mut Vec<String>) -> Result<Vec<Hardening>, KeyError> {
        let mut hardening = Vec::new();
        let mut can_yield = false;
        for (key, table) in &self.tables {
            let law = table.to_plastic_law(key)?;
            can_yield |= law.yield_strength.is_some();
            hardening.push(law.hardening);

            let stays_elastic = || format!("{key} has no yield_strength, so it stays elastic at any stress");
            let warning = if law.yield_strength.is_none() { Some(stays_elastic()) } else { law.warning };
            warnings.extend(warning.filter(|warning| !warnings.contains(warning)));
        }

        let remedy = "add `yield_strength` or `stress_strain` to the material";
        require(can_yield, "analysis.plasticity", "needs the yield strength", remedy)?;
        Ok(hardening)
    }
}
