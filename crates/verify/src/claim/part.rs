//! One part of a claim: the largest error of a formula, within its domain and the model's limit.

use crate::compare::{ModelEnd, ReferenceCurve, SearchFailure, not_finite_reason, with_fem_inputs};
use crate::map::{CaseAt, QuantitySamples};
use crate::scalar::NoValue;
use axishell_analytic::method::{AppliedMethod, Method, NotCovered, PathState};
use axishell_fem::{Cause, Warning, part_warnings};
use axishell_model::claim::Claim;
use axishell_model::formula::FormulaOutput;
use axishell_model::quantity::Quantity;
use axishell_model::study::Direction;
use axishell_model::{Case, Progress};

/// A load–deflection curve is compared at the ends of so many intervals, which grow quadratically from rest.
const CURVE_INTERVALS: usize = 400;
/// The number of intervals for a formula that must be solved for its load, which takes some hundred evaluations.
const IMPLICIT_CURVE_INTERVALS: usize = 100;

/// The stage of the search that chose a part.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The low-discrepancy sequence. Only these parts are a fair sample of the range.
    Random,
    /// The corners of the range.
    Corner,
    /// A climb from one of the worst parts.
    Climb,
}

/// The error of largest magnitude that a formula has for one part.
#[derive(Debug, Clone, PartialEq)]
pub struct PeakError {
    /// The formula's value over the finite-element value, minus 1; or why the formula has no value there.
    pub error: Result<f64, String>,
    /// The direction of the load.
    pub direction: Direction,
    /// The signed deflection in mm, or `None` if the formula's result does not depend on the load.
    pub deflection: Option<f64>,
    /// The deflection from the preloaded state, in wall thicknesses. It is 0 if there is no deflection.
    pub deflection_ratio: f64,
}

impl PeakError {
    /// Returns the magnitude of the error, which is infinite where the formula has no value.
    pub fn magnitude(&self) -> f64 {
        self.error.as_ref().map_or(f64::INFINITY, |error| error.abs())
    }
}

/// What the examination of one part shows.
#[derive(Debug, Clone, PartialEq)]
pub enum PartOutcome {
    /// The formula was compared over all of the claim's range of deflection, or until it broke the claim.
    Judged(PeakError),
    /// The claim says nothing of this part, which lies outside the formula's domain or lacks its quantity.
    NotCovered(String),
    /// The claim says nothing of this part, which the model does not describe under any load.
    BeyondTheModel(Cause),
    /// It is unknown whether the claim holds: the solver failed, or no such part can exist.
    NotSolved(String),
}

/// One part in the ranges of a claim, after its examination.
#[derive(Debug, Clone, PartialEq)]
pub struct Part {
    /// The part's value for each range.
    pub values: Vec<f64>,
    /// The stage of the search that chose it.
    pub stage: Stage,
    /// What the examination shows.
    pub outcome: PartOutcome,
    /// Where the model stops describing the part, if that is short of the claim's deflection.
    pub model_end: Option<ModelEnd>,
    /// Whether some or all of the part's states lie outside the formula's domain.
    pub leaves_domain: bool,
    /// The solver's warnings.
    pub warnings: Vec<Warning>,
    /// The largest w/h for which a claim is known to hold for this part. It is infinite if nothing ends that.
    pub(super) holds_to: f64,
}

impl Part {
    /// Returns the largest error, if the part was judged.
    pub fn peak(&self) -> Option<&PeakError> {
        match &self.outcome {
            PartOutcome::Judged(peak) => Some(peak),
            _ => None,
        }
    }

    /// Whether the part was judged, and its error passes `within`.
    pub fn is_counter_example(&self, within: f64) -> bool {
        self.peak().is_some_and(|peak| peak.magnitude() > within)
    }

    /// Returns what identifies the part, as a key for sets and maps.
    pub(super) fn key(values: &[f64]) -> Vec<u64> {
        values.iter().map(|value| value.to_bits()).collect()
    }
}

