//! The page of a fit.

use super::readings::{readings_figure, residuals_figure};
use super::{MeasuredSet, drawing, measured_tables};
use crate::content::{Cell, Page, Table, cells, plain};
use crate::sentence;
use axishell_model::Case;
use axishell_verify::fit::{FittedKeys, Parameter};

/// The values, each in the unit that its case writes it in, and their correlation.
pub fn fit_tables(estimate: &FittedKeys, units: &[(String, f64)]) -> Vec<Table> {
    let row = |(own, (unit, size)): (&Parameter, &(String, f64))| {
        let spread = Cell::rough(own.uncertainty.map(|spread| spread / size));
        cells![own.key.as_str(), Cell::Number(own.value / size, 5), spread, unit.as_str(), own.start / size]
    };
    let columns = ["key", "value", "uncertainty", "unit", "began at"].map(plain);
    let values = Table::new("parameters", "Fitted values", &columns, estimate.parameters.iter().zip(units).map(row));

    let keys = || estimate.parameters.iter().map(|own| own.key.as_str());
    let columns: Vec<_> = std::iter::once("key").chain(keys()).map(plain).collect();
    let row = |(key, row): (&str, &Vec<Option<f64>>)| {
        std::iter::once(key.into()).chain(row.iter().map(|r| r.map_or(Cell::Empty, |r| Cell::Number(r, 4)))).collect()
    };
    let rows = keys().zip(&estimate.correlation).map(row).filter(|_| estimate.parameters.len() > 1);
    vec![values, Table::new("correlation", "Correlation", &columns, rows)]
}

/// How well the fitted case meets the readings, and what its uncertainties mean.
pub fn fit_verdicts(estimate: &FittedKeys, set: &MeasuredSet) -> Vec<String> {
    let statistics = set.agreement.statistics;
    let residual = match (statistics.rms_full_scale_error, statistics.median_error) {
        (Some(rms), _) => Some(format!("The residuals are {} of full scale (rms).", sentence::percent(rms))),
        (None, median) => median.map(|median| format!("The median residual is {}.", sentence::percent(median))),
    };
    let caution = "The case is fitted to these readings, so its agreement with them validates nothing.".to_string();
    residual.into_iter().chain(sentence::fit::remarks(estimate)).chain([caution]).collect()
}

/// The page of a case with its fitted values.
pub fn fit_page(case: &Case, estimate: &FittedKeys, units: &[(String, f64)], set: &MeasuredSet) -> Page {
    let mut page = Page::new("index", &format!("{}: fit", case.title));
    page.inputs.clone_from(&case.tables);

    page.heading("Values");
    page.tables(fit_tables(estimate, units));
    page.list(fit_verdicts(estimate, set));
    page.list(sentence::fit::warnings(estimate).into_iter().map(|warning| format!("Warning: {warning}.")));

    page.heading("Readings");
    page.list(set.notes.clone());
    page.figures((!set.agreement.points.is_empty()).then(|| readings_figure(set)));
    page.figures([residuals_figure(set)]);
    page.tables(measured_tables(set));

    page.heading("The fitted part");
    page.figures([drawing::problem(case)]);
    page
}
