//! The page and the findings of a published experiment.

use super::compute::{ComparedSet, PublishedExperiment};
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_report::document::{Cell, Page, QuantityKind, Table, cells, unitless};
use axishell_report::pages::{MeasuredSet, fit_tables, measured_tables, readings_figure, residuals_figure};
use axishell_report::sentence::{measured, percent, signed_percent};
use axishell_verify::validation::Statistics;

pub(super) fn page(experiment: &PublishedExperiment, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(&experiment.file.title, &experiment.inputs);
    page.add_paragraph(format!("Measured: {}.", experiment.file.source));
    page.add_paragraph(&experiment.file.description);
    page.add_list(verdict(experiment));
    page.add_tables([errors_table(&experiment.sets)]);

    for (set, number) in experiment.sets.iter().zip(1..) {
        append_set(&mut page, set, number);
    }

    page.add_heading("Rows");
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(experiment: &PublishedExperiment) -> Vec<Finding> {
    verdict(experiment).into_iter().map(|text| Topic::Experiments.sentence(ParagraphKind::Verdict, text)).collect()
}

fn errors_table(sets: &[ComparedSet]) -> Table {
    let mut columns = vec![unitless("set"), unitless("readings")];
    columns.extend(
        ["shell: bias", "shell: median", "formula: bias", "formula: median"].map(|name| (name, QuantityKind::Percent)),
    );

    let line = |set: &ComparedSet| {
        let shell = set.agreement.statistics;
        let formula = set.formula_statistics().unwrap_or_default();
        let mut line = cells![set.label.as_str(), set.shell_pairs().count()];
        line.extend([shell.bias, shell.median_error, formula.bias, formula.median_error].map(Cell::three_digits));
        line
    };
    Table::new("sets", "Errors, as reading over prediction minus 1", &columns, sets.iter().map(line))
}

/// Appends the section of one set, which has the given number on the page, counted from 1.
fn append_set(page: &mut Page, set: &ComparedSet, number: usize) {
    let shown = MeasuredSet {
        id: format!("set-{number}"),
        caption: format!("Measured and computed: {}", set.label),
        kind: "measured",
        agreement: set.agreement.clone(),
        notes: vec![measured::summary(&set.agreement)],
    };

    page.add_heading(&set.label);
    page.add_list(shown.notes.clone());
    if let Some(fit) = &set.fit {
        page.add_tables(fit_tables(&fit.estimate, &fit.units));
    }
    if !set.agreement.points.is_empty() {
        page.add_figures([readings_figure(&shown)]);
    }
    page.add_figures([residuals_figure(&shown)]);
    page.add_tables(measured_tables(&shown).into_iter().take(1));
}

/// Sums up the experiment: by its fits if it has any, and otherwise by the shell's errors.
fn verdict(experiment: &PublishedExperiment) -> Option<String> {
    let sentences = fit_verdict(&experiment.sets).or_else(|| prediction_verdict(&experiment.sets))?;
    Some(format!("{}. {sentences}", experiment.file.title))
}

/// States how closely our fits give the authors' values. `None` if nothing is fitted.
fn fit_verdict(sets: &[ComparedSet]) -> Option<String> {
    let fitted_values = sets.iter().flat_map(|set| &set.fit).flat_map(|fit| &fit.values);
    let largest_error =
        fitted_values.map(|fitted| (fitted.computed / fitted.published - 1.0).abs()).reduce(f64::max)?;
    Some(format!(
        "A fit gives the authors' own values to {}, which tests the fit and not the shell.",
        percent(largest_error)
    ))
}

/// States the shell's median and worst errors. `None` if the shell reaches no reading.
fn prediction_verdict(sets: &[ComparedSet]) -> Option<String> {
    let pairs = || sets.iter().flat_map(ComparedSet::shell_pairs);
    let bias = |set: &ComparedSet| set.agreement.statistics.bias.unwrap_or(0.0);

    let worst_set = sets.iter().max_by(|a, b| bias(a).abs().total_cmp(&bias(b).abs()))?;
    let errors = pairs().map(|[measured, computed]| measured / computed - 1.0);
    let worst_error = errors.max_by(|a, b| a.abs().total_cmp(&b.abs()))?;

    Some(format!(
        "With nothing fitted, the median error of {} readings is {}.{} The worst set is \"{}\", with a bias of {}, and \
         the worst reading is off by {}.",
        pairs().count(),
        percent(Statistics::of_pairs(pairs()).median_error?),
        formula_comparison(sets).map_or(String::new(), |sentence| format!(" {sentence}")),
        worst_set.label,
        signed_percent(bias(worst_set)),
        signed_percent(worst_error),
    ))
}

/// Compares the median errors of the shell and of the formula, on the sets that the formula covers. `None` if it
/// covers none.
fn formula_comparison(sets: &[ComparedSet]) -> Option<String> {
    let covered = || sets.iter().filter(|set| !set.agreement.methods.is_empty());
    let formula_name = covered().next()?.agreement.methods[0].name;

    let shell = Statistics::of_pairs(covered().flat_map(ComparedSet::shell_pairs));
    let formula = Statistics::of_pairs(covered().flat_map(ComparedSet::formula_pairs));
    let formula_is_better = |set: &&ComparedSet| {
        set.formula_statistics().and_then(|formula| formula.median_error) < set.agreement.statistics.median_error
    };

    Some(format!(
        "On the {} that the formula ({formula_name}) covers, it is {} for the shell and {} for the formula, which is \
         the better on {} of {} curves.",
        covered().flat_map(ComparedSet::shell_pairs).count(),
        percent(shell.median_error?),
        percent(formula.median_error?),
        covered().filter(formula_is_better).count(),
        covered().count(),
    ))
}