/// Examines parts for one method.
pub(super) struct Examiner<'a> {
    pub(super) method: &'a Method,
    pub(super) case_at: CaseAt<'a>,
    pub(super) progress: &'a Progress,
}

impl Examiner<'_> {
    /// Solves one part under each direction of the load, and finds the formula's largest error.
    pub(super) fn examine(&self, claim: &Claim, values: Vec<f64>, stage: Stage) -> Part {
        let (findings, mut warnings) = match (self.case_at)(&values) {
            Ok(case) => {
                let case = with_fem_inputs(&case, std::slice::from_ref(self.method));
                let findings =
                    claim.directions.iter().map(|&direction| examine_path(claim, self.method, &case, direction));
                (findings.collect(), part_warnings(&case))
            }
            Err(reason) => (vec![PathFinding::from(PartOutcome::NotSolved(reason))], Vec::new()),
        };

        let holds_to = findings.iter().map(|finding| finding.holds_to).fold(f64::INFINITY, f64::min);
        let model_ends = findings.iter().filter_map(|finding| finding.model_end);
        let model_end = model_ends.min_by(|a, b| a.deflection_ratio.total_cmp(&b.deflection_ratio));
        let leaves_domain = findings.iter().any(|finding| finding.leaves_domain);
        warnings.extend(findings.iter().flat_map(|finding| finding.warnings.clone()));

        let outcomes = findings.into_iter().map(|finding| finding.outcome);
        let outcome = outcomes.max_by(|a, b| severity(a, claim.within).total_cmp(&severity(b, claim.within)));
        Part {
            values,
            stage,
            outcome: outcome.expect("a claim has a direction"),
            model_end,
            leaves_domain,
            warnings,
            holds_to,
        }
    }
}

/// Ranks the outcomes of the two directions: a counter-example, then a failure, then a pass, then no statement.
fn severity(outcome: &PartOutcome, within: f64) -> f64 {
    match outcome {
        PartOutcome::Judged(peak) if peak.magnitude() > within => 2.0 + peak.magnitude(),
        PartOutcome::NotSolved(_) => 1.0,
        PartOutcome::Judged(peak) => peak.magnitude(),
        PartOutcome::NotCovered(_) | PartOutcome::BeyondTheModel(_) => -1.0,
    }
}

/// What one part shows under one direction of the load.
struct PathFinding {
    outcome: PartOutcome,
    model_end: Option<ModelEnd>,
    leaves_domain: bool,
    warnings: Vec<Warning>,
    holds_to: f64,
}

impl From<PartOutcome> for PathFinding {
    /// Makes the finding of a part whose path was not compared.
    fn from(outcome: PartOutcome) -> Self {
        let is_outside_claim = matches!(outcome, PartOutcome::NotCovered(_) | PartOutcome::BeyondTheModel(_));
        let holds_to = if is_outside_claim { f64::INFINITY } else { 0.0 };
        let leaves_domain = matches!(outcome, PartOutcome::NotCovered(_));
        Self { outcome, model_end: None, leaves_domain, warnings: Vec::new(), holds_to }
    }
}

/// A formula's signed error at one state. It is not finite where the formula has no value.
#[derive(Debug, Clone, Copy)]
struct StateError {
    state: PathState,
    deflection_ratio: f64,
    error: f64,
}

impl StateError {
    fn magnitude(&self) -> f64 {
        if self.error.is_nan() { f64::INFINITY } else { self.error.abs() }
    }
}

/// A formula's errors along one path, at the states that lie in its domain and within the model's limit.
struct PathErrors {
    errors: Vec<StateError>,
    /// Whether any state was left out for lying outside the domain.
    leaves_domain: bool,
    model_end: Option<ModelEnd>,
    search_failure: Option<SearchFailure>,
    warnings: Vec<Warning>,
    /// The formula as applied to the part, unless it is a built-in method.
    applied: Option<AppliedMethod>,
}

