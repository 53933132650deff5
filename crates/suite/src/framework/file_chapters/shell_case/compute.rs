//! Solving a shell case, and everything that its `[reference]` table asks to have beside it.

use super::calculix_check::CalculixCrossCheck;
use super::history_check::HistoryCrossCheck;
use super::measured_set::CaseMeasurements;
use crate::framework::context::Context;
use crate::framework::data::SuiteOwner;
use crate::framework::reference_values::ReferenceValues;
use axishell_analytic::Cubic;
use axishell_analytic::method::{Curve, Equations, METHODS, Method, Prediction};
use axishell_fem::{Solution, solve};
use axishell_input::units::{Dimension, Unit};
use axishell_input::{Document, InputError, KeyError, read_case};
use axishell_model::study::DEFAULT_THRESHOLDS;
use axishell_model::{Case, HistoryStop, PathControl, Theory};
use axishell_report::pages::PrintedCubic;
use axishell_report::results::Comparison;
use axishell_verify::compare::ReferenceCurve;
use axishell_verify::compare::SupplementaryResults;
use axishell_verify::compare::{CaseAssessment, assess};
use serde::Deserialize;

/// The `[reference]` table of a case file, which only the suite reads.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(super) struct ReferenceTable {
    pub(super) description: Option<String>,
    #[serde(rename = "figure")]
    pub(super) reference_values: Vec<ReferenceValues>,
    /// Whether the papers' methods are assessed on the case, as they are on a paper's example.
    assess: bool,
    /// The formulas that are assessed on the case: built-in ones or the suite's, by id, or the suite's by path.
    formulas: Vec<String>,
    /// Whether the case is cross-checked with CalculiX.
    calculix: bool,
    /// Whether the case stands for its paper on the front page.
    pub(super) headline: bool,
    /// The coefficients of a cubic in the deflection in mm, as a paper prints them, and the unit of its pressure.
    printed_cubic: Option<([f64; 3], String)>,
}

impl ReferenceTable {
    /// Lists the methods to assess on the case.
    fn methods(&self, context: &Context<'_>) -> Result<Vec<Method>, InputError> {
        let papers = if self.assess { METHODS } else { &[] };
        let named = self.named_methods(context)?;
        let is_wanted = |method: &Method| papers.iter().chain(&named).any(|wanted| wanted.id == method.id);
        Ok(context.catalogue.known_methods(&[]).into_iter().filter(is_wanted).collect())
    }

    fn named_methods(&self, context: &Context<'_>) -> Result<Vec<Method>, InputError> {
        let method = |name: &String| context.catalogue.method_named(context.file(), "reference.formulas", name);
        self.formulas.iter().map(method).collect()
    }

    /// Fails if a formula that the table names does not cover the case, since it would then have no row.
    fn require_coverage(&self, context: &Context<'_>, assessment: &CaseAssessment) -> Result<(), InputError> {
        let named = self.named_methods(context)?;
        match assessment.not_covered.iter().find(|uncovered| named.iter().any(|method| method.id == uncovered.id)) {
            Some(uncovered) => {
                let problem = format!("`{}` does not cover this case: {}", uncovered.id, uncovered.reason);
                Err(context.error_at("reference.formulas", problem, "remove it, or change the case"))
            }
            None => Ok(()),
        }
    }

    /// Converts the printed cubic, if there is one, to the case's load factor against the deflection in mm.
    fn printed_cubic(&self, case: &Case) -> Result<Option<Cubic>, KeyError> {
        let Some(([linear, quadratic, cubic], unit)) = &self.printed_cubic else { return Ok(None) };
        let unit_size = Unit::factor_of(unit, Dimension::STRESS)
            .map_err(|error| KeyError::new("reference.printed_cubic", error, "correct the unit"))?;
        Ok(Some(Cubic::new(*linear, *quadratic, *cubic).rescaled(1.0, unit_size / case.load.pressure)))
    }
}

