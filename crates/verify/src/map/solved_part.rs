//! The finite-element results of one cell, kept so that many variants of a formula can be tried against them.

use super::quantity_samples::QuantitySamples;
use crate::compare::{ReferenceCurve, SignWarning, check_signs, with_fem_inputs};
use axishell_analytic::method::{AppliedMethod, Method};
use axishell_model::Case;
use axishell_model::formula::Formula;
use axishell_model::study::Direction;
use std::sync::Arc;

/// The number of equal intervals into which a load–deflection curve is sampled.
const CURVE_INTERVALS: usize = 16;

/// The finite-element values that a formula is compared with.
enum ReferenceValues {
    /// Points [deflection, load factor] of the load–deflection curve.
    Curve(Vec<[f64; 2]>),
    /// Values of some other quantity.
    Quantity(QuantitySamples),
}

/// One cell of a study under one direction of the load, solved up to where the model ends.
pub(crate) struct SolvedPart {
    /// The cell's value on each axis.
    pub(crate) parameters: Vec<f64>,
    case: Case,
    reference: ReferenceValues,
}

impl SolvedPart {
    /// Solves a case for whatever a method gives. `offset` shifts a curve's sample points by that fraction of their
    /// spacing.
    ///
    /// Fails with the reason if the method does not cover the case, the solver fails, or the model ends at rest.
    pub(crate) fn solve(
        max_deflection_ratio: f64,
        method: &Method,
        case: &Case,
        parameters: &[f64],
        direction: Direction,
        offset: f64,
    ) -> Result<Self, String> {
        let case = with_fem_inputs(case, std::slice::from_ref(method)).into_owned();
        let applied = method.apply_to(&case).map_err(|reason| reason.to_string())?;
        let is_reversed = direction == Direction::Reversed;

        let (model_end, reference) = match method.quantity() {
            Some(quantity) => {
                let samples = QuantitySamples::solve(method, quantity, &case, is_reversed, max_deflection_ratio)
                    .map_err(|reason| reason.to_string())?;
                (samples.model_end, ReferenceValues::Quantity(samples))
            }
            None => {
                applied.curve().map_err(|reason| reason.to_string())?;
                let travel = max_deflection_ratio * case.meridian.min_thickness();
                let curve = ReferenceCurve::trace(&case, is_reversed, travel).map_err(|failure| failure.to_string())?;
                let fractions = (0..=CURVE_INTERVALS).map(|i| ((i as f64 - offset) / CURVE_INTERVALS as f64).max(1e-3));
                (curve.model_end(), ReferenceValues::Curve(curve.points_within_model(fractions)))
            }
        };

        if model_end.is_some_and(|end| end.deflection_ratio == 0.0) {
            return Err("the model does not describe the part".into());
        }
        Ok(Self { parameters: parameters.to_vec(), case, reference })
    }

    /// Returns a formula's signed errors, or `None` if it lacks a value somewhere.
    pub(crate) fn errors(&self, formula: &Arc<Formula>) -> Option<Vec<f64>> {
        self.errors_of_applied(AppliedMethod::from_formula(formula.clone(), &self.case).ok()?)
    }

    /// Returns a warning if a method would fit this part far better with another sign convention.
    pub(crate) fn sign_warning(&self, method: &Method) -> Option<SignWarning> {
        check_signs(method, &self.case, |applied| self.errors_of_applied(applied))
    }

    fn errors_of_applied(&self, applied: AppliedMethod) -> Option<Vec<f64>> {
        let errors = match &self.reference {
            ReferenceValues::Quantity(samples) => samples.errors(&applied),
            ReferenceValues::Curve(points) => {
                let curve = applied.curve().ok()?;
                points.iter().map(|[w, load_factor]| curve.load_factor(*w) / load_factor - 1.0).collect()
            }
        };
        errors.iter().all(|error| error.is_finite()).then_some(errors)
    }
}
