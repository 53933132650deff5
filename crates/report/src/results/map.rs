//! The result of `map`.

use crate::sentence;
use axishell_model::study::{Direction, Sweep};
use axishell_verify::design::Design;
use axishell_verify::map::{MapCell, Survey, SurveyLayer};
use schemars::JsonSchema;
use serde::Serialize;

/// One method under one direction of the load.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Layer {
    /// The method's id.
    pub method: &'static str,
    /// The method's name.
    pub name: &'static str,
    /// The sense of the load.
    pub direction: Direction,
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<MapCell>,
    /// What the cells show, in a sentence for each threshold.
    pub sentences: Vec<String>,
}

/// A whole study.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ValidityMap {
    /// The study's title.
    pub title: String,
    /// The swept parameters.
    pub axes: Vec<Sweep>,
    /// The errors located.
    pub thresholds: Vec<f64>,
    /// The largest deflection over thickness examined.
    pub max_deflection_ratio: f64,
    /// By direction, and then by method.
    pub layers: Vec<Layer>,
    /// The design values, if the study asks for any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design: Option<Design>,
    /// The warnings of all cells, each cause once. Each cell also has its own.
    pub warnings: Vec<String>,
}

impl ValidityMap {
    #[doc(hidden)]
    pub fn new(survey: Survey) -> Self {
        let warnings = sentence::map::warnings(&survey);
        let Survey { study, layers, design } = survey;
        let worded = |layer: SurveyLayer| Layer {
            method: layer.method.id,
            name: layer.method.name,
            direction: layer.direction,
            sentences: sentence::map::sentences(&study, &layer),
            cells: layer.cells,
        };
        Self {
            layers: layers.into_iter().map(worded).collect(),
            design,
            warnings,
            title: study.title,
            axes: study.sweeps,
            thresholds: study.thresholds,
            max_deflection_ratio: study.max_deflection_ratio,
        }
    }

    /// How many cells, over all layers, have no answer from the finite elements.
    pub fn not_solved(&self) -> usize {
        self.layers.iter().flat_map(|layer| &layer.cells).filter(|cell| cell.is_unsolved()).count()
    }
}