/// A shell case, with its solution and all that it is compared with.
pub(crate) struct ShellCaseChapter {
    pub(super) document: Document,
    pub(super) case: Case,
    pub(super) reference: ReferenceTable,
    /// The finite-element solution, and each method beside it.
    pub(super) assessment: CaseAssessment,
    /// The further states that the page's figures draw.
    pub(super) supplementary: SupplementaryResults,
    /// The assessment as the JSON of `axishell compare`, into which the reference values point.
    pub(super) result: serde_json::Value,
    /// The case in the shallow theory, if one of the methods solves those same equations.
    pub(super) shallow_solution: Option<Solution>,
    pub(super) calculix: Option<CalculixCrossCheck>,
    /// The cross-check of a plastic case, in place of `calculix`.
    pub(super) history_check: Option<HistoryCrossCheck>,
    /// The cubic that the paper prints for this case, and how far it holds.
    pub(super) printed: Option<PrintedCubic>,
    pub(super) measured_sets: Vec<CaseMeasurements>,
    pub(super) owner: SuiteOwner,
}

pub(super) fn compute(context: &Context<'_>) -> Result<ShellCaseChapter, InputError> {
    let document = context.file().document.clone();
    let case = read_case(&document)?;
    let reference: ReferenceTable = match document.section("reference") {
        Some(section) => section.deserialize()?,
        None => ReferenceTable::default(),
    };

    let assessment = assess(&case, &reference.methods(context)?, &DEFAULT_THRESHOLDS);
    reference.require_coverage(context, &assessment)?;
    let measured_sets = CaseMeasurements::read_all(context)?;
    let [checks_elastic, checks_plastic] =
        [false, true].map(|is_plastic| reference.calculix && case.is_plastic() == is_plastic);
    let calculix = checks_elastic.then(|| CalculixCrossCheck::compute(context, &case, &assessment.fem)).transpose()?;
    let history_check =
        checks_plastic.then(|| HistoryCrossCheck::compute(context, &case, &assessment.fem)).transpose()?;
    let printed_cubic = reference.printed_cubic(&case).map_err(|error| document.locate(error))?;

    Ok(ShellCaseChapter {
        supplementary: SupplementaryResults::compute(&case, &assessment),
        result: serde_json::to_value(Comparison::new(assessment.clone(), None)).unwrap_or_default(),
        shallow_solution: assessment.shallow_method().map(|_| solve_in_shallow_theory(&case, &assessment.fem)),
        printed: printed_cubic
            .map(|cubic| assess_printed_cubic(&case, &assessment, cubic))
            .transpose()
            .map_err(|error| document.locate(error))?,
        document,
        case,
        reference,
        assessment,
        calculix,
        history_check,
        measured_sets,
        owner: context.data.owner,
    })
}

/// Solves a case in the shallow theory, to a tolerance well below that of the check against collocation.
fn solve_in_shallow_theory(case: &Case, solution: &Solution) -> Solution {
    // The collocation is elastic, and is made at the deflections of the solution's states.
    let deflections = || solution.points.iter().map(|state| HistoryStop::Deflection(state.deflection)).collect();
    let stop = if case.is_plastic() { PathControl::History(deflections()) } else { case.analysis.stop.clone() };
    let mut shallow = case.elastic().with_theory(Theory::Shallow).path_to(stop);
    shallow.analysis.tolerance = 1e-8;
    solve(&shallow)
}

/// Finds how far a paper's printed cubic holds.
fn assess_printed_cubic(case: &Case, assessment: &CaseAssessment, cubic: Cubic) -> Result<PrintedCubic, KeyError> {
    let error = |problem: String| KeyError::new("reference.printed_cubic", problem, "check the case's stopping rule");
    let farthest = assessment.farthest_deflection().ok_or_else(|| error("it needs a deflected state".into()))?;
    let mut reference_curve =
        ReferenceCurve::trace(case, false, farthest.abs()).map_err(|failure| error(failure.to_string()))?;

    let prediction = Prediction { curve: Curve::Cubic(cubic), equations: Equations::Solved };
    Ok(PrintedCubic { cubic, validity: reference_curve.validity(&prediction, &DEFAULT_THRESHOLDS) })
}
