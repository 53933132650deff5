//! The page of a case whose keys are fitted to readings.

use super::part::part_drawing;
use super::readings::{MeasuredSet, measured_tables, readings_figure, residuals_figure};
use crate::document::{Cell, Page, Table, cells, unitless};
use crate::sentence::warning::as_sentence;
use crate::sentence::{self, percent};
use axishell_model::Case;
use axishell_verify::fit::{FittedKeys, FittedParameter};

/// Builds the page of a fit. `case` has the fitted values, and `key_units` is as for [`fit_tables`].
pub fn fit_page(case: &Case, fit: &FittedKeys, key_units: &[(String, f64)], set: &MeasuredSet) -> Page {
    let mut page = Page::new("index", &format!("{}: fit", case.title));
    page.inputs.clone_from(&case.tables);

    page.add_heading("Values");
    page.add_tables(fit_tables(fit, key_units));
    page.add_list(fit_verdicts(fit, set));
    page.add_list(sentence::fit::warnings(fit).into_iter().map(as_sentence));

    page.add_heading("Readings");
    page.add_list(set.notes.clone());
    if set.is_curve() {
        page.add_figures([readings_figure(set)]);
    }
    page.add_figures([residuals_figure(set)]);
    page.add_tables(measured_tables(set));

    page.add_heading("The fitted part");
    page.add_figures([part_drawing(case)]);
    page
}

/// Returns the tables of the fitted values and of their correlation. The second has no rows for a single key.
///
/// `key_units` has, for each key, the name of the unit that the case writes it in, and that unit's size in the base
/// units.
pub fn fit_tables(fit: &FittedKeys, key_units: &[(String, f64)]) -> Vec<Table> {
    let columns = ["key", "value", "uncertainty", "unit", "began at"].map(unitless);
    let row = |(parameter, (unit, size)): (&FittedParameter, &(String, f64))| {
        cells![
            parameter.key.as_str(),
            Cell::Number(parameter.value / size, 5),
            Cell::three_digits(parameter.uncertainty.map(|uncertainty| uncertainty / size)),
            unit.as_str(),
            parameter.start / size
        ]
    };
    let values = Table::new("parameters", "Fitted values", &columns, fit.parameters.iter().zip(key_units).map(row));
    vec![values, correlation_table(fit)]
}

fn correlation_table(fit: &FittedKeys) -> Table {
    let mut columns = vec![unitless("key")];
    columns.extend(fit.parameters.iter().map(|parameter| unitless(&parameter.key)));

    let row = |(parameter, correlations): (&FittedParameter, &Vec<Option<f64>>)| {
        let mut row = cells![parameter.key.as_str()];
        row.extend(correlations.iter().map(|&correlation| Cell::with_digits(correlation, 4)));
        row
    };
    let rows = fit.parameters.iter().zip(&fit.correlation).filter(|_| fit.parameters.len() > 1).map(row);
    Table::new("correlation", "Correlation", &columns, rows)
}

/// Says how well the fitted case meets the readings, and what the uncertainties of its values mean.
pub fn fit_verdicts(fit: &FittedKeys, set: &MeasuredSet) -> Vec<String> {
    let statistics = set.agreement.statistics;
    let mut sentences = Vec::new();
    if let Some(rms) = statistics.rms_full_scale_error {
        sentences.push(format!("The residuals are {} of full scale (rms).", percent(rms)));
    } else if let Some(median) = statistics.median_error {
        sentences.push(format!("The median residual is {}.", percent(median)));
    }
    sentences.extend(sentence::fit::remarks(fit));
    sentences.push("The case is fitted to these readings, so its agreement with them validates nothing.".into());
    sentences
}
