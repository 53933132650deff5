//! A cell of a map for a formula that gives something other than a curve.

use crate::estimate::{state_of, value_of};
use crate::figures::{Figure, Missing, of_part, of_state};
use crate::roots::steps_to;
use crate::validity::{ModelEnd, Outcome, SearchGap};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Applied, Method, State};
use axishell_fem::{Undetermined, Warning, WarningKind, solve};
use axishell_model::quantity::Quantity;
use axishell_model::{Case, Stop};

/// States at which a figure that depends on the load is solved for. A limit is interpolated between two.
const STATES: usize = 16;

/// The shell's values of a figure, at states up to where the model ends.
#[derive(Debug, Clone)]
pub(crate) struct Samples {
    quantity: Quantity,
    /// Each state with its deflection in thicknesses, and the value.
    values: Vec<(State, f64, Figure)>,
    /// Where the model ends, if it does by the last of them.
    pub(crate) end: Option<ModelEnd>,
    /// Where the search for that end fails, if it does.
    pub(super) undetermined: Option<Undetermined>,
    gap: Option<SearchGap>,
    /// The solver's doubts about the values.
    pub(super) warnings: Vec<Warning>,
}

impl Samples {
    /// The case is under the load to be examined, and `reach` is in thicknesses.
    pub(crate) fn new(
        method: &Method,
        quantity: Quantity,
        case: &Case,
        reversed: bool,
        reach: f64,
    ) -> Result<Self, Missing> {
        if method.is_static() {
            let figure = if reversed { of_part(&case.reversed(), quantity) } else { of_part(case, quantity) }?;
            let end = figure.beyond.map(|cause| ModelEnd { cause, deflection_ratio: 0.0 });
            let warnings = figure.warnings.clone();
            let values = vec![(State::default(), reach, figure)];
            return Ok(Self { quantity, values, end, undetermined: None, gap: None, warnings });
        }

        let yardstick = Yardstick::new(case, reversed, reach * case.meridian.thickness())
            .map_err(|why| Missing::Undetermined(why.to_string()))?;
        let end = yardstick.model_end();
        let last = end
            .map(|end| 0.999 * end.deflection_ratio)
            .filter(|ratio| *ratio > 0.0)
            .unwrap_or(0.999 * yardstick.reach());
        let ratios: Vec<f64> = steps_to(1.0, STATES).into_iter().map(|share| last * share * share).collect();
        let solution =
            solve(&case.path_to(Stop::Deflections(ratios.iter().map(|&ratio| yardstick.deflection(ratio)).collect())));
        if let Some(failure) = &solution.failure {
            return Err(Missing::Undetermined(failure.to_string()));
        }

        let value = |(point, ratio)| Ok((state_of(point), ratio, of_state(case, quantity, &solution, point)?));
        let values: Vec<(State, f64, Figure)> =
            solution.points.iter().zip(ratios).map(value).collect::<Result<_, Missing>>()?;

        let bears_on_them =
            |warning: &&Warning| matches!(warning.kind, WarningKind::Accuracy | WarningKind::PointForce);
        let of_last_value = values.last().into_iter().flat_map(|(.., figure)| &figure.warnings);
        let warnings = solution.warnings.iter().filter(bears_on_them).chain(of_last_value).cloned().collect();
        Ok(Self {
            quantity,
            values,
            end,
            undetermined: yardstick.undetermined().cloned(),
            gap: yardstick.search_gap(),
            warnings,
        })
    }

    /// A formula's signed error at each.
    pub(crate) fn errors(&self, applied: &Applied) -> Vec<f64> {
        self.values.iter().map(|(state, _, shell)| shell.error_of(value_of(applied, self.quantity, *state))).collect()
    }

    /// How many of the states lie within a formula's own domain, and the deflection in thicknesses of the last of
    /// those if any lie beyond.
    pub(super) fn within_domain(&self, applied: &Applied) -> (usize, Option<f64>) {
        let outside = self.values.iter().position(|(state, ..)| applied.broken_condition(*state).is_some());
        match outside {
            Some(count) if count > 0 => (count, Some(self.values[count - 1].1)),
            _ => (self.values.len(), None),
        }
    }

    /// The first state at which an error is not finite.
    pub(super) fn not_finite_at(&self, errors: &[f64]) -> Option<State> {
        Some(self.values[errors.iter().position(|error| !error.is_finite())?].0)
    }

    pub(super) fn outcome(&self, errors: &[f64], threshold: f64) -> Outcome {
        let ratio = |index: usize| self.values[index].1;
        let outcome = match errors.iter().position(|error| error.is_nan() || error.abs() > threshold) {
            Some(0) => Outcome::WrongFromTheStart { within_from: None },
            Some(past) => {
                let share = (threshold.copysign(errors[past]) - errors[past - 1]) / (errors[past] - errors[past - 1]);
                let share = if share.is_finite() { share } else { 0.0 };
                Outcome::Limit { deflection_ratio: ratio(past - 1) + share * (ratio(past) - ratio(past - 1)) }
            }
            None if self.values.len() == 1 => Outcome::ValidThroughout { deflection_ratio: ratio(0) },
            None => Outcome::ValidThroughout { deflection_ratio: ratio(self.values.len() - 1) / 0.999 },
        };
        outcome.held_to(self.gap.as_ref())
    }
}
