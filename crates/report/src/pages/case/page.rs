//! The sections of a shell's page, in order: the result, the part, and then the details.

use super::comparison_tables::{detail_tables, verdict_tables};
use super::notes::CaseNotes;
use super::solution_tables::solution_tables;
use super::{convergence, cross_waves, curves, cut_away, error_curves, fields, modes, plastic};
use crate::document::{DisplayUnits, Page, Text, Tone};
use crate::pages::formula::add_formulas;
use crate::pages::methods::{ERRORS_HEADING, METHODS_PAGE};
use crate::pages::part::{part_sketch, part_tables};
use crate::pages::readings::{MeasuredSet, measured_figures, measured_tables};
use crate::sentence::plastic::plastic_verdicts;
use crate::sentence::{measured, model_limit, stability, state, validity, warning};
use crate::writers::FIELDS_FILE;
use axishell_fem::PathPoint;
use axishell_model::Case;
use axishell_verify::compare::{CaseAssessment, SupplementaryResults};

/// Builds the page of a solved case.
pub fn case_page(
    name: &str,
    case: &Case,
    assessment: &CaseAssessment,
    supplementary: &SupplementaryResults,
    notes: &CaseNotes,
    units: &DisplayUnits,
) -> Page {
    let content = CaseContent { case, assessment, supplementary, notes, units };
    let solution = &assessment.fem;
    let mut page = Page::new(name, &case.title);
    page.inputs.clone_from(&case.tables);

    page.add_section("Result", |page| content.add_result(page));
    page.add_section("The part", |page| content.add_part(page));
    page.add_section("Readings", |page| content.add_readings(page));
    page.blocks.extend(notes.checks.iter().cloned());

    let of_curves = assessment.methods.iter().map(|assessed| &assessed.method);
    add_formulas(&mut page, of_curves.chain(assessment.estimates.iter().map(|estimate| &estimate.method)));
    page.add_section("The errors in detail", |page| content.add_errors(page));
    page.add_section("Deformation and stress", |page| content.add_fields(page));
    page.add_section("Yielding and residual stress", |page| page.add_figures(plastic::figures(case, solution, units)));
    page.add_section("Buckling", |page| page.add_figures(modes::buckling_figures(case, solution, supplementary)));
    if case.cross_waves.is_none() {
        let figures = modes::vibration_figures(case, solution, supplementary, units);
        page.add_section("Vibration", |page| page.add_figures(figures));
    }
    page.add_section("Tables", |page| page.add_tables(solution_tables(case, solution)));
    convergence::add_section(&mut page, case, solution, supplementary);
    page
}

/// Returns the sentences that go with a case's [`verdict_tables`]: on each set of readings, on the formulas' domains,
/// on the last state, on stability, and on the model's limit.
pub fn case_verdicts(case: &Case, assessment: &CaseAssessment, notes: &CaseNotes, units: &DisplayUnits) -> Vec<String> {
    let summary = |set: &MeasuredSet| measured::summary_of(&set.subject(), &set.agreement);
    let mut sentences: Vec<String> = notes.measured.iter().map(summary).collect();
    sentences.extend(assessment.methods.iter().flat_map(validity::caveats));

    // A part that snaps, buckles or yields may never take its last state, so that news comes first.
    let mut last_state = state::last_state_sentences(case, &assessment.fem, units);
    last_state.extend(plastic_verdicts(case, &assessment.fem, units));
    let mut limits = stability::stability_verdicts(case, &assessment.fem, units);
    limits.extend(model_limit::model_limit_verdicts(case, &assessment.fem, units));
    let in_order = if assessment.fem.model_limit.is_some() { [limits, last_state] } else { [last_state, limits] };
    sentences.extend(in_order.concat());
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
    /// Returns the assessment at enough states to draw its curves.
    fn dense(&self) -> &CaseAssessment {
        self.supplementary.dense.as_ref().unwrap_or(self.assessment)
    }

    fn last_stressed_state(&self) -> Option<&PathPoint> {
        // The unloaded state of a plastic wall has a section of its own.
        let is_shown = |state: &&PathPoint| !self.case.is_plastic() || state.load_factor != 0.0;
        self.assessment.fem.points.iter().rfind(is_shown).filter(|last| last.max_von_mises > 0.0)
    }

    fn add_result(&self, page: &mut Page) {
        let Self { case, assessment, notes, units, .. } = *self;
        if let Some(failure) = &assessment.fem.failure {
            let text =
                format!("The solver did not finish the path: {failure}. The states that are shown are converged.");
            page.add_banner(text, Tone::Bad);
        }
        page.add_tables(verdict_tables(case, assessment, notes, units));
        page.add_list(case_verdicts(case, assessment, notes, units));
        page.add_warnings(warning::warnings(&assessment.fem, units));

        page.add_figures(curves::characteristic_figure(case, assessment, self.dense(), notes, units));
        page.add_figures(error_curves::errors_figure(case, &assessment.fem, self.dense()));
    }

    fn add_part(&self, page: &mut Page) {
        let case = self.case;
        if let Some(description) = &self.notes.description {
            page.add_paragraph(Text::from_message(description));
        }
        for note in &case.notes {
            page.add_paragraph(Text::from_message(&format!("The meridian is from {note}.")));
        }
        page.add_figures([part_sketch(case)]);
        page.add_figures(cut_away::cut_away_figure(case, self.last_stressed_state(), self.units));
        page.add_figures(case.cross_waves.map(|waves| cross_waves::surface_figure(case, &waves)));
        page.add_tables(part_tables(case));
    }

    fn add_readings(&self, page: &mut Page) {
        for set in &self.notes.measured {
            page.add_list(set.notes.iter().map(|note| Text::from_message(note)));
            page.add_warnings(&set.warnings);
            page.add_figures(measured_figures(set));
            page.add_tables(measured_tables(set));
        }
    }

    fn add_errors(&self, page: &mut Page) {
        let figures = error_curves::split_error_figures(self.case, &self.assessment.fem, self.dense());
        if !figures.is_empty() {
            page.add_paragraph(
                Text::from(
                    "A formula's error has two parts. The truncation error comes from solving its own equations only \
                     approximately, and the model error from those equations themselves (",
                )
                .section_link("definitions", METHODS_PAGE, ERRORS_HEADING)
                .then(")."),
            );
        }
        page.add_figures(figures);
        page.add_tables(detail_tables(self.case, self.assessment, self.notes));
    }

    fn add_fields(&self, page: &mut Page) {
        let Self { case, assessment, notes, units, .. } = *self;
        if let Some(last) = self.last_stressed_state() {
            page.add_figures(match case.cross_waves {
                Some(_) => cross_waves::field_figures(case, last, units),
                None => [
                    fields::deformed_figure(case, &assessment.fem.points, units),
                    fields::stress_figure(case, last, units),
                ],
            });
        }
        if notes.is_users_part() && !assessment.fem.points.is_empty() {
            let contents = " holds the revolved part in its last state, with its stresses and modes, for ParaView.";
            page.add_paragraph(Text::default().file_link(FIELDS_FILE).then(contents));
        }
    }
}
