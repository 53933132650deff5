//! A case by finite elements and by every method that covers it.

use crate::converged::Converged;
use crate::estimate::Estimate;
use crate::inform::informed;
use crate::near_miss::is_near_miss;
use crate::roots::{bisect, relative, steps_to};
use crate::signs;
use crate::validity::{Outcome, Validity};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Curve, Method, NotCovered, Prediction, State};
use axishell_fem::{PathPoint, Solution, Warning, solve};
use axishell_model::{Case, significant};
use schemars::JsonSchema;
use serde::Serialize;

/// A method at one deflection of the finite-element solution. An error is `None` where the load it
/// divides by is zero or unknown.
#[derive(Debug, Clone, Serialize, JsonSchema)]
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
    /// The w/h of the first point outside the formula's own domain, and the condition that it breaks.
    pub leaves_domain: Option<(f64, String)>,
}

/// A method that does not cover the case.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Uncovered {
    /// Its name in files.
    pub id: &'static str,
    /// Why not.
    pub reason: String,
    /// Whether one change to the case, other than of its shape, would have it covered.
    pub is_near_miss: bool,
    /// The symbol of a formula file that has no value; empty for the expression itself.
    #[serde(skip)]
    #[doc(hidden)]
    pub symbol: Option<String>,
}

impl Uncovered {
    fn new(method: &Method, case: &Case, why: NotCovered) -> Self {
        Self {
            id: method.id,
            reason: why.to_string(),
            is_near_miss: is_near_miss(method, case, &why),
            symbol: why.symbol,
        }
    }
}

/// The finite-element solution beside the formulas.
#[derive(Debug, Clone)]
pub struct Assessed {
    /// The reference solution.
    pub fem: Solution,
    /// The methods that cover the case.
    pub methods: Vec<Assessment>,
    /// The formulas for other figures that do.
    pub estimates: Vec<Estimate>,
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

/// The deflections of the points, and enough others on the way to each end to find where a formula fails.
fn deflections_to_try(fem: &Solution) -> impl Iterator<Item = f64> + '_ {
    let own = || fem.points.iter().map(|point| point.deflection);
    let ends = [own().fold(0.0, f64::min), own().fold(0.0, f64::max)];
    ends.into_iter().filter(|end| *end != 0.0).flat_map(|end| steps_to(end, 120)).chain(own())
}

/// A method's curve, unless it has no value somewhere on the case's path.
fn finite_prediction(method: &Method, case: &Case, fem: &Solution) -> Result<Prediction, NotCovered> {
    let prediction = method.predict(case)?;
    match deflections_to_try(fem).find(|&w| !method.is_hard_coded() && !prediction.curve.load(w).is_finite()) {
        Some(w) => {
            let cause = method.applied(case)?.failure_clause(State { deflection: w, load_factor: 0.0 });
            let reason = format!("the formula's value is not finite at w = {} mm{cause}", significant(w, 4));
            Err(NotCovered::of_symbol("", reason))
        }
        None => Ok(prediction),
    }
}

/// Where a curve first leaves its formula's own domain.
fn leaves_domain(method: &Method, case: &Case, curve: &Curve, fem: &Solution) -> Option<(f64, String)> {
    let applied = method.applied(case).ok()?;
    let broken = |w: f64| applied.broken_condition(State { deflection: w, load_factor: curve.load(w) });
    let outside = deflections_to_try(fem).find(|&w| broken(w).is_some())?;
    let edge = bisect(0.0, outside, 40, |w| broken(w).is_some());
    Some((edge.abs() / case.meridian.thickness(), broken(outside)?.into()))
}

/// A warning for each of the user's formulas whose signs look wrong.
fn sign_warnings(case: &Case, assessed: &Assessed) -> Vec<Warning> {
    let methods = assessed.methods.iter().map(|assessment| &assessment.method);
    let curves = methods.map(|method| (method.id, signs::of_curve(method, case, &assessed.fem)));
    let estimates =
        assessed.estimates.iter().map(|estimate| (estimate.id, signs::of_estimate(estimate, case, &assessed.fem)));
    curves.chain(estimates).filter_map(|(id, doubt)| Some(Warning::of_formula(format!("`{id}`: {}", doubt?)))).collect()
}

/// Solves a case, and judges each method that covers it up to the case's largest deflection.
pub fn assess(case: &Case, methods: &[Method], thresholds: &[f64]) -> Assessed {
    let case = &*informed(case, methods);
    let mut assessed =
        Assessed { fem: solve(case), methods: Vec::new(), estimates: Vec::new(), not_covered: Vec::new() };
    let mut converged = Converged::at(assessed.fem.points.iter().map(|point| point.deflection).collect());
    let mut predictions: Vec<Prediction> = Vec::new();

    for method in methods {
        let fem = &assessed.fem;
        let added = match method.quantity() {
            Some(quantity) => Estimate::new(method, quantity, case, fem).map(|own| assessed.estimates.push(own)),
            None => finite_prediction(method, case, fem).map(|prediction| {
                let (curve, pairs) =
                    (prediction.curve.clone(), fem.points.iter().zip(converged.load_factors(&prediction)));
                let points = pairs.map(|(fem, converged)| method_point(&curve, fem, converged)).collect();
                let leaves_domain = leaves_domain(method, case, &curve, fem);
                assessed.methods.push(Assessment {
                    method: method.clone(),
                    curve,
                    points,
                    validity: Vec::new(),
                    leaves_domain,
                });
                predictions.push(prediction);
            }),
        };
        assessed.not_covered.extend(added.err().map(|why| Uncovered::new(method, case, why)));
    }

    let doubts = sign_warnings(case, &assessed);
    assessed.fem.warnings.extend(doubts);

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
    let origin = assessed.fem.preloaded.as_ref().map_or(0.0, |rest| rest.deflection);
    let travels = assessed.fem.points.iter().map(|point| point.deflection - origin).filter(|travel| *travel != 0.0);
    let farthest = travels.max_by(|a, b| a.abs().total_cmp(&b.abs())).ok_or("the case has no deflected state")?;
    let on_that_side = assessed.fem.path.iter().filter(|[w, load]| (w - origin) * farthest > 0.0 && *load != 0.0);
    let nearest = on_that_side.min_by(|a, b| (a[0] - origin).abs().total_cmp(&(b[0] - origin).abs()));
    let reversed = nearest.is_some_and(|[_, load_factor]| *load_factor < 0.0);

    Yardstick::new(case, reversed, farthest.abs()).map_err(|failure| failure.to_string())
}
