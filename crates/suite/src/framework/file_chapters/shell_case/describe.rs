//! The page of a shell case, and what it contributes to the front page.

use super::compute::ShellCaseChapter;
use super::measured_set::{CaseMeasurements, measured_quantity, reading_pairs};
use crate::framework::context::Context;
use crate::framework::data::SuiteOwner;
use crate::framework::finding::{Basis, Caveat, Finding, FormulaEvidence, TestSummary};
use crate::framework::page_group::PageGroup;
use crate::framework::paper_summary::{PaperFinding, PaperId};
use crate::framework::reference::ReferenceKind;
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_analytic::method::Method;
use axishell_model::Case;
use axishell_model::study::DEFAULT_THRESHOLDS;
use axishell_report::document::Page;
use axishell_report::pages::{CaseNotes, PartKind, case_page};
use axishell_report::sentence::validity::outcome_clause;
use axishell_report::sentence::{percent, rounded_down, signed_percent, stated_percent};
use axishell_verify::compare::{Estimate, MethodAssessment};

/// The index of 5% among the default thresholds of error.
const FIVE_PERCENT_INDEX: usize = 1;

pub(super) fn page(chapter: &ShellCaseChapter, context: &Context<'_>, rows: &[Row]) -> Page {
    let ShellCaseChapter { case, reference, assessment, measured_sets, .. } = chapter;
    let mut checks = Page::default();
    append_rows(&mut checks, rows);

    let notes = CaseNotes {
        description: reference.description.clone(),
        checks: checks.blocks,
        printed: chapter.printed.clone(),
        published: reference
            .reference_values
            .iter()
            .filter_map(|table| table.published_curve(&assessment.fem))
            .collect(),
        measured: measured_sets.iter().zip(1..).map(|(set, number)| set.for_page(number)).collect(),
    };
    let mut page = case_page(context.name, case, assessment, &chapter.supplementary, &notes, &context.options.units);
    page.inputs.push(chapter.document.source());
    page.inputs.extend(measured_sets.iter().flat_map(CaseMeasurements::inputs));
    page
}

pub(super) fn group(chapter: &ShellCaseChapter) -> PageGroup {
    let (assessment, solution) = (&chapter.assessment, &chapter.assessment.fem);
    if !(assessment.methods.is_empty() && assessment.estimates.is_empty()) {
        PageGroup::SingleParts
    } else if chapter.case.is_plastic() {
        PageGroup::PlasticBenchmarks
    } else if solution.points.iter().any(|state| !state.frequencies.is_empty()) {
        PageGroup::VibrationBenchmarks
    } else if solution.buckling.is_some() || !solution.limit_points.is_empty() {
        PageGroup::BucklingBenchmarks
    } else {
        PageGroup::StaticBenchmarks
    }
}

/// Reports each formula and each set of tests. Chen's headline example also gives the verdict on his cubic.
pub(super) fn findings(chapter: &ShellCaseChapter, page: &Page) -> Vec<Finding> {
    let ShellCaseChapter { case, assessment, measured_sets, .. } = chapter;
    let curves = assessment.methods.iter().filter_map(|assessed| curve_evidence(case, assessed));
    let scalars = assessment.estimates.iter().filter_map(|estimate| scalar_evidence(case, estimate));
    let mut findings: Vec<Finding> =
        curves.chain(scalars).map(|evidence| Finding::Formula(Box::new(evidence))).collect();
    findings.extend(measured_sets.iter().filter_map(|set| test_summary(case, set)).map(Finding::Test));

    if chapter.reference.headline && chapter.owner == SuiteOwner::Axishell {
        let verdict = headline(chapter).map(PaperFinding::Headline);
        let on_chen = verdict.into_iter().chain(PaperId::figure_from(page, "characteristic"));
        findings.extend(on_chen.map(|finding| Finding::Paper(PaperId::Chen, finding)));
    }
    findings
}

fn evidence(case: &Case, method: &Method, range: String, error: f64) -> FormulaEvidence {
    FormulaEvidence {
        method: method.clone(),
        basis: Basis::SinglePart,
        part: case.clone(),
        bound: DEFAULT_THRESHOLDS[FIVE_PERCENT_INDEX],
        range: vec![range],
        parts: vec!["this one part".into()],
        caveats: vec![Caveat::NotSearched],
        errors: vec![error],
    }
}

fn curve_evidence(case: &Case, assessed: &MethodAssessment) -> Option<FormulaEvidence> {
    let errors = assessed.points.iter().filter_map(|point| point.error);
    let worst_error = errors.max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
    Some(evidence(case, &assessed.method, outcome_clause(assessed.validity.get(FIVE_PERCENT_INDEX)?), worst_error))
}

fn scalar_evidence(case: &Case, estimate: &Estimate) -> Option<FormulaEvidence> {
    let bound = DEFAULT_THRESHOLDS[FIVE_PERCENT_INDEX];
    let error = estimate.error.filter(|_| estimate.beyond_the_model.is_none())?;
    let range = format!("{} {}", if error.abs() <= bound { "within" } else { "not within" }, stated_percent(bound));
    Some(evidence(case, &estimate.method, range, error))
}

/// Sums up a set of readings. `None` if they are not from a test.
fn test_summary(case: &Case, set: &CaseMeasurements) -> Option<TestSummary> {
    let reservation = match set.kind {
        ReferenceKind::Measured => None,
        ReferenceKind::Inferred => Some("Inferred from a sentence of the source, so it validates nothing."),
        _ => return None,
    };
    Some(TestSummary {
        subject: case.title.clone(),
        quantity: measured_quantity(&set.agreement).into(),
        pairs: reading_pairs(&set.agreement).collect(),
        reservation,
        validated_kinds: set.agreement.points.first().map(|_| PartKind::of(case)).into_iter().collect(),
    })
}

/// States how far the first method holds, its error at the last deflection, and how little of that is its model's.
fn headline(chapter: &ShellCaseChapter) -> Option<String> {
    let assessed = chapter.assessment.methods.first()?;
    let last = assessed.points.last()?;
    Some(format!(
        "On {}, the cubic is {}, and {} off at w/h = {}. That error comes from stopping the iteration early: solved \
         fully, the paper's equations are within {} there.",
        chapter.case.title,
        outcome_clause(assessed.validity.get(FIVE_PERCENT_INDEX)?),
        signed_percent(last.error?),
        rounded_down(last.deflection.abs() / chapter.case.meridian.min_thickness()),
        percent(last.model_error?.abs()),
    ))
}
