//! One cell of a map: each method's errors and range of validity for one part.

use super::quantity_samples::QuantitySamples;
use crate::compare::{ModelEnd, Outcome, ReferenceCurve, Validity, not_finite_reason, with_fem_inputs};
use crate::numerics::by_magnitude;
use crate::scalar::NoValue;
use axishell_analytic::method::{AppliedMethod, Method, NotCovered, PathState, Prediction};
use axishell_fem::{Failure, ModelLimit, Undetermined, Warning, part_warnings};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use axishell_model::study::{Direction, Study};
use schemars::JsonSchema;
use serde::Serialize;

/// A function that gives the case for one value on each axis of a study, or the reason why no such part can exist.
pub type CaseAt<'a> = &'a (dyn Fn(&[f64]) -> Result<Case, String> + Sync);

/// The errors and the range of validity of one method in one cell of a map.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MapCell {
    /// The cell's value on each axis.
    pub parameters: Vec<f64>,
    /// How far the method holds, for each threshold.
    pub validity: Vec<Validity>,
    /// The largest magnitude of the error over the range examined, whether or not the model describes the part.
    pub worst_error: Option<f64>,
    /// The signed error at the smallest deflection. It is absent if the model ends at rest.
    pub initial_error: Option<f64>,
    /// The signed error of largest magnitude before the model, or the formula's stated domain, ends.
    pub peak_error: Option<f64>,
    /// The w/h at which the formula's stated domain ends, if it does in the range examined.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub domain_ends: Option<f64>,
    /// Where the model stops describing the part, if it does in the range examined.
    pub model_limit: Option<ModelLimit>,
    /// Where the search for the model's limit fails, if it does. An absent limit then does not mean that there is none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub undetermined: Option<Box<Undetermined>>,
    /// The solver's warnings for this part.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
    /// Which symbol or expression of a formula file has no value in this cell, if any.
    pub fault: Option<String>,
    /// The model's limit as a deflection ratio.
    #[serde(skip)]
    #[doc(hidden)]
    pub model_end: Option<ModelEnd>,
}

impl MapCell {
    /// Whether the finite elements gave no answer in this cell.
    pub fn is_unsolved(&self) -> bool {
        self.validity.iter().any(|validity| matches!(validity.outcome, Outcome::NotSolved { .. }))
    }
}

/// Examines one part of a study. Returns a cell for each direction of the load and, within it, for each method.
pub(super) fn examine_part(study: &Study, methods: &[Method], case_at: CaseAt<'_>, parameters: &[f64]) -> Vec<MapCell> {
    let builder = CellBuilder { study, parameters };
    let case = match case_at(parameters) {
        Ok(case) => case,
        Err(reason) => return vec![builder.not_solved(reason); study.directions.len() * methods.len()],
    };
    let case = &*with_fem_inputs(&case, methods);
    let predictions: Vec<Result<Prediction, NotCovered>> = methods.iter().map(|method| method.predict(case)).collect();
    let travel = study.max_deflection_ratio * case.meridian.min_thickness();

    let mut cells = Vec::new();
    for direction in &study.directions {
        let is_reversed = *direction == Direction::Reversed;
        // The curve is traced when the first method needs it, and shared by the others.
        let mut reference: Option<Result<ReferenceCurve<'_>, Failure>> = None;

        for (method, prediction) in methods.iter().zip(&predictions) {
            cells.push(match (method.quantity(), prediction) {
                (Some(quantity), _) => builder.of_quantity(method, quantity, case, is_reversed),
                (None, Err(reason)) => builder.not_covered(reason),
                (None, Ok(prediction)) => {
                    match reference.get_or_insert_with(|| ReferenceCurve::trace(case, is_reversed, travel)) {
                        Ok(reference) => builder.of_curve(prediction, method.apply_to(case).ok(), reference),
                        Err(failure) => builder.not_solved(failure.to_string()),
                    }
                }
            });
        }
    }

    let part_warnings = part_warnings(case);
    for cell in &mut cells {
        cell.warnings.retain(|warning| !part_warnings.contains(warning));
        cell.warnings.splice(0..0, part_warnings.iter().cloned());
    }
    cells
}

