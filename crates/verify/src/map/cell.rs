//! One cell of a map.

use crate::validity::{Outcome, Validity};
use crate::yardstick::Yardstick;
use axishell_analytic::method::Method;
use axishell_model::Case;
use axishell_model::study::{Direction, Study};
use serde::Serialize;

/// Gives the case at a cell's axis values, or the reason why there can be no such part.
pub type CaseAt<'a> = &'a (dyn Fn(&[f64]) -> Result<Case, String> + Sync);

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

impl MapCell {
    /// Whether the finite elements gave no answer here.
    pub fn is_unsolved(&self) -> bool {
        self.validity.iter().any(|validity| matches!(validity.outcome, Outcome::NotSolved { .. }))
    }
}

/// The cell for each direction and, within it, each method.
pub(super) fn examine(study: &Study, methods: &[Method], case_at: CaseAt<'_>, parameters: &[f64]) -> Vec<MapCell> {
    let uniform = |outcome: Outcome| MapCell {
        parameters: parameters.to_vec(),
        validity: Validity::all(&study.thresholds, &outcome),
        worst_error: None,
    };
    let case = match case_at(parameters) {
        Ok(case) => case,
        Err(reason) => return vec![uniform(Outcome::NotSolved { reason }); study.directions.len() * methods.len()],
    };
    let predictions: Vec<_> = methods.iter().map(|method| (method.predict)(&case)).collect();
    let travel = study.max_deflection_ratio * case.meridian.thickness();

    let mut cells = Vec::new();
    for &direction in &study.directions {
        let mut yardstick = Yardstick::new(&case, direction == Direction::Reversed, travel);
        for prediction in &predictions {
            cells.push(match (prediction, &mut yardstick) {
                (Err(why), _) => uniform(Outcome::NotCovered { reason: why.to_string() }),
                (_, Err(failure)) => uniform(Outcome::NotSolved { reason: failure.to_string() }),
                (Ok(prediction), Ok(yardstick)) => MapCell {
                    parameters: parameters.to_vec(),
                    validity: yardstick.judge(&prediction.curve, &study.thresholds),
                    worst_error: Some(yardstick.worst_error(&prediction.curve)),
                },
            });
        }
    }
    cells
}
