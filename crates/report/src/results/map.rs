//! The result of `map`.

use crate::sentence::map::{layer_verdicts, warnings};
use axishell_model::study::{Direction, Study, Sweep};
use axishell_verify::map::{Design, MapCell, SweepLayer, SweepResult};
use schemars::JsonSchema;
use serde::Serialize;

/// The part of a validity map that belongs to one method under one direction of the load.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Layer {
    /// The method's name in files and on the command line.
    pub method: &'static str,
    /// The method's name in reports.
    pub name: &'static str,
    /// Whether the load acts as the case gives it, or reversed.
    pub direction: Direction,
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<MapCell>,
    /// What the cells show, in a sentence for each threshold.
    pub sentences: Vec<String>,
}

impl Layer {
    fn new(study: &Study, layer: SweepLayer) -> Self {
        Self {
            method: layer.method.id,
            name: layer.method.name,
            direction: layer.direction,
            sentences: layer_verdicts(study, &layer),
            cells: layer.cells,
        }
    }
}

/// The range of validity of each method, over a grid of parts.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ValidityMap {
    /// The study's title.
    pub title: String,
    /// The one or two swept parameters, with their values.
    pub axes: Vec<Sweep>,
    /// The relative errors at which a range of validity ends, as fractions.
    pub thresholds: Vec<f64>,
    /// The largest ratio of deflection to thickness that is examined.
    pub max_deflection_ratio: f64,
    /// One layer for each direction and method, ordered by direction first.
    pub layers: Vec<Layer>,
    /// The design values, if the study asks for any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design: Option<Design>,
    /// The warnings of all cells, with each cause given once. A cell also lists the warnings that arose in it.
    pub warnings: Vec<String>,
}

impl ValidityMap {
    #[doc(hidden)]
    pub fn new(map: SweepResult) -> Self {
        let warnings = warnings(&map);
        let SweepResult { study, layers, design } = map;
        Self {
            layers: layers.into_iter().map(|layer| Layer::new(&study, layer)).collect(),
            design,
            warnings,
            title: study.title,
            axes: study.sweeps,
            thresholds: study.thresholds,
            max_deflection_ratio: study.max_deflection_ratio,
        }
    }

    /// Counts the cells, over all layers, for which the finite elements give no answer.
    pub fn not_solved(&self) -> usize {
        self.layers.iter().flat_map(|layer| &layer.cells).filter(|cell| cell.is_unsolved()).count()
    }
}