/// Builds the cells at one position of a study.
struct CellBuilder<'a> {
    study: &'a Study,
    parameters: &'a [f64],
}

impl CellBuilder<'_> {
    /// The cell of a formula for the load–deflection curve. `applied` is `None` for a built-in method.
    fn of_curve(
        &self,
        prediction: &Prediction,
        applied: Option<AppliedMethod>,
        reference: &mut ReferenceCurve<'_>,
    ) -> MapCell {
        let domain_ends = applied.as_ref().and_then(|applied| {
            reference.first_violation(|deflection, load_factor| {
                applied.violated_condition(PathState { deflection, load_factor }).is_none()
            })
        });
        let signed_errors = reference.initial_and_peak_error(&prediction.curve, domain_ends);
        let fault = reference
            .first_not_finite(&prediction.curve)
            .map(|deflection| not_finite_reason(applied.as_ref(), PathState { deflection, load_factor: 0.0 }));

        MapCell {
            parameters: self.parameters.to_vec(),
            validity: reference.validity(prediction, &self.study.thresholds),
            worst_error: Some(reference.worst_error(&prediction.curve)),
            initial_error: signed_errors.map(|[initial, _]| initial),
            peak_error: signed_errors.map(|[_, peak]| peak),
            domain_ends,
            model_limit: reference.model_limit(),
            undetermined: reference.undetermined().cloned().map(Box::new),
            warnings: Vec::new(),
            fault,
            model_end: reference.model_end(),
        }
    }

    /// The cell of a formula for a single quantity.
    fn of_quantity(&self, method: &Method, quantity: Quantity, case: &Case, is_reversed: bool) -> MapCell {
        let applied = match method.apply_to(case) {
            Ok(applied) => applied,
            Err(reason) => return self.not_covered(&reason),
        };
        match QuantitySamples::solve(method, quantity, case, is_reversed, self.study.max_deflection_ratio) {
            Ok(samples) => self.of_samples(&applied, &samples),
            Err(NoValue::DoesNotExist(reason)) => self.without_errors(&Outcome::NotCovered { reason }),
            Err(NoValue::Undetermined(reason)) => self.not_solved(reason),
        }
    }

    fn of_samples(&self, applied: &AppliedMethod, samples: &QuantitySamples) -> MapCell {
        let errors = samples.errors(applied);
        let largest = |errors: &[f64]| errors.iter().copied().filter(|error| error.is_finite()).max_by(by_magnitude);
        let (count_in_domain, domain_ends) = samples.within_domain(applied);
        let is_within_model = samples.model_end.is_none_or(|end| end.deflection_ratio > 0.0);
        let validity =
            |&threshold: &f64| Validity::new(threshold, samples.outcome(&errors, threshold), samples.model_end);

        MapCell {
            parameters: self.parameters.to_vec(),
            validity: self.study.thresholds.iter().map(validity).collect(),
            worst_error: largest(&errors).map(f64::abs),
            initial_error: errors.first().copied().filter(|error| error.is_finite() && is_within_model),
            peak_error: largest(&errors[..count_in_domain]).filter(|_| is_within_model),
            domain_ends,
            model_limit: None,
            undetermined: samples.undetermined.clone().map(Box::new),
            warnings: samples.warnings.clone(),
            fault: samples.first_not_finite(&errors).map(|state| not_finite_reason(Some(applied), state)),
            model_end: samples.model_end,
        }
    }

    fn not_solved(&self, reason: String) -> MapCell {
        self.without_errors(&Outcome::NotSolved { reason })
    }

    fn not_covered(&self, reason: &NotCovered) -> MapCell {
        let fault = reason.symbol.as_ref().map(|_| reason.to_string());
        MapCell { fault, ..self.without_errors(&Outcome::NotCovered { reason: reason.to_string() }) }
    }

    /// A cell with one outcome for every threshold, and no errors.
    fn without_errors(&self, outcome: &Outcome) -> MapCell {
        MapCell {
            parameters: self.parameters.to_vec(),
            validity: Validity::for_all(&self.study.thresholds, outcome),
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
}
