//! Solving a case, and assessing each method against the solution.

use super::converged::ConvergedSolutions;
use super::coverage::{Uncovered, not_finite_reason};
use super::estimate::Estimate;
use super::fem_inputs::with_fem_inputs;
use super::reference_curve::ReferenceCurve;
use super::signs::{check_curve_signs, check_estimate_signs};
use super::validity::{Outcome, Validity};
use crate::numerics::{bisect, by_magnitude, equal_steps, relative_error};
use axishell_analytic::method::{Curve, Method, NotCovered, PathState, Prediction};
use axishell_fem::{PathPoint, SearchOutcome, Solution, Warning, solve};
use axishell_model::Case;
use schemars::JsonSchema;
use serde::Serialize;

/// A method at one deflection of the finite-element solution.
///
/// An error is absent where the load that it divides by is zero or unknown.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MethodPoint {
    /// The deflection, in mm.
    pub deflection: f64,
    /// The load factor that the method gives at this deflection.
    pub load_factor: f64,
    /// The total error: the method's load over the finite-element load, minus 1.
    pub error: Option<f64>,
    /// The load factor from the converged solution of the equations that the method approximates.
    pub converged_load_factor: Option<f64>,
    /// The error of the method's approximation: its load over the converged load, minus 1.
    pub truncation_error: Option<f64>,
    /// The error of the method's equations: the converged load over the finite-element load, minus 1.
    pub model_error: Option<f64>,
}

impl MethodPoint {
    fn new(curve: &Curve, fem: &PathPoint, converged_load_factor: Option<f64>) -> Self {
        let load_factor = curve.load_factor(fem.deflection);
        Self {
            deflection: fem.deflection,
            load_factor,
            error: relative_error(load_factor, fem.load_factor),
            converged_load_factor,
            truncation_error: converged_load_factor.and_then(|converged| relative_error(load_factor, converged)),
            model_error: converged_load_factor.and_then(|converged| relative_error(converged, fem.load_factor)),
        }
    }
}

/// A method for the load–deflection curve that covers the case, with its errors and its range of validity.
#[derive(Debug, Clone)]
pub struct MethodAssessment {
    /// The method that is assessed.
    pub method: Method,
    /// The method's load factor as a function of the deflection.
    pub curve: Curve,
    /// The method's load and errors at each state of the finite-element solution.
    pub points: Vec<MethodPoint>,
    /// How far the method holds, for each threshold.
    pub validity: Vec<Validity>,
    /// The deflection ratio at which the curve leaves the domain that its formula states, and the condition that it
    /// breaks there.
    pub domain_exit: Option<(f64, String)>,
}

/// The finite-element solution of a case, beside the formulas.
#[derive(Debug, Clone)]
pub struct CaseAssessment {
    /// The finite-element solution, which is the reference.
    pub fem: Solution,
    /// The methods for the load–deflection curve that cover the case.
    pub methods: Vec<MethodAssessment>,
    /// The formulas for other quantities that cover the case.
    pub estimates: Vec<Estimate>,
    /// The methods that do not cover the case, each with the reason.
    pub not_covered: Vec<Uncovered>,
}

impl CaseAssessment {
    /// Returns the first method whose converged loads are those of the part's shallow-shell equations.
    pub fn shallow_method(&self) -> Option<&MethodAssessment> {
        self.methods.iter().find(|assessment| assessment.method.has_shallow_equations)
    }

    /// Iterates over the methods, leaving out any whose curve coincides with that of another one here.
    pub fn distinct_methods(&self) -> impl Iterator<Item = &MethodAssessment> {
        let is_present = |id: &str| self.methods.iter().any(|other| other.method.id == id);
        self.methods.iter().filter(move |assessment| !assessment.method.coincides_with.is_some_and(is_present))
    }

    /// Returns the deflection of largest magnitude among the states, or `None` if no state is deflected.
    pub fn farthest_deflection(&self) -> Option<f64> {
        let deflections = self.fem.points.iter().map(|point| point.deflection);
        deflections.max_by(by_magnitude).filter(|deflection| *deflection != 0.0)
    }
}

