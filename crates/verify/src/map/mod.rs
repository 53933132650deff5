//! Validity maps: how far each method holds, over one or two parameters of a case.

mod sentence;

use crate::validity::{Outcome, Validity, Yardstick};
use axishell_analytic::method::{METHODS, Method};
use axishell_model::InputError;
use axishell_model::file::study::{Direction, Study, Sweep};
use axishell_model::input::Fault;
use rayon::prelude::*;
use serde::Serialize;

/// One method in one cell.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MapCell {
    /// The cell's value on each axis.
    pub parameters: Vec<f64>,
    /// For each threshold.
    pub validity: Vec<Validity>,
    /// The largest magnitude of the error over the range examined.
    pub worst_error: Option<f64>,
}

/// One method under one direction of the load.
#[derive(Debug, Clone, Serialize)]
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
#[derive(Debug, Clone, Serialize)]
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
}

impl ValidityMap {
    /// How many cells, over all layers, have no answer from the finite elements.
    pub fn not_solved(&self) -> usize {
        let unsolved = |cell: &&MapCell| cell.validity.iter().any(|v| matches!(v.outcome, Outcome::NotSolved { .. }));
        self.layers.iter().flat_map(|layer| &layer.cells).filter(unsolved).count()
    }
}

/// The methods that the study names, or else all that cover some part of it.
fn methods_of(study: &Study, cells: &[Vec<f64>]) -> Result<Vec<&'static Method>, Fault> {
    let sample: Vec<_> = cells
        .iter()
        .step_by(1 + cells.len() / 50)
        .chain(cells.last())
        .filter_map(|cell| study.case_at(cell).ok())
        .collect();
    let covers = |method: &&Method| sample.iter().any(|case| (method.predict)(case).is_ok());
    if study.methods.is_empty() {
        let covering: Vec<&Method> = METHODS.iter().filter(covers).collect();
        let none = Fault::new("case", "no method covers this case", "run `axishell compare` on it to see why");
        return if covering.is_empty() { Err(none) } else { Ok(covering) };
    }
    let mut methods: Vec<&Method> = Vec::new();
    for id in &study.methods {
        let known = METHODS.iter().map(|method| method.id).collect::<Vec<&str>>().join(", ");
        let method = METHODS.iter().find(|method| method.id == id);
        let method = method
            .ok_or_else(|| Fault::new("methods", format!("unknown method `{id}`"), format!("choose from: {known}")))?;
        if let Some(Err(why)) = sample.first().filter(|_| !covers(&method)).map(method.predict) {
            return Err(Fault::new(
                "methods",
                format!("`{id}` does not cover this case: {why}"),
                "remove it, or change the case",
            ));
        }
        methods.extend(methods.iter().all(|chosen| chosen.id != id).then_some(method));
    }
    Ok(methods)
}

/// One cell for each layer.
fn examine(study: &Study, methods: &[&Method], parameters: &[f64]) -> Vec<MapCell> {
    let uniform = |outcome: Outcome| MapCell {
        parameters: parameters.to_vec(),
        validity: Validity::all(&study.thresholds, &outcome),
        worst_error: None,
    };
    let case = match study.case_at(parameters) {
        Ok(case) => case,
        Err(error) => {
            return vec![
                uniform(Outcome::NotSolved { reason: error.problem().into() });
                study.directions.len() * methods.len()
            ];
        }
    };
    let formulas: Vec<_> =
        methods.iter().map(|method| (method.predict)(&case).map(|prediction| prediction.cubic)).collect();
    let mut cells = Vec::new();
    for &direction in &study.directions {
        let mut yardstick = Yardstick::new(
            &case,
            direction == Direction::Reversed,
            study.max_deflection_ratio * case.meridian.thickness(),
        );
        cells.extend(formulas.iter().map(|formula| match (formula, &mut yardstick) {
            (Err(why), _) => uniform(Outcome::NotCovered { reason: why.to_string() }),
            (_, Err(failure)) => uniform(Outcome::NotSolved { reason: failure.to_string() }),
            (Ok(formula), Ok(yardstick)) => MapCell {
                parameters: parameters.to_vec(),
                validity: yardstick.judge(formula, &study.thresholds),
                worst_error: Some(yardstick.worst_error(formula)),
            },
        }));
    }
    cells
}

/// Maps a study on all cores, calling `progress` after each cell. No cell depends on another, so the
/// result does not depend on the number of cores.
pub fn map(study: &Study, progress: &(dyn Fn() + Sync)) -> Result<ValidityMap, InputError> {
    let grid: Vec<Vec<f64>> = study.cells().collect();
    let methods = methods_of(study, &grid).map_err(|fault| study.document.blame(fault))?;
    let mut layers: Vec<Layer> = study
        .directions
        .iter()
        .flat_map(|&direction| {
            methods.iter().map(move |m| Layer {
                method: m.id,
                name: m.name,
                direction,
                cells: Vec::new(),
                sentences: Vec::new(),
            })
        })
        .collect();
    let examined =
        grid.par_iter().with_max_len(4).map(|parameters| examine(study, &methods, parameters)).inspect(|_| progress());
    for cells in examined.collect::<Vec<Vec<MapCell>>>() {
        layers.iter_mut().zip(cells).for_each(|(layer, cell)| layer.cells.push(cell));
    }
    for layer in &mut layers {
        layer.sentences =
            (0..study.thresholds.len()).map(|threshold| sentence::summarise(study, layer, threshold)).collect();
    }
    Ok(ValidityMap {
        title: study.title.clone(),
        axes: study.sweeps.clone(),
        thresholds: study.thresholds.clone(),
        max_deflection_ratio: study.max_deflection_ratio,
        layers,
    })
}

impl Layer {
    /// The method and the direction in words.
    pub(crate) fn title(&self) -> String {
        format!("{}, {} load", self.name, if self.direction == Direction::Forward { "forward" } else { "reversed" })
    }
}
