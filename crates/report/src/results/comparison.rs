//! The result of `compare`.

use super::Validation;
use crate::sentence;
use axishell_analytic::method::Curve;
use axishell_fem::Solution;
use axishell_verify::compare::{Assessed, Assessment, MethodPoint, Uncovered};
use axishell_verify::estimate::Estimate;
use axishell_verify::validity::Validity;
use schemars::JsonSchema;
use serde::Serialize;

/// The finite-element solution beside the formulas.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Comparison {
    /// The reference solution.
    pub fem: Solution,
    /// The methods that cover the case.
    pub methods: Vec<MethodResult>,
    /// The formulas for other figures that do, such as a spring rate or a buckling load.
    pub estimates: Vec<Estimate>,
    /// The others.
    pub not_covered: Vec<Uncovered>,
    /// The comparison with measurements, if any were given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub measured: Option<Validation>,
    /// The comparison with another computation's table, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub computed: Option<Validation>,
}

impl Comparison {
    #[doc(hidden)]
    pub fn new(assessed: Assessed, measured: Option<Validation>) -> Self {
        let reach = assessed.farthest_deflection().unwrap_or(1.0);
        let methods = assessed.methods.into_iter().map(|assessment| MethodResult::new(assessment, reach)).collect();
        Self {
            fem: assessed.fem,
            methods,
            estimates: assessed.estimates,
            not_covered: assessed.not_covered,
            measured,
            computed: None,
        }
    }
}

/// A method that covers the case.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MethodResult {
    /// Its name in files.
    pub id: &'static str,
    /// Its name in reports.
    pub name: &'static str,
    /// The coefficients of w, w² and w³ in its load factor. For a formula that is no cubic, those of
    /// the cubic that meets it at the thirds of the largest deflection.
    pub coefficients: [f64; 3],
    /// Whether the formula is that cubic.
    pub is_cubic: bool,
    /// One for each finite-element point.
    pub points: Vec<MethodPoint>,
    /// How far it holds, for each threshold.
    pub validity: Vec<Validity>,
    /// The same in a sentence.
    pub verdict: String,
}

impl MethodResult {
    fn new(assessment: Assessment, reach: f64) -> Self {
        Self {
            id: assessment.method.id,
            name: assessment.method.name,
            coefficients: assessment.curve.as_cubic(reach).coefficients(),
            is_cubic: matches!(assessment.curve, Curve::Cubic(_)),
            verdict: sentence::validity::verdict(&assessment),
            points: assessment.points,
            validity: assessment.validity,
        }
    }
}
