//! The page of a formula whose constants are fitted to the shell over a study.

use super::page::{add_body, empty_map_page, verdict_blocks};
use crate::document::{DisplayUnits, Page, Table, cells, unitless};
use crate::pages::formula::add_formulas;
use crate::sentence::calibration::verdicts;
use crate::sentence::warning::as_sentence;
use axishell_analytic::method::Method;
use axishell_input::StudyFile;
use axishell_verify::fit::{CalibratedConstant, MinimaxFit};
use axishell_verify::map::SweepResult;

/// Builds the page of a calibration: the fit, and then the map. `calibrated` is the formula with its new constants.
pub fn calibration_page(
    name: &str,
    file: &StudyFile,
    map: &SweepResult,
    calibrated: &Method,
    fit: &MinimaxFit,
    units: &DisplayUnits,
) -> Page {
    let mut page = empty_map_page(name, file, map);

    page.add_heading("Fit");
    page.add_list(verdicts(&file.study, calibrated.name, fit));
    page.add_list(fit.sign_warning.map(as_sentence));
    page.add_tables([constants_table(calibrated, fit)]);
    add_formulas(&mut page, [calibrated]);

    add_body(&mut page, file, map);
    page.blocks.extend(verdict_blocks(map, units));
    page
}

/// Tabulates the new and the old value of each constant, in the unit that the method's file writes it in.
pub fn constants_table(method: &Method, fit: &MinimaxFit) -> Table {
    let row = |constant: &CalibratedConstant| {
        let mut symbols = method.formula().into_iter().flat_map(|formula| &formula.symbols);
        let unit = symbols.find(|symbol| symbol.name == constant.key).and_then(|symbol| symbol.written_unit.as_ref());
        let (label, unit_size) = match unit {
            Some(unit) => (format!("{} [{}]", constant.key, unit.name), unit.size),
            None => (constant.key.clone(), 1.0),
        };
        cells![label, constant.value / unit_size, constant.start / unit_size]
    };
    let columns = ["symbol", "value", "began at"].map(unitless);
    Table::new("constants", "Fitted constants", &columns, fit.parameters.iter().map(row))
}
