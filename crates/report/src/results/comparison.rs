//! The result of `compare`.

use super::Validation;
use crate::sentence::validity::method_verdict;
use axishell_analytic::method::Curve;
use axishell_fem::Solution;
use axishell_verify::compare::{CaseAssessment, Estimate, MethodAssessment, MethodPoint, Uncovered, Validity};
use schemars::JsonSchema;
use serde::Serialize;

/// The finite-element solution of a case, and every formula beside it.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Comparison {
    /// The finite-element solution, against which the formulas are judged.
    pub fem: Solution,
    /// The methods for the load–deflection curve that cover the case.
    pub methods: Vec<MethodResult>,
    /// The formulas for a scalar result, such as a spring rate or a buckling load, that cover the case.
    pub estimates: Vec<Estimate>,
    /// The methods that do not cover the case, each with the reason.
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
    pub fn new(assessment: CaseAssessment, measured: Option<Validation>) -> Self {
        let farthest_deflection = assessment.farthest_deflection().unwrap_or(1.0);
        let methods = assessment.methods.into_iter().map(|method| MethodResult::new(method, farthest_deflection));
        Self {
            fem: assessment.fem,
            methods: methods.collect(),
            estimates: assessment.estimates,
            not_covered: assessment.not_covered,
            measured,
            computed: None,
        }
    }
}

/// One method's load–deflection curve beside the finite elements, and its range of validity.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct MethodResult {
    /// The method's name in files and on the command line.
    pub id: &'static str,
    /// The method's name in reports.
    pub name: &'static str,
    /// The coefficients of w, w² and w³ in the method's load factor, with w in mm. If the method is not a cubic, they
    /// are those of the cubic that meets it at one, two and three thirds of the largest deflection.
    pub coefficients: [f64; 3],
    /// Whether the method is exactly the cubic of `coefficients`.
    pub is_cubic: bool,
    /// The method's load and errors at the deflection of each finite-element point.
    pub points: Vec<MethodPoint>,
    /// How far the method holds, for each threshold.
    pub validity: Vec<Validity>,
    /// The range of validity in a sentence.
    pub verdict: String,
}

impl MethodResult {
    fn new(assessment: MethodAssessment, farthest_deflection: f64) -> Self {
        Self {
            id: assessment.method.id,
            name: assessment.method.name,
            coefficients: assessment.curve.as_cubic(farthest_deflection).coefficients(),
            is_cubic: matches!(assessment.curve, Curve::Cubic(_)),
            verdict: method_verdict(&assessment),
            points: assessment.points,
            validity: assessment.validity,
        }
    }
}
