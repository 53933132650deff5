//! What a paper's example tells the front page.

use crate::finding::{Finding, Part, Topic};
use axishell_model::Case;
use axishell_report::content::Page;
use axishell_report::pages::{CaseNotes, MeasuredSet};
use axishell_report::sentence::validity::clause;
use axishell_report::sentence::{percent, signed_percent, words};
use axishell_verify::compare::{Assessed, Assessment};

/// The index of 5% among the default thresholds.
const MIDDLE: usize = 1;

fn split_error(page: &Page, case: &Case, assessment: &Assessment) -> Option<String> {
    let last = assessment.points.last()?;
    Some(format!(
        "On {} at w/h = {}, the formula's load is off by {}, while its own equations, solved fully, are within {} of the shell.",
        page.name,
        words(last.deflection.abs() / case.meridian.thickness()),
        signed_percent(last.error?),
        percent(last.model_error?.abs()),
    ))
}

fn range(page: &Page, assessment: &Assessment, notes: &CaseNotes) -> Option<String> {
    let printed = notes.printed.as_ref().and_then(|printed| printed.validity.get(MIDDLE));
    let printed = printed.map_or(String::new(), |validity| format!(", and the printed one {}", clause(validity)));
    Some(format!(
        "On {}, the cubic as we recompute it is {}{printed}.",
        page.name,
        clause(assessment.validity.get(MIDDLE)?)
    ))
}

fn experiment(page: &Page, set: &MeasuredSet) -> Option<String> {
    let bias = set.agreement.statistics.bias?;
    let subject = if set.agreement.points.len() == 1 { "point" } else { "mean of the points" };
    let side = if bias < 0.0 { "below" } else { "above" };
    Some(format!("On {}, the {subject} {} lies {} {side} the shell.", page.name, set.kind, percent(bias.abs())))
}

/// Any example reports its experiments. The headline one also gives its error, its range and its figure.
pub(crate) fn findings(
    page: &Page,
    case: &Case,
    assessed: &Assessed,
    notes: &CaseNotes,
    is_headline: bool,
) -> Vec<Finding> {
    let Some(assessment) = assessed.methods.first() else { return Vec::new() };
    let Some(topic) = Topic::of_method(assessment.method.id) else { return Vec::new() };

    let mut findings = Vec::new();
    if is_headline {
        findings.extend(split_error(page, case, assessment).map(|text| topic.says(Part::Verdict, text)));
        findings.extend(range(page, assessment, notes).map(|text| topic.says(Part::Range, text)));
        findings.extend(topic.shows(page, "characteristic"));
    }
    let experiments = notes.measured.iter().filter_map(|set| experiment(page, set));
    findings.extend(experiments.map(|text| topic.says(Part::Verdict, text)));
    findings
}