/// Solves a case, and assesses each method up to the case's largest deflection.
///
/// A range of validity is found for each of the `thresholds`, which may be empty. This never fails: a failure of the
/// solver is recorded in the solution, and in each range that depends on it.
pub fn assess(case: &Case, methods: &[Method], thresholds: &[f64]) -> CaseAssessment {
    let case = &*with_fem_inputs(case, methods);
    let mut fem = solve(case);

    let mut predictions: Vec<(&Method, Prediction)> = Vec::new();
    let mut estimates = Vec::new();
    let mut not_covered = Vec::new();
    for method in methods {
        let coverage = match method.quantity() {
            Some(quantity) => Estimate::new(method, quantity, case, &fem).map(|estimate| estimates.push(estimate)),
            None => finite_prediction(method, case, &fem).map(|prediction| predictions.push((method, prediction))),
        };
        if let Err(reason) = coverage {
            not_covered.push(Uncovered::new(method, case, reason));
        }
    }

    let assessments = assess_curves(case, &fem, &predictions, thresholds);
    let warnings = sign_warnings(case, &fem, &assessments, &estimates);
    fem.warnings.extend(warnings);
    CaseAssessment { fem, methods: assessments, estimates, not_covered }
}

/// Finds the errors and the ranges of validity of the methods that give a load–deflection curve.
fn assess_curves(
    case: &Case,
    fem: &Solution,
    predictions: &[(&Method, Prediction)],
    thresholds: &[f64],
) -> Vec<MethodAssessment> {
    // The converged solutions take about as long as the ranges, and neither needs the other.
    let (converged, validities) = std::thread::scope(|scope| {
        let converged = scope.spawn(|| converged_load_factors(fem, predictions));
        let validities = validities(case, fem, predictions, thresholds);
        (converged.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), validities)
    });

    let mut assessments = Vec::new();
    for (((method, Prediction { curve, .. }), converged), validity) in predictions.iter().zip(converged).zip(validities)
    {
        let states = fem.points.iter().zip(converged);
        assessments.push(MethodAssessment {
            method: (*method).clone(),
            curve: curve.clone(),
            points: states.map(|(state, converged)| MethodPoint::new(curve, state, converged)).collect(),
            validity,
            domain_exit: domain_exit(method, case, curve, fem),
        });
    }
    assessments
}

/// For each prediction, the converged load factor of its equations at each state of the solution.
fn converged_load_factors(fem: &Solution, predictions: &[(&Method, Prediction)]) -> Vec<Vec<Option<f64>>> {
    let mut converged = ConvergedSolutions::at(fem.points.iter().map(|point| point.deflection).collect());
    predictions.iter().map(|(_, prediction)| converged.load_factors(prediction)).collect()
}

/// For each prediction, how far it holds at each threshold.
fn validities(
    case: &Case,
    fem: &Solution,
    predictions: &[(&Method, Prediction)],
    thresholds: &[f64],
) -> Vec<Vec<Validity>> {
    if thresholds.is_empty() || predictions.is_empty() {
        return vec![Vec::new(); predictions.len()];
    }
    let mut without_search = case.clone();
    without_search.analysis.buckling = false;
    match reference_curve(case, &without_search, fem) {
        Ok(mut reference) => {
            predictions.iter().map(|(_, prediction)| reference.validity(prediction, thresholds)).collect()
        }
        Err(reason) => vec![Validity::for_all(thresholds, &Outcome::NotSolved { reason }); predictions.len()],
    }
}

/// Traces the reference curve out to the most deflected state, under whichever sense of the load leads there.
/// `without_search` is the same case without the search for buckling, which the solution may have made already.
fn reference_curve<'a>(case: &'a Case, without_search: &'a Case, fem: &Solution) -> Result<ReferenceCurve<'a>, String> {
    let origin = fem.preloaded.as_ref().map_or(0.0, |rest| rest.deflection);
    let travels = fem.points.iter().map(|point| point.deflection - origin).filter(|travel| *travel != 0.0);
    let farthest = travels.max_by(by_magnitude).ok_or("the case has no deflected state")?;

    // After a snap the load may change its sign, so the sense is read from the first step towards that state.
    let on_that_side = fem.path.iter().filter(|[w, load_factor]| (w - origin) * farthest > 0.0 && *load_factor != 0.0);
    let first_step = on_that_side.min_by(|a, b| by_magnitude(&(a[0] - origin), &(b[0] - origin)));
    // A plastic history comes back to its first deflection under load, so only its very first step tells.
    let first_step = if case.has_plastic_history() { fem.path.get(1) } else { first_step };
    let is_reversed = first_step.is_some_and(|[w, load_factor]| load_factor * (w - origin) * farthest < 0.0);

    let case = if rules_out_buckling(fem, is_reversed) { without_search } else { case };
    ReferenceCurve::trace(case, is_reversed, farthest.abs()).map_err(|failure| failure.to_string())
}

