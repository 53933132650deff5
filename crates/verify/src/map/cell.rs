//! One cell of a map.

use crate::validity::{ModelEnd, Outcome, Validity};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Method, Prediction};
use axishell_fem::ModelLimit;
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
    /// The largest magnitude of the error over the range examined, whether or not the model describes the part.
    pub worst_error: Option<f64>,
    /// The signed error at the smallest deflection; `None` if the model ends at rest.
    pub initial_error: Option<f64>,
    /// The signed error of largest magnitude before the model ends.
    pub peak_error: Option<f64>,
    /// Where the model stops describing the part, if it does in the range examined.
    pub model_limit: Option<ModelLimit>,
    /// The same in thicknesses.
    #[serde(skip)]
    #[doc(hidden)]
    pub model_end: Option<ModelEnd>,
}

impl MapCell {
    fn judged(parameters: &[f64], prediction: &Prediction, yardstick: &mut Yardstick<'_>, thresholds: &[f64]) -> Self {
        let signed = yardstick.signed_errors(&prediction.curve);
        Self {
            parameters: parameters.to_vec(),
            validity: yardstick.judge(prediction, thresholds),
            worst_error: Some(yardstick.worst_error(&prediction.curve)),
            initial_error: signed.map(|[initial, _]| initial),
            peak_error: signed.map(|[_, peak]| peak),
            model_limit: yardstick.model_limit(),
            model_end: yardstick.model_end(),
        }
    }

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
        initial_error: None,
        peak_error: None,
        model_limit: None,
        model_end: None,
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
                (Ok(prediction), Ok(yardstick)) => {
                    MapCell::judged(parameters, prediction, yardstick, &study.thresholds)
                }
            });
        }
    }
    cells
}
