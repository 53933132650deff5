//! Andreeva's handbook formula, with a few constants calibrated against the shell.

use crate::framework::chapter::Chapter;
use crate::framework::context::{Context, cannot_compute};
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::paper::Judgement;
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_analytic::method::{METHODS, Method};
use axishell_input::{Document, InputError, StudyFile, formula_text_with_constants, read_formula};
use axishell_model::formula::Symbol;
use axishell_report::document::Page;
use axishell_report::pages::calibration_page;
use axishell_report::sentence::map::{study_extent, sweep_error};
use axishell_report::sentence::percent;
use axishell_verify::fit::{MinimaxFit, calibrate};
use axishell_verify::map::{SweepResult, run_sweep};

/// How the names of the symbols that are fitted start, in the formula's file.
const FITTED_SYMBOL_PREFIX: &str = "c_";

/// The fit of the formula's constants over a study, and a map of the result.
pub(crate) struct AndreevaCalibration {
    file: StudyFile,
    calibration: MinimaxFit,
    /// The formula with the fitted constants.
    calibrated_method: Method,
    /// The study, mapped with the calibrated formula beside the papers' methods.
    map: SweepResult,
}

impl Chapter for AndreevaCalibration {
    fn compute(context: &Context<'_>) -> Result<Self, InputError> {
        let formula_document = context.data.document("formulas", "andreeva-mended")?;
        let file = StudyFile::read(&context.data.document("formulas", "andreeva-study")?)?;
        let case_at = |cell: &[f64]| file.case_or_reason(cell);

        let original = read_method(&formula_document)?;
        let symbols = original.formula().into_iter().flat_map(|formula| &formula.symbols);
        let fitted_symbols: Vec<&Symbol> =
            symbols.filter(|symbol| symbol.name.starts_with(FITTED_SYMBOL_PREFIX)).collect();
        let names: Vec<String> = fitted_symbols.iter().map(|symbol| symbol.name.clone()).collect();
        let calibration = calibrate(&file.study, &original, &names, &case_at)
            .map_err(|error| cannot_compute(format!("Andreeva's formula cannot be fitted: {error:?}")))?;

        // The map is made from the file that a user would be given.
        let fitted_values = calibration.parameters.iter().map(|constant| constant.value);
        let constants: Vec<(&Symbol, f64)> = fitted_symbols.into_iter().zip(fitted_values).collect();
        let calibrated_text = formula_text_with_constants(&formula_document, &constants, &[], false);
        let calibrated_method = read_method(&Document::parse("andreeva-mended-fitted.toml", &calibrated_text)?)?;

        let methods = [METHODS, std::slice::from_ref(&calibrated_method)].concat();
        let map = run_sweep(&file.study, &methods, &case_at, &|| ())
            .map_err(|error| file.document.locate(sweep_error(error)))?;
        Ok(Self { file, calibration, calibrated_method, map })
    }

    fn judge(&self) -> Result<Judgement, InputError> {
        let [before, fitted, unfitted] = self.worst_errors();
        let rows = vec![
            Row::assessment("worst error before the fit", None, before),
            Row::assessment("worst error where it is fitted", None, fitted),
            Row::assessment("worst error where it is not", None, unfitted),
        ];
        Ok(rows.into())
    }

    fn page(&self, context: &Context<'_>, rows: &[Row]) -> Page {
        let (method, units) = (&self.calibrated_method, &context.options.units);
        let mut page = calibration_page(context.name, &self.file, &self.map, method, &self.calibration, units);
        append_rows(&mut page, rows);
        page
    }

    fn findings(&self, _page: &Page) -> Vec<Finding> {
        let [before, fitted, unfitted] = self.worst_errors().map(|error| error.map_or("unknown".into(), percent));
        let text = format!(
            "Andreeva's formula is up to {before} off for {}. With {} constants fitted by us it is {fitted} off, and \
             {unfitted} on parts that were not fitted.",
            study_extent(&self.file.study),
            self.calibration.parameters.len(),
        );
        vec![Topic::Handbook.sentence(ParagraphKind::Verdict, text)]
    }
}

impl AndreevaCalibration {
    /// The magnitudes of the worst errors: before the fit, on the fitted parts, and on the parts that were not fitted.
    fn worst_errors(&self) -> [Option<f64>; 3] {
        let MinimaxFit { before, fitted, unfitted, .. } = &self.calibration;
        [Some(before), Some(fitted), unfitted.as_ref()].map(|worst| Some(worst?.error.abs()))
    }
}

/// Reads a formula file as a method.
fn read_method(document: &Document) -> Result<Method, InputError> {
    Ok(Method::from_formula(&read_formula(document)?))
}