/// Tells whether a solution has shown that the part does not buckle on its reference curve. That curve is the start of
/// the solution's own path if the load has the curve's sense throughout.
fn rules_out_buckling(fem: &Solution, is_reversed: bool) -> bool {
    let has_that_sense = |&[_, load_factor]: &[f64; 2]| load_factor == 0.0 || (load_factor < 0.0) == is_reversed;
    fem.searches.buckling == SearchOutcome::NothingFound && fem.path.iter().all(has_that_sense)
}

/// The deflections at which a formula is probed: equal steps out to each end of the path, and those of the states.
fn probe_deflections(fem: &Solution) -> impl Iterator<Item = f64> + '_ {
    let of_states = || fem.points.iter().map(|point| point.deflection);
    let ends = [of_states().fold(0.0, f64::min), of_states().fold(0.0, f64::max)];
    ends.into_iter().filter(|end| *end != 0.0).flat_map(|end| equal_steps(end, 120)).chain(of_states())
}

/// A method's prediction, unless it does not cover the case or has no value somewhere on the case's path.
fn finite_prediction(method: &Method, case: &Case, fem: &Solution) -> Result<Prediction, NotCovered> {
    let prediction = method.predict(case)?;
    if method.is_hard_coded() {
        return Ok(prediction);
    }
    match probe_deflections(fem).find(|&w| !prediction.curve.load_factor(w).is_finite()) {
        Some(deflection) => {
            let state = PathState { deflection, load_factor: 0.0 };
            Err(NotCovered::no_value_for("", not_finite_reason(Some(&method.apply_to(case)?), state)))
        }
        None => Ok(prediction),
    }
}

/// The deflection ratio at which a curve first leaves its formula's stated domain, and the condition that it breaks.
fn domain_exit(method: &Method, case: &Case, curve: &Curve, fem: &Solution) -> Option<(f64, String)> {
    // A built-in method cannot be applied in this way, and states no domain.
    let applied = method.apply_to(case).ok()?;
    let violated = |w: f64| applied.violated_condition(PathState { deflection: w, load_factor: curve.load_factor(w) });

    let outside = probe_deflections(fem).find(|&w| violated(w).is_some())?;
    let boundary = bisect(0.0, outside, 40, |w| violated(w).is_some());
    Some((boundary.abs() / case.meridian.min_thickness(), violated(outside)?.into()))
}

/// A warning for each of the user's formulas whose signs look wrong.
fn sign_warnings(case: &Case, fem: &Solution, curves: &[MethodAssessment], estimates: &[Estimate]) -> Vec<Warning> {
    let of_curves = curves.iter().map(|curve| (curve.method.id, check_curve_signs(&curve.method, case, fem)));
    let of_estimates = estimates.iter().map(|estimate| (estimate.id, check_estimate_signs(estimate, case, fem)));
    of_curves
        .chain(of_estimates)
        .filter_map(|(id, warning)| Some(Warning::of_formula(format!("`{id}`: {}", warning?))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::rules_out_buckling;
    use axishell_fem::{SearchOutcome, Solution};

    fn solution(buckling: SearchOutcome, load_factors: &[f64]) -> Solution {
        let mut solution = Solution::default();
        solution.searches.buckling = buckling;
        solution.path.extend(load_factors.iter().map(|&load_factor| [load_factor, load_factor]));
        solution
    }

    #[test]
    fn only_a_search_that_found_nothing_under_the_same_load_is_reused() {
        let rising = [0.0, 1.0, 2.0];
        assert!(rules_out_buckling(&solution(SearchOutcome::NothingFound, &rising), false));

        assert!(!rules_out_buckling(&solution(SearchOutcome::NothingFound, &rising), true));
        assert!(!rules_out_buckling(&solution(SearchOutcome::NothingFound, &[0.0, 1.0, -1.0]), true));
        for outcome in [SearchOutcome::Found, SearchOutcome::NotSought] {
            assert!(!rules_out_buckling(&solution(outcome, &rising), false));
        }
    }
}
