//! The shell's answers in one cell, kept so that many variants of a formula can be tried against them.

use super::figure_cell::Samples;
use crate::inform::informed;
use crate::signs::{SignDoubt, doubt};
use crate::yardstick::Yardstick;
use axishell_analytic::method::{Applied, Method};
use axishell_model::Case;
use axishell_model::formula::Formula;
use axishell_model::study::Study;
use std::sync::Arc;

/// Deflections of each curve at which a formula is tried.
const DEFLECTIONS: usize = 16;

/// What the shell gives for one part under one sense of the load.
enum Truth {
    /// [deflection, load factor].
    Curve(Vec<[f64; 2]>),
    Figures(Samples),
}

/// One cell of a study under one sense of the load, solved up to where the model ends.
pub(crate) struct SolvedPart {
    /// Its value on each axis.
    pub(crate) parameters: Vec<f64>,
    case: Case,
    truth: Truth,
}

impl SolvedPart {
    /// Solves a case for what a method gives. `offset` moves the deflections by that share of their spacing.
    pub(crate) fn new(
        study: &Study,
        method: &Method,
        case: &Case,
        parameters: &[f64],
        reversed: bool,
        offset: f64,
    ) -> Result<Self, String> {
        let case = informed(case, std::slice::from_ref(method)).into_owned();
        let applied = method.applied(&case).map_err(|why| why.to_string())?;
        let (truth, end) = match method.quantity() {
            Some(quantity) => {
                let samples = Samples::new(method, quantity, &case, reversed, study.max_deflection_ratio)?;
                let end = samples.end;
                (Truth::Figures(samples), end)
            }
            None => {
                applied.curve().map_err(|why| why.to_string())?;
                let travel = study.max_deflection_ratio * case.meridian.thickness();
                let yardstick = Yardstick::new(&case, reversed, travel).map_err(|why| why.to_string())?;
                let shares = (0..=DEFLECTIONS).map(|i| ((i as f64 - offset) / DEFLECTIONS as f64).max(1e-3));
                (Truth::Curve(yardstick.within_the_model(shares)), yardstick.model_end())
            }
        };

        if end.is_some_and(|end| end.deflection_ratio == 0.0) {
            return Err("the model does not describe the part".into());
        }
        Ok(Self { parameters: parameters.to_vec(), case, truth })
    }

    fn errors_of(&self, applied: Applied) -> Option<Vec<f64>> {
        let errors = match &self.truth {
            Truth::Figures(samples) => samples.errors(&applied),
            Truth::Curve(points) => {
                let curve = applied.curve().ok()?;
                points.iter().map(|[w, load]| curve.load(*w) / load - 1.0).collect()
            }
        };
        errors.iter().all(|error| error.is_finite()).then_some(errors)
    }

    /// A formula's signed errors, unless it lacks a value somewhere.
    pub(crate) fn errors(&self, formula: &Arc<Formula>) -> Option<Vec<f64>> {
        self.errors_of(Applied::new(formula.clone(), &self.case).ok()?)
    }

    /// Whether a formula would fit this part far better with other signs.
    pub(crate) fn sign_doubt(&self, method: &Method) -> Option<SignDoubt> {
        doubt(method, &self.case, |applied| self.errors_of(applied))
    }
}
