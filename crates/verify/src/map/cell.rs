//! One cell of a map.

use super::figure_cell::Samples;
use crate::figures::Missing;
use crate::inform::informed;
use crate::validity::{ModelEnd, Outcome, Validity};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Applied, Method, NotCovered, Prediction, State};
use axishell_fem::{ModelLimit, Undetermined, Warning, part_warnings};
use axishell_model::study::{Direction, Study};
use axishell_model::{Case, significant};
use schemars::JsonSchema;
use serde::Serialize;

/// Gives the case at a cell's axis values, or the reason why there can be no such part.
pub type CaseAt<'a> = &'a (dyn Fn(&[f64]) -> Result<Case, String> + Sync);

/// One method in one cell.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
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
    /// The signed error of largest magnitude before the model, or the formula's own domain, ends.
    pub peak_error: Option<f64>,
    /// The deflection over thickness at which the formula's own domain ends, if it does in the range examined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub domain_ends: Option<f64>,
    /// Where the model stops describing the part, if it does in the range examined.
    pub model_limit: Option<ModelLimit>,
    /// Where the search for that limit fails, if it does. An absent limit then does not mean that there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undetermined: Option<Box<Undetermined>>,
    /// The solver's reasons to doubt the result for this part.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
    /// What of a formula file has no value here, if anything.
    pub fault: Option<String>,
    /// The model's limit in thicknesses.
    #[serde(skip)]
    #[doc(hidden)]
    pub model_end: Option<ModelEnd>,
}

fn not_finite(applied: Option<&Applied>, state: State) -> String {
    let cause = applied.map_or(String::new(), |applied| applied.failure_clause(state));
    format!("the formula's value is not finite at w = {} mm{cause}", significant(state.deflection, 4))
}

impl MapCell {
    fn judged(
        parameters: &[f64],
        prediction: &Prediction,
        applied: Option<Applied>,
        yardstick: &mut Yardstick<'_>,
        thresholds: &[f64],
    ) -> Self {
        let domain_ends = applied.as_ref().and_then(|applied| {
            yardstick.where_it_ends(|deflection, load_factor| {
                applied.broken_condition(State { deflection, load_factor }).is_none()
            })
        });
        let signed = yardstick.signed_errors(&prediction.curve, domain_ends);
        Self {
            parameters: parameters.to_vec(),
            validity: yardstick.judge(prediction, thresholds),
            worst_error: Some(yardstick.worst_error(&prediction.curve)),
            initial_error: signed.map(|[initial, _]| initial),
            peak_error: signed.map(|[_, peak]| peak),
            domain_ends,
            model_limit: yardstick.model_limit(),
            undetermined: yardstick.undetermined().cloned().map(Box::new),
            warnings: Vec::new(),
            fault: yardstick
                .not_finite_at(&prediction.curve)
                .map(|deflection| not_finite(applied.as_ref(), State { deflection, load_factor: 0.0 })),
            model_end: yardstick.model_end(),
        }
    }

    fn estimated(parameters: &[f64], applied: &Applied, samples: &Samples, thresholds: &[f64]) -> Self {
        let errors = samples.errors(applied);
        let (within_domain, domain_ends) = samples.within_domain(applied);
        let largest = |errors: &[f64]| {
            errors.iter().copied().filter(|error| error.is_finite()).max_by(|a, b| a.abs().total_cmp(&b.abs()))
        };
        let is_judged = samples.end.is_none_or(|end| end.deflection_ratio > 0.0);
        let judge = |&threshold: &f64| Validity::new(threshold, samples.outcome(&errors, threshold), samples.end);
        Self {
            parameters: parameters.to_vec(),
            validity: thresholds.iter().map(judge).collect(),
            worst_error: largest(&errors).map(f64::abs),
            initial_error: errors.first().copied().filter(|error| error.is_finite() && is_judged),
            peak_error: largest(&errors[..within_domain]).filter(|_| is_judged),
            domain_ends,
            model_limit: None,
            undetermined: samples.undetermined.clone().map(Box::new),
            warnings: samples.warnings.clone(),
            fault: samples.not_finite_at(&errors).map(|state| not_finite(Some(applied), state)),
            model_end: samples.end,
        }
    }

    /// A cell with one outcome for every threshold, and no errors.
    fn without_result(parameters: &[f64], outcome: &Outcome, thresholds: &[f64]) -> Self {
        Self {
            parameters: parameters.to_vec(),
            validity: Validity::all(thresholds, outcome),
            worst_error: None,
            initial_error: None,
            peak_error: None,
            domain_ends: None,
            model_limit: None,
            undetermined: None,
            warnings: Vec::new(),
            fault: None,
            model_end: None,
        }
    }

    /// Whether the finite elements gave no answer here.
    pub fn is_unsolved(&self) -> bool {
        self.validity.iter().any(|validity| matches!(validity.outcome, Outcome::NotSolved { .. }))
    }
}

/// The cell for each direction and, within it, each method.
pub(super) fn examine(study: &Study, methods: &[Method], case_at: CaseAt<'_>, parameters: &[f64]) -> Vec<MapCell> {
    let thresholds = &study.thresholds;
    let unsolved = |reason: String| MapCell::without_result(parameters, &Outcome::NotSolved { reason }, thresholds);
    let uncovered = |why: &NotCovered| MapCell {
        fault: why.symbol.as_ref().map(|_| why.to_string()),
        ..MapCell::without_result(parameters, &Outcome::NotCovered { reason: why.to_string() }, thresholds)
    };
    let case = match case_at(parameters) {
        Ok(case) => case,
        Err(reason) => return vec![unsolved(reason); study.directions.len() * methods.len()],
    };
    let case = &*informed(&case, methods);
    let predictions: Vec<_> = methods.iter().map(|method| method.predict(case)).collect();

    let mut cells = Vec::new();
    for reversed in study.directions.iter().map(|direction| *direction == Direction::Reversed) {
        let (reach, mut yardstick) = (study.max_deflection_ratio, None);
        for (method, prediction) in methods.iter().zip(&predictions) {
            cells.push(match (method.quantity().map(|own| (own, method.applied(case))), prediction) {
                (Some((quantity, Ok(applied))), _) => match Samples::new(method, quantity, case, reversed, reach) {
                    Ok(samples) => MapCell::estimated(parameters, &applied, &samples, thresholds),
                    Err(Missing::NoSuchValue(reason)) => {
                        MapCell::without_result(parameters, &Outcome::NotCovered { reason }, thresholds)
                    }
                    Err(Missing::Undetermined(reason)) => unsolved(reason),
                },
                (Some((_, Err(why))), _) => uncovered(&why),
                (None, Err(why)) => uncovered(why),
                (None, Ok(prediction)) => {
                    match yardstick
                        .get_or_insert_with(|| Yardstick::new(case, reversed, reach * case.meridian.thickness()))
                    {
                        Ok(yardstick) => {
                            MapCell::judged(parameters, prediction, method.applied(case).ok(), yardstick, thresholds)
                        }
                        Err(failure) => unsolved(failure.to_string()),
                    }
                }
            });
        }
    }

    let of_the_part = part_warnings(case);
    for cell in &mut cells {
        cell.warnings.retain(|warning| !of_the_part.contains(warning));
        cell.warnings.splice(0..0, of_the_part.iter().cloned());
    }
    cells
}
