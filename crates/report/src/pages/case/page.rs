//! The sections of a shell's page, in order: problem, reference, model, results, convergence and verdict.

use super::comparison_tables::{NOT_COVERED_TABLE, comparison_tables};
use super::notes::CaseNotes;
use super::solution_tables::solution_tables;
use super::{convergence, cross_waves, curves, fields, model, modes};
use crate::document::{DisplayUnits, Page};
use crate::pages::formula::add_formulas;
use crate::pages::part::{part_drawing, part_tables};
use crate::pages::readings::{MeasuredSet, measured_figures, measured_tables};
use crate::sentence::{estimate, measured, model_limit, stability, validity, warning};
use axishell_model::Case;
use axishell_verify::compare::{CaseAssessment, SupplementaryResults};
use axishell_verify::validation::MethodAgreement;

/// Builds the page of a solved case.
///
/// A user's page opens with its verdict. A page of the verification suite closes with it, above its checks.
pub fn case_page(
    name: &str,
    case: &Case,
    assessment: &CaseAssessment,
    supplementary: &SupplementaryResults,
    notes: &CaseNotes,
    units: &DisplayUnits,
) -> Page {
    let content = CaseContent { case, assessment, supplementary, notes, units };
    let mut page = Page::new(name, &case.title);
    page.inputs.clone_from(&case.tables);

    if notes.is_users_part() {
        content.add_verdict(&mut page);
    }
    content.add_problem(&mut page);
    content.add_reference(&mut page);
    model::add_section(&mut page, case);
    content.add_results(&mut page);
    convergence::add_section(&mut page, case, &assessment.fem, supplementary);
    if !notes.is_users_part() {
        content.add_verdict(&mut page);
    }
    page
}

/// Returns the sentences of a case's verdict: on each set of readings, each formula, stability and the model's limit.
pub fn case_verdicts(case: &Case, assessment: &CaseAssessment, notes: &CaseNotes, units: &DisplayUnits) -> Vec<String> {
    let mut sentences: Vec<String> = notes.measured.iter().flat_map(|set| readings_verdicts(set, assessment)).collect();

    sentences.extend(assessment.methods.iter().map(validity::method_verdict));
    if let Some(printed) = &notes.printed {
        let outcomes = validity::outcome_clauses(&printed.validity);
        sentences.push(format!("Those formulas are recomputed by us. The cubic as the paper prints it: {outcomes}."));
    }
    sentences.extend(assessment.estimates.iter().map(|scalar| estimate::estimate_verdict(case, scalar, units)));

    sentences.extend(stability::stability_verdicts(case, &assessment.fem, units));
    sentences.extend(model_limit::model_limit_verdicts(case, &assessment.fem, units));
    sentences
}

/// Compares a set of readings with the finite elements, and with each method that differs visibly from the others.
fn readings_verdicts(MeasuredSet { agreement, .. }: &MeasuredSet, assessment: &CaseAssessment) -> Vec<String> {
    let is_distinct =
        |method: &&MethodAgreement| assessment.distinct_methods().any(|distinct| distinct.method.id == method.id);
    let methods = agreement.methods.iter().filter(is_distinct);

    let mut sentences = vec![measured::summary(agreement)];
    sentences.extend(methods.filter_map(|method| measured::against_method(agreement, method)));
    sentences
}

/// Everything that a shell's page is built from.
struct CaseContent<'a> {
    case: &'a Case,
    assessment: &'a CaseAssessment,
    supplementary: &'a SupplementaryResults,
    notes: &'a CaseNotes,
    units: &'a DisplayUnits,
}

impl CaseContent<'_> {
    fn add_problem(&self, page: &mut Page) {
        let case = self.case;
        page.add_heading("Problem");
        if let Some(description) = &self.notes.description {
            page.add_paragraph(description);
        }
        page.add_figures([part_drawing(case)]);
        page.add_figures(case.cross_waves.map(|waves| cross_waves::surface_figure(case, &waves)));
        page.add_tables(part_tables(case));
    }

    fn add_reference(&self, page: &mut Page) {
        let CaseAssessment { methods, estimates, .. } = self.assessment;
        page.add_heading("Reference");
        if !methods.is_empty() {
            page.add_paragraph(
                "Each formula is judged against the finite-element solution (computed by us). The error of a built-in \
                 method is split in two: truncation is the formula against the converged solution of its own \
                 equations, and model is that solution against the shell.",
            );
        } else if self.notes.references.is_empty() && estimates.is_empty() {
            page.add_paragraph("There is no outside reference: the solution is verified by its convergence below.");
        }
        page.add_list(self.notes.references.clone());

        add_formulas(page, methods.iter().map(|assessment| &assessment.method));
        add_formulas(page, estimates.iter().map(|estimate| &estimate.method));
    }

    fn add_results(&self, page: &mut Page) {
        let Self { case, assessment, supplementary, notes, units } = *self;
        let solution = &assessment.fem;
        page.add_heading("Results");

        let dense = supplementary.dense.as_ref().unwrap_or(assessment);
        page.add_figures(curves::characteristic_figure(case, assessment, dense, notes));
        page.add_figures(curves::error_figures(case, solution, dense));

        let comparisons = comparison_tables(case, assessment).into_iter();
        page.add_tables(comparisons.filter(|table| table.id != NOT_COVERED_TABLE || notes.is_users_part()));
        for set in &notes.measured {
            page.add_list(set.notes.clone());
            page.add_figures(measured_figures(set));
            page.add_tables(measured_tables(set));
        }

        if let Some(last) = solution.points.last().filter(|last| last.max_von_mises > 0.0) {
            page.add_figures(match case.cross_waves {
                Some(_) => cross_waves::field_figures(case, last, units),
                None => {
                    [fields::deformed_figure(case, &solution.points, units), fields::stress_figure(case, last, units)]
                }
            });
        }
        page.add_figures(modes::buckling_figures(case, solution, supplementary));
        if case.cross_waves.is_none() {
            page.add_figures(modes::vibration_figures(case, solution, supplementary, units));
        }
        page.add_tables(solution_tables(case, solution));
    }

    fn add_verdict(&self, page: &mut Page) {
        let Self { case, assessment, notes, units, .. } = *self;
        page.add_heading("Verdict");
        page.add_paragraph(match &assessment.fem.failure {
            None => "The path was finished, and the states asked for meet the tolerance.".into(),
            Some(failure) => format!("The path was not finished: {failure}. The states shown are converged."),
        });

        page.add_list(case_verdicts(case, assessment, notes, units));
        page.add_list(warning::warnings(&assessment.fem, units).into_iter().map(warning::as_sentence));
        page.add_tables(notes.rows.clone());
    }
}
