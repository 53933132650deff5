//! A case by finite elements and by every method that covers it.

use crate::roots::relative;
use crate::validation::Validation;
use crate::validity::{Outcome, Validity, Yardstick};
use axishell_analytic::method::{Equations, METHODS, Method, Prediction};
use axishell_fem::{PathPoint, Solution, solve};
use axishell_model::{Case, Stop};
use serde::Serialize;

/// A method at one deflection of the finite-element solution. An error is `None` where the load it
/// divides by is zero or unknown.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct MethodPoint {
    /// The deflection.
    pub deflection: f64,
    /// The method's load factor.
    pub load_factor: f64,
    /// The method's load over the finite-element load, minus 1.
    pub error: Option<f64>,
    /// The load factor that solves the method's own equations.
    pub converged_load_factor: Option<f64>,
    /// The method's load over that one, minus 1.
    pub truncation_error: Option<f64>,
    /// That load over the finite-element load, minus 1.
    pub model_error: Option<f64>,
}

/// A method that covers the case.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct MethodResult {
    /// Its name in files.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// The coefficients of w, w² and w³ in its load factor.
    pub coefficients: [f64; 3],
    /// One for each finite-element point.
    pub points: Vec<MethodPoint>,
    /// How far it holds, for each threshold.
    pub validity: Vec<Validity>,
    /// The same in a sentence.
    pub verdict: String,
}

/// A method that does not cover the case.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Uncovered {
    /// Its name in files.
    pub id: &'static str,
    /// Why not.
    pub reason: String,
}

/// The finite-element solution beside the formulas.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The reference solution.
    pub fem: Solution,
    /// The methods that cover the case.
    pub methods: Vec<MethodResult>,
    /// The others.
    pub not_covered: Vec<Uncovered>,
    /// The comparison with measurements, if any were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measured: Option<Validation>,
}

impl Comparison {
    /// A solution with nothing to compare it with.
    #[doc(hidden)]
    pub fn alone(fem: Solution) -> Self {
        Self { fem, methods: Vec::new(), not_covered: Vec::new(), measured: None }
    }

    /// The method, if any, whose converged loads are those of the part's own shallow-shell equations.
    pub(crate) fn shallow_method(&self) -> Option<&MethodResult> {
        self.methods.iter().find(|method| ["chen", "han"].contains(&method.id))
    }
}

/// The deflection of largest magnitude among a solution's points, unless none is deflected.
pub(crate) fn farthest_deflection(solution: &Solution) -> Option<f64> {
    let deflections = solution.points.iter().map(|point| point.deflection);
    deflections.max_by(|a, b| a.abs().total_cmp(&b.abs())).filter(|w| *w != 0.0)
}

/// The state of a solution with exactly this deflection.
fn point_at(solution: &Solution, deflection: f64) -> Option<&PathPoint> {
    solution.points.iter().find(|point| point.deflection == deflection)
}

fn converged(prediction: &Prediction, deflections: &[f64]) -> Vec<Option<f64>> {
    match &prediction.equations {
        Equations::Solved => deflections.iter().map(|&w| Some(prediction.cubic.load(w))).collect(),
        Equations::Shallow(plate) => plate.converged(deflections),
        Equations::Of(other) => {
            let solution = solve(&other.stopping_at(Stop::Deflections(deflections.to_vec())));
            deflections.iter().map(|&w| point_at(&solution, w).map(|point| point.load_factor)).collect()
        }
    }
}

fn method_result(method: &Method, prediction: &Prediction, fem: &Solution, validity: Vec<Validity>) -> MethodResult {
    let deflections: Vec<f64> = fem.points.iter().map(|point| point.deflection).collect();
    let point = |(at, converged): (&PathPoint, Option<f64>)| {
        let load_factor = prediction.cubic.load(at.deflection);
        MethodPoint {
            deflection: at.deflection,
            load_factor,
            error: relative(load_factor, at.load_factor),
            converged_load_factor: converged,
            truncation_error: converged.and_then(|converged| relative(load_factor, converged)),
            model_error: converged.and_then(|converged| relative(converged, at.load_factor)),
        }
    };
    let mut clauses: Vec<String> = validity.iter().map(Validity::clause).collect();
    clauses.dedup();
    MethodResult {
        id: method.id,
        name: method.name,
        coefficients: prediction.cubic.coefficients(),
        points: fem.points.iter().zip(converged(prediction, &deflections)).map(point).collect(),
        verdict: format!("{}: {}.", method.name, clauses.join("; ")),
        validity,
    }
}

/// Compares, and judges each method up to the case's largest deflection.
pub fn compare(case: &Case, thresholds: &[f64]) -> Comparison {
    let mut comparison = Comparison::alone(solve(case));
    let mut yardstick = None;
    for method in METHODS {
        match (method.predict)(case) {
            Ok(prediction) => {
                // The path is traced for judging only once, and only if there is something to judge by.
                let judge = (!thresholds.is_empty())
                    .then(|| yardstick.get_or_insert_with(|| yardstick_of(case, &comparison.fem)));
                let validity = match judge {
                    None => Vec::new(),
                    Some(Ok(yardstick)) => yardstick.judge(&prediction.cubic, thresholds),
                    Some(Err(reason)) => Validity::all(thresholds, &Outcome::NotSolved { reason: reason.clone() }),
                };
                comparison.methods.push(method_result(method, &prediction, &comparison.fem, validity));
            }
            Err(why) => comparison.not_covered.push(Uncovered { id: method.id, reason: why.to_string() }),
        }
    }
    comparison
}

fn yardstick_of<'a>(case: &'a Case, fem: &Solution) -> Result<Yardstick<'a>, String> {
    let farthest = farthest_deflection(fem).ok_or("the case has no deflected state")?;
    let nearest = fem.path.iter().filter(|[w, _]| w * farthest > 0.0).min_by(|a, b| a[0].abs().total_cmp(&b[0].abs()));
    Yardstick::new(case, nearest.is_some_and(|[_, load]| *load < 0.0), farthest.abs())
        .map_err(|failure| failure.to_string())
}