fn examine_path(claim: &Claim, method: &Method, case: &Case, direction: Direction) -> PathFinding {
    if let Err(reason) = method.check_covers(case) {
        return outcome_without_value(case, &reason, direction).into();
    }
    let path = match method.quantity() {
        Some(quantity) => scalar_errors(claim, method, quantity, case, direction),
        None => curve_errors(claim, method, case, direction),
    };
    match path {
        Ok(path) => judge(path, claim.within, direction, method.is_load_independent()),
        Err(outcome) => outcome.into(),
    }
}

/// Tells a part outside a formula's domain from one inside it for which the formula, or the solver, gives no value.
fn outcome_without_value(case: &Case, reason: &NotCovered, direction: Direction) -> PartOutcome {
    let lacks_fem_input = case.parameters.unavailable.keys().any(|key| key.starts_with("fem."));
    if lacks_fem_input {
        PartOutcome::NotSolved(reason.to_string())
    } else if reason.symbol.is_some() {
        PartOutcome::Judged(PeakError {
            error: Err(reason.to_string()),
            direction,
            deflection: None,
            deflection_ratio: 0.0,
        })
    } else {
        PartOutcome::NotCovered(reason.to_string())
    }
}

fn is_in_domain(applied: Option<&AppliedMethod>, state: PathState) -> bool {
    applied.is_none_or(|applied| applied.violated_condition(state).is_none())
}

/// Compares a formula for the load–deflection curve with the interpolated path, and with a full solution at its worst.
fn curve_errors(claim: &Claim, method: &Method, case: &Case, direction: Direction) -> Result<PathErrors, PartOutcome> {
    let curve = method.predict(case).map_err(|reason| outcome_without_value(case, &reason, direction))?.curve;
    let applied = method.apply_to(case).ok();
    let travel = claim.max_deflection_ratio * case.meridian.min_thickness();
    let mut reference = ReferenceCurve::trace(case, direction == Direction::Reversed, travel)
        .map_err(|failure| PartOutcome::NotSolved(failure.to_string()))?;

    let is_implicit = method
        .formula()
        .is_some_and(|formula| formula.output == FormulaOutput::Deflection || formula.left_side.is_some());
    let intervals = if is_implicit { IMPLICIT_CURVE_INTERVALS } else { CURVE_INTERVALS };
    let fractions = (0..=intervals).map(|index| (index as f64 / intervals as f64).powi(2));
    let points = reference.points_within_model(fractions).into_iter();
    let states = points.map(|[deflection, load_factor]| PathState { deflection, load_factor });
    let mut errors: Vec<StateError> = states
        .filter(|&state| is_in_domain(applied.as_ref(), state))
        .map(|state| StateError {
            state,
            deflection_ratio: reference.ratio_at(state.deflection),
            error: curve.load_factor(state.deflection) / state.load_factor - 1.0,
        })
        .collect();

    // Where the full solution fails, as it may at a limit point, the interpolation stands. It is good to about 1e-4.
    if let Some(worst) = errors.iter_mut().max_by(|a, b| a.magnitude().total_cmp(&b.magnitude()))
        && let Ok(load_factor) = reference.load_factor(worst.state.deflection)
    {
        worst.error = curve.load_factor(worst.state.deflection) / load_factor - 1.0;
    }
    Ok(PathErrors {
        leaves_domain: errors.len() <= intervals,
        errors,
        model_end: reference.model_end(),
        search_failure: reference.search_failure(),
        warnings: Vec::new(),
        applied,
    })
}

/// Compares a formula for a scalar result, such as a stress or a frequency, with full solutions along the path.
fn scalar_errors(
    claim: &Claim,
    method: &Method,
    quantity: Quantity,
    case: &Case,
    direction: Direction,
) -> Result<PathErrors, PartOutcome> {
    let applied = method.apply_to(case).map_err(|reason| outcome_without_value(case, &reason, direction))?;
    let is_reversed = direction == Direction::Reversed;
    let samples = match QuantitySamples::solve(method, quantity, case, is_reversed, claim.max_deflection_ratio) {
        Ok(samples) => samples,
        Err(NoValue::DoesNotExist(reason)) => return Err(PartOutcome::NotCovered(reason)),
        Err(NoValue::Undetermined(reason)) => return Err(PartOutcome::NotSolved(reason)),
    };

    let errors = samples.states().zip(samples.errors(&applied));
    let errors = errors.map(|((state, deflection_ratio), error)| StateError { state, deflection_ratio, error });
    let errors: Vec<StateError> =
        errors.filter(|at| method.is_load_independent() || is_in_domain(Some(&applied), at.state)).collect();
    Ok(PathErrors {
        leaves_domain: errors.len() < samples.states().count(),
        errors,
        model_end: samples.model_end,
        search_failure: samples.search_failure,
        warnings: samples.warnings,
        applied: Some(applied),
    })
}

