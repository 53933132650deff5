//! A case by finite elements and by every method that covers it.

use crate::converged::Converged;
use crate::roots::relative;
use crate::validity::{Outcome, Validity};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Curve, Method, Prediction};
use axishell_fem::{PathPoint, Solution, solve};
use axishell_model::Case;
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

/// A method that covers the case, and how well.
#[derive(Debug, Clone)]
pub struct Assessment {
    /// The method.
    pub method: Method,
    /// Its load factor against the deflection.
    pub curve: Curve,
    /// One for each finite-element point.
    pub points: Vec<MethodPoint>,
    /// How far it holds, for each threshold.
    pub validity: Vec<Validity>,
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
#[derive(Debug, Clone)]
pub struct Assessed {
    /// The reference solution.
    pub fem: Solution,
    /// The methods that cover the case.
    pub methods: Vec<Assessment>,
    /// The others.
    pub not_covered: Vec<Uncovered>,
}

impl Assessed {
    /// The first method, if any, whose converged loads are those of the part's own shallow-shell equations.
    pub fn shallow_method(&self) -> Option<&Assessment> {
        self.methods.iter().find(|assessment| assessment.method.has_shallow_equations)
    }

    /// The methods whose curves do not lie on that of another one here.
    pub fn distinct_methods(&self) -> impl Iterator<Item = &Assessment> {
        let is_here = |id: &str| self.methods.iter().any(|other| other.method.id == id);
        self.methods.iter().filter(move |assessment| !assessment.method.lies_on.is_some_and(is_here))
    }

    /// The deflection of largest magnitude among the points, unless none is deflected.
    pub fn farthest_deflection(&self) -> Option<f64> {
        let deflections = self.fem.points.iter().map(|point| point.deflection);
        deflections.max_by(|a, b| a.abs().total_cmp(&b.abs())).filter(|w| *w != 0.0)
    }
}

fn method_point(curve: &Curve, fem: &PathPoint, converged: Option<f64>) -> MethodPoint {
    let load_factor = curve.load(fem.deflection);
    MethodPoint {
        deflection: fem.deflection,
        load_factor,
        error: relative(load_factor, fem.load_factor),
        converged_load_factor: converged,
        truncation_error: converged.and_then(|converged| relative(load_factor, converged)),
        model_error: converged.and_then(|converged| relative(converged, fem.load_factor)),
    }
}

/// Solves a case, and judges each method that covers it up to the case's largest deflection.
pub fn assess(case: &Case, methods: &[Method], thresholds: &[f64]) -> Assessed {
    let mut assessed = Assessed { fem: solve(case), methods: Vec::new(), not_covered: Vec::new() };
    let mut converged = Converged::at(assessed.fem.points.iter().map(|point| point.deflection).collect());
    let mut predictions: Vec<Prediction> = Vec::new();

    for &method in methods {
        match (method.predict)(case) {
            Ok(prediction) => {
                let pairs = assessed.fem.points.iter().zip(converged.load_factors(&prediction));
                let points = pairs.map(|(fem, converged)| method_point(&prediction.curve, fem, converged)).collect();
                assessed.methods.push(Assessment {
                    method,
                    curve: prediction.curve.clone(),
                    points,
                    validity: Vec::new(),
                });
                predictions.push(prediction);
            }
            Err(why) => assessed.not_covered.push(Uncovered { id: method.id, reason: why.to_string() }),
        }
    }

    if !thresholds.is_empty() && !assessed.methods.is_empty() {
        let mut yardstick = yardstick_of(case, &assessed);
        for (assessment, prediction) in assessed.methods.iter_mut().zip(&predictions) {
            assessment.validity = match &mut yardstick {
                Ok(yardstick) => yardstick.judge(prediction, thresholds),
                Err(reason) => Validity::all(thresholds, &Outcome::NotSolved { reason: reason.clone() }),
            };
        }
    }
    assessed
}

/// The characteristic out to the farthest point, under whichever sense of the load leads there.
fn yardstick_of<'a>(case: &'a Case, assessed: &Assessed) -> Result<Yardstick<'a>, String> {
    let farthest = assessed.farthest_deflection().ok_or("the case has no deflected state")?;
    let on_that_side = assessed.fem.path.iter().filter(|[w, _]| w * farthest > 0.0);
    let nearest = on_that_side.min_by(|a, b| a[0].abs().total_cmp(&b[0].abs()));
    let reversed = nearest.is_some_and(|[_, load_factor]| *load_factor < 0.0);

    Yardstick::new(case, reversed, farthest.abs()).map_err(|failure| failure.to_string())
}
