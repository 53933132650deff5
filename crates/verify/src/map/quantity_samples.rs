//! The finite-element values of one quantity along the path, against which a formula for it is judged.

use crate::compare::{ModelEnd, Outcome, ReferenceCurve, SearchFailure, formula_value, path_state};
use crate::numerics::equal_steps;
use crate::scalar::{NoValue, ScalarResult, value_at_state, value_of_part};
use axishell_analytic::method::{AppliedMethod, Method, PathState};
use axishell_fem::{Undetermined, Warning, WarningKind, solve};
use axishell_model::quantity::Quantity;
use axishell_model::{Case, PathControl};

/// The number of states at which a quantity that depends on the load is solved for. They crowd towards rest.
const STATE_COUNT: usize = 16;
/// The last state lies at this fraction of the range, so that it stays short of a snap at the range's end.
const LAST_STATE_FRACTION: f64 = 0.999;

/// The finite-element value of a quantity at one state.
#[derive(Debug, Clone)]
struct Sample {
    state: PathState,
    deflection_ratio: f64,
    fem: ScalarResult,
}

/// The finite-element values of a quantity, at states up to where the model ends.
#[derive(Debug, Clone)]
pub(crate) struct QuantitySamples {
    quantity: Quantity,
    /// The values in the order of the path. A quantity that does not depend on the load has one.
    samples: Vec<Sample>,
    /// Where the model ends, if it does in the range examined.
    pub(crate) model_end: Option<ModelEnd>,
    /// Where the search for the model's limit fails, if it does.
    pub(crate) undetermined: Option<Undetermined>,
    /// That failure as a deflection ratio.
    pub(crate) search_failure: Option<SearchFailure>,
    /// The solver's warnings on the values.
    pub(crate) warnings: Vec<Warning>,
}

impl QuantitySamples {
    /// Solves a case for the quantity that a method gives, up to the deflection ratio `max_ratio` or the model's limit.
    pub(crate) fn solve(
        method: &Method,
        quantity: Quantity,
        case: &Case,
        is_reversed: bool,
        max_ratio: f64,
    ) -> Result<Self, NoValue> {
        match (method.is_load_independent(), is_reversed) {
            (true, true) => Self::of_part(quantity, &case.reversed(), max_ratio),
            (true, false) => Self::of_part(quantity, case, max_ratio),
            (false, _) => Self::along_path(quantity, case, is_reversed, max_ratio),
        }
    }

    /// The one value of a quantity that does not depend on the load. It stands for the whole range.
    fn of_part(quantity: Quantity, case: &Case, max_ratio: f64) -> Result<Self, NoValue> {
        let fem = value_of_part(case, quantity)?;
        Ok(Self {
            quantity,
            model_end: fem.beyond_the_model.map(|cause| ModelEnd { cause, deflection_ratio: 0.0 }),
            undetermined: None,
            search_failure: None,
            warnings: fem.warnings.clone(),
            samples: vec![Sample { state: PathState::default(), deflection_ratio: max_ratio, fem }],
        })
    }

    fn along_path(quantity: Quantity, case: &Case, is_reversed: bool, max_ratio: f64) -> Result<Self, NoValue> {
        let reference = ReferenceCurve::trace(case, is_reversed, max_ratio * case.meridian.min_thickness())
            .map_err(|failure| NoValue::Undetermined(failure.to_string()))?;
        let model_end = reference.model_end();
        let range = model_end.map(|end| end.deflection_ratio).filter(|ratio| *ratio > 0.0);
        let last_ratio = LAST_STATE_FRACTION * range.unwrap_or(reference.last_ratio());

        let ratios: Vec<f64> = equal_steps(1.0, STATE_COUNT).into_iter().map(|step| last_ratio * step * step).collect();
        let deflections = ratios.iter().map(|&ratio| reference.deflection_at(ratio)).collect();
        let solution = solve(&case.path_to(PathControl::Deflections(deflections)));
        if let Some(failure) = &solution.failure {
            return Err(NoValue::Undetermined(failure.to_string()));
        }

        let mut samples = Vec::new();
        for (point, deflection_ratio) in solution.points.iter().zip(ratios) {
            let fem = value_at_state(case, quantity, &solution, point)?;
            samples.push(Sample { state: path_state(point), deflection_ratio, fem });
        }

        let is_relevant = |warning: &&Warning| matches!(warning.kind, WarningKind::Accuracy | WarningKind::PointForce);
        let of_last_sample = samples.last().into_iter().flat_map(|sample| &sample.fem.warnings);
        let warnings = solution.warnings.iter().filter(is_relevant).chain(of_last_sample).cloned().collect();
        Ok(Self {
            quantity,
            samples,
            model_end,
            undetermined: reference.undetermined().cloned(),
            search_failure: reference.search_failure(),
            warnings,
        })
    }

    /// Iterates over the state and the deflection ratio of each sample.
    pub(crate) fn states(&self) -> impl Iterator<Item = (PathState, f64)> + '_ {
        self.samples.iter().map(|sample| (sample.state, sample.deflection_ratio))
    }

    /// Returns a formula's signed error at each sample. An error is not finite where the formula has no value.
    pub(crate) fn errors(&self, applied: &AppliedMethod) -> Vec<f64> {
        let error = |sample: &Sample| sample.fem.error_of(formula_value(applied, self.quantity, sample.state));
        self.samples.iter().map(error).collect()
    }

    /// Returns how many samples come before a formula's stated domain ends, and the deflection ratio of the last of
    /// them if it does end.
    pub(crate) fn within_domain(&self, applied: &AppliedMethod) -> (usize, Option<f64>) {
        match self.samples.iter().position(|sample| applied.violated_condition(sample.state).is_some()) {
            Some(count) if count > 0 => (count, Some(self.samples[count - 1].deflection_ratio)),
            _ => (self.samples.len(), None),
        }
    }

    /// Returns the first state at which one of a formula's `errors` is not finite.
    pub(crate) fn first_not_finite(&self, errors: &[f64]) -> Option<PathState> {
        let index = errors.iter().position(|error| !error.is_finite())?;
        Some(self.samples[index].state)
    }

    /// Decides what becomes of a formula's `errors`. A limit is interpolated linearly between two samples.
    pub(crate) fn outcome(&self, errors: &[f64], threshold: f64) -> Outcome {
        let ratio = |index: usize| self.samples[index].deflection_ratio;
        let outcome = match errors.iter().position(|error| error.is_nan() || error.abs() > threshold) {
            Some(0) => Outcome::WrongFromTheStart { within_from: None },
            Some(outside) => {
                let inside = outside - 1;
                let fraction =
                    (threshold.copysign(errors[outside]) - errors[inside]) / (errors[outside] - errors[inside]);
                let fraction = if fraction.is_finite() { fraction } else { 0.0 };
                Outcome::Limit { deflection_ratio: ratio(inside) + fraction * (ratio(outside) - ratio(inside)) }
            }
            None if self.samples.len() == 1 => Outcome::ValidThroughout { deflection_ratio: ratio(0) },
            None => Outcome::ValidThroughout { deflection_ratio: ratio(self.samples.len() - 1) / LAST_STATE_FRACTION },
        };
        outcome.limited_by(self.search_failure.as_ref())
    }
}