/// Decides what the errors along a path show. Beyond a failure of the solver, nothing is known.
fn judge(path: PathErrors, within: f64, direction: Direction, is_load_independent: bool) -> PathFinding {
    let PathErrors { mut errors, leaves_domain, model_end, search_failure, warnings, applied } = path;
    if let Some(end) = model_end.filter(|end| end.deflection_ratio == 0.0) {
        return PartOutcome::BeyondTheModel(end.cause).into();
    }
    let gap = search_failure.filter(|gap| model_end.is_none_or(|end| gap.deflection_ratio < end.deflection_ratio));
    if let Some(gap) = &gap {
        errors.retain(|at| at.deflection_ratio <= gap.deflection_ratio);
    }

    let first_excess = errors.iter().position(|at| at.magnitude() > within);
    let holds_to = match (first_excess, &gap) {
        (Some(0), _) => 0.0,
        (Some(index), _) => errors[index - 1].deflection_ratio,
        (None, Some(gap)) => gap.deflection_ratio,
        (None, None) => f64::INFINITY,
    };

    let worst = errors.iter().max_by(|a, b| a.magnitude().total_cmp(&b.magnitude()));
    let outcome = match (worst, gap.filter(|_| first_excess.is_none())) {
        (_, Some(gap)) => PartOutcome::NotSolved(gap.reason),
        (None, None) => PartOutcome::NotCovered("no state of the part lies in the formula's domain".into()),
        (Some(worst), None) => PartOutcome::Judged(PeakError {
            error: if worst.error.is_finite() {
                Ok(worst.error)
            } else {
                Err(not_finite_reason(applied.as_ref(), worst.state))
            },
            direction,
            deflection: (!is_load_independent).then_some(worst.state.deflection),
            deflection_ratio: if is_load_independent { 0.0 } else { worst.deflection_ratio },
        }),
    };
    PathFinding { outcome, model_end, leaves_domain, warnings, holds_to }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judged(errors: &[f64], gap_at: Option<f64>) -> PathFinding {
        let at =
            |(ratio, &error)| StateError { state: PathState::default(), deflection_ratio: f64::from(ratio), error };
        let search_failure =
            gap_at.map(|deflection_ratio| SearchFailure { deflection_ratio, reason: "it fails".into() });
        let errors = (1..).zip(errors).map(at).collect();
        let path = PathErrors {
            errors,
            leaves_domain: false,
            model_end: None,
            search_failure,
            warnings: Vec::new(),
            applied: None,
        };
        judge(path, 0.05, Direction::Forward, false)
    }

    #[test]
    fn a_failure_of_the_solver_leaves_a_part_open_unless_the_claim_broke_before_it() {
        let open = judged(&[0.01, 0.02, 0.2], Some(2.5));
        assert_eq!((open.outcome, open.holds_to), (PartOutcome::NotSolved("it fails".into()), 2.5));

        let broken = judged(&[0.01, -0.06, 0.2], Some(2.5));
        assert!(matches!(broken.outcome, PartOutcome::Judged(PeakError { error: Ok(-0.06), .. })));
        assert_eq!(broken.holds_to, 1.0);
    }

    #[test]
    fn a_state_without_a_value_is_the_worst() {
        let finding = judged(&[0.5, f64::NAN, 0.01], None);
        assert!(matches!(finding.outcome, PartOutcome::Judged(PeakError { error: Err(_), deflection_ratio: 2.0, .. })));
    }
}
