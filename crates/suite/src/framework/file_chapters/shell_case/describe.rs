//! The page of a shell case, and what a paper's example contributes to the front page.

use super::compute::ShellCaseChapter;
use super::measured_set::CaseMeasurements;
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::{row_tables, source_list};
use axishell_model::Case;
use axishell_report::document::Page;
use axishell_report::pages::{CaseNotes, PrintedCubic, case_page};
use axishell_report::sentence::validity::outcome_clause;
use axishell_report::sentence::{format_number, percent, signed_percent};
use axishell_verify::compare::MethodAssessment;

/// The index of 5% among the default thresholds of error.
const FIVE_PERCENT_INDEX: usize = 1;

pub(super) fn page(chapter: &ShellCaseChapter, context: &Context<'_>, rows: &[Row]) -> Page {
    let ShellCaseChapter { case, reference, assessment, measured_sets, .. } = chapter;
    let notes = CaseNotes {
        description: reference.description.clone(),
        references: source_list(rows),
        rows: row_tables(rows).into(),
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

/// Reports the experiments of any paper's example. The headline example also gives its error, its range and its figure.
pub(super) fn findings(chapter: &ShellCaseChapter, page: &Page) -> Vec<Finding> {
    let Some(method) = chapter.assessment.methods.first() else { return Vec::new() };
    let Some(topic) = Topic::of_method(method.method.id) else { return Vec::new() };
    let verdict = |text: String| topic.sentence(ParagraphKind::Verdict, text);

    let mut findings = Vec::new();
    if chapter.reference.headline {
        let range = range_sentence(&page.name, method, chapter.printed.as_ref());
        findings.extend(error_sentence(&page.name, &chapter.case, method).map(verdict));
        findings.extend(range.map(|text| topic.sentence(ParagraphKind::SafeRange, text)));
        findings.extend(topic.figure_from(page, "characteristic"));
    }
    findings.extend(chapter.measured_sets.iter().filter_map(|set| bias_sentence(&page.name, set)).map(verdict));
    findings
}

/// States a method's error at the last deflection, and how little of it is due to the method's equations.
fn error_sentence(case_name: &str, case: &Case, method: &MethodAssessment) -> Option<String> {
    let last = method.points.last()?;
    Some(format!(
        "On {case_name} at w/h = {}, the formula's load is off by {}, while its own equations, solved fully, are \
         within {} of the shell.",
        format_number(last.deflection.abs() / case.meridian.min_thickness()),
        signed_percent(last.error?),
        percent(last.model_error?.abs()),
    ))
}

/// States how far the recomputed cubic, and the printed one, stay within 5%.
fn range_sentence(case_name: &str, method: &MethodAssessment, printed: Option<&PrintedCubic>) -> Option<String> {
    let recomputed = outcome_clause(method.validity.get(FIVE_PERCENT_INDEX)?);
    let printed = match printed.and_then(|printed| printed.validity.get(FIVE_PERCENT_INDEX)) {
        Some(validity) => format!(", and the printed one {}", outcome_clause(validity)),
        None => String::new(),
    };
    Some(format!("On {case_name}, the cubic as we recompute it is {recomputed}{printed}."))
}

/// States how far a set of readings lies from the shell on average.
fn bias_sentence(case_name: &str, set: &CaseMeasurements) -> Option<String> {
    let bias = set.agreement.statistics.bias?;
    let subject = if set.agreement.points.len() == 1 { "point" } else { "mean of the points" };
    let side = if bias < 0.0 { "below" } else { "above" };
    Some(format!("On {case_name}, the {subject} {} lies {} {side} the shell.", set.kind.name(), percent(bias.abs())))
}
