//! Constants of a formula that minimise its worst error against the finite elements over a study.

use crate::compare::SignWarning;
use crate::map::{CaseAt, SolvedPart};
use crate::numerics::{DIFFERENCE_STEP, LeastSquares, by_magnitude};
use axishell_analytic::method::Method;
use axishell_model::formula::{Definition, Formula};
use axishell_model::study::{Direction, Study, Sweep};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// The exponents p of the p-norms that are minimised in turn. The last norm is within a few per cent of the largest error.
const NORM_EXPONENTS: [f64; 7] = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0];
/// The endings of keys that count things. A value between two of theirs would be another family of parts.
const COUNT_KEYS: [&str; 4] = ["waves", "convolutions", "plies", "count"];

/// The error of largest magnitude over a set of parts.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct WorstError {
    /// The signed error, as a fraction.
    pub error: f64,
    /// The value on each axis of the part that has this error.
    pub parameters: Vec<f64>,
    /// The number of parts in the set. A part counts once for each direction of the load.
    pub parts: usize,
}

/// The old and the new value of one constant of a formula.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CalibratedConstant {
    /// The constant's symbol.
    pub key: String,
    /// The new value in mm, N, MPa and degrees. It is rounded to four digits in the unit that the file writes it in.
    pub value: f64,
    /// The value in the formula file, which was the first guess.
    pub start: f64,
}

/// New constants for a formula, with its worst errors before and after.
#[derive(Debug, Clone)]
pub struct MinimaxFit {
    /// The constants, in the order in which they were asked for.
    pub parameters: Vec<CalibratedConstant>,
    /// The worst error in the study's cells with the old constants.
    pub before: WorstError,
    /// The worst error in the study's cells with the new constants.
    pub fitted: WorstError,
    /// The worst error with the new constants at parts between the cells and at other deflections, none of which were
    /// fitted. It is `None` if there are no such parts.
    pub unfitted: Option<WorstError>,
    /// How many cells, counted once for each direction, are not covered, not solved, or beyond the model at rest.
    pub left_out: usize,
    /// The symbols of the constants that change no error.
    pub without_effect: Vec<String>,
    /// A warning if the formula seems to be written for another sign convention, which no constant can correct.
    pub sign_warning: Option<SignWarning>,
}

/// Why a formula cannot be calibrated.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum CalibrationError {
    /// The named symbol is not a constant of the formula file.
    NoConstant(String),
    /// No cell can be fitted. It holds the reason for the first cell.
    NoCell(String),
    /// With its old constants, the formula has no value in the cell with these axis values.
    NotFinite(Vec<String>),
}

/// Finds the values of some constants of a formula file that minimise its worst error over a study.
///
/// The new constants are then tested on parts halfway between the cells.
///
/// # Errors
///
/// Fails if a name is not a constant of the file, if no cell can be fitted, or if the formula has no value in a cell.
pub fn calibrate(
    study: &Study,
    method: &Method,
    constants: &[String],
    case_at: CaseAt<'_>,
) -> Result<MinimaxFit, CalibrationError> {
    let formula = method.formula().ok_or_else(|| CalibrationError::NoConstant(constants.join(",")))?;
    let family = FormulaFamily::new(formula, constants)?;
    let (parts, reasons_left_out) = solve_parts(study, method, case_at, 0.0);

    let original = family.with(&family.start);
    let no_cell = || CalibrationError::NoCell(reasons_left_out.first().cloned().unwrap_or_default());
    let before = worst_error(&parts, &original).ok_or_else(no_cell)?;
    if let Some(part) = parts.iter().find(|part| part.errors(&original).is_none()) {
        return Err(CalibrationError::NotFinite(part.parameters.iter().map(f64::to_string).collect()));
    }

    let values = family.rounded(family.minimax(&parts));
    let calibrated = family.with(&values);
    let fitted = worst_error(&parts, &calibrated).ok_or_else(no_cell)?;

    let sign_warning = sign_warning_at(&before, &parts, &original)
        .filter(|warning| warning.remedy_is_better_than(2.0 * fitted.error))
        .or_else(|| sign_warning_at(&fitted, &parts, &calibrated));
    let constant = |index: usize| CalibratedConstant {
        key: constants[index].clone(),
        value: values[index],
        start: family.start[index],
    };
    let without_effect = (0..values.len()).filter(|&index| !family.has_effect(&parts, &values, index));
    Ok(MinimaxFit {
        parameters: (0..values.len()).map(constant).collect(),
        before,
        fitted,
        unfitted: worst_error(&unfitted_parts(study, method, case_at), &calibrated),
        left_out: reasons_left_out.len(),
        without_effect: without_effect.map(|index| constants[index].clone()).collect(),
        sign_warning,
    })
}

/// A formula in which some constants may be given other values.
struct FormulaFamily<'a> {
    formula: &'a Formula,
    /// The index of each such constant among the formula's symbols.
    symbol_indices: Vec<usize>,
    /// The value of each such constant in the file.
    start: Vec<f64>,
}

impl<'a> FormulaFamily<'a> {
    fn new(formula: &'a Formula, constants: &[String]) -> Result<Self, CalibrationError> {
        let find_constant = |name: &String| {
            let index = formula.symbols.iter().position(|symbol| symbol.name == *name && !symbol.is_pi());
            match index.map(|index| (index, &formula.symbols[index].definition)) {
                Some((index, Definition::Constant(value))) => Ok((index, *value)),
                _ => Err(CalibrationError::NoConstant(name.clone())),
            }
        };
        let (symbol_indices, start) = constants.iter().map(find_constant).collect::<Result<_, _>>()?;
        Ok(Self { formula, symbol_indices, start })
    }

    fn with(&self, values: &[f64]) -> Arc<Formula> {
        let mut formula = self.formula.clone();
        for (&index, &value) in self.symbol_indices.iter().zip(values) {
            formula.symbols[index].definition = Definition::Constant(value);
        }
        Arc::new(formula)
    }

    /// The signed errors of all parts in one list, or `None` if the formula lacks a value anywhere.
    fn errors(&self, parts: &[SolvedPart], values: &[f64]) -> Option<Vec<f64>> {
        let formula = self.with(values);
        let errors_by_part: Option<Vec<Vec<f64>>> = parts.iter().map(|part| part.errors(&formula)).collect();
        Some(errors_by_part?.concat())
    }

    /// Approaches the minimax constants by least squares of |error|^(p/2), with an exponent p that doubles each time.
    fn minimax(&self, parts: &[SolvedPart]) -> Vec<f64> {
        let min_scales: Vec<f64> =
            self.start.iter().map(|value| if *value == 0.0 { 1e-2 } else { 1e-2 * value.abs() }).collect();
        let largest_error =
            |values: &[f64]| worst_error(parts, &self.with(values)).map_or(1.0, |worst| worst.error.abs().max(1e-12));

        let mut values = self.start.clone();
        let mut best = self.start.clone();
        for exponent in NORM_EXPONENTS {
            // Dividing by the largest error keeps the high powers from underflowing.
            let scale = largest_error(&values);
            let raised = |error: f64| (error / scale).abs().powf(exponent / 2.0).copysign(error);
            let residuals = |values: &[f64]| Some(self.errors(parts, values)?.into_iter().map(raised).collect());

            if let Some(minimum) =
                (LeastSquares { residuals: &residuals, min_scales: &min_scales, difference_step: DIFFERENCE_STEP })
                    .minimise(&values)
            {
                values = minimum.parameters;
            }
            if largest_error(&values) < largest_error(&best) {
                best.clone_from(&values);
            }
        }
        best
    }

    /// Rounds each value to four digits in the unit that the file writes it in.
    fn rounded(&self, values: Vec<f64>) -> Vec<f64> {
        let round = |(value, &index): (f64, &usize)| {
            let unit_size = self.formula.symbols[index].written_unit.as_ref().map_or(1.0, |unit| unit.size);
            format!("{:.3e}", value / unit_size).parse().map_or(value, |number: f64| number * unit_size)
        };
        values.into_iter().zip(&self.symbol_indices).map(round).collect()
    }

    /// Whether changing one constant by a tenth changes any error.
    fn has_effect(&self, parts: &[SolvedPart], values: &[f64], index: usize) -> bool {
        let mut perturbed = values.to_vec();
        perturbed[index] += 0.1 * values[index].abs().max(0.1);
        self.errors(parts, &perturbed) != self.errors(parts, values)
    }
}

/// Solves every cell in every direction. Returns the solved parts, and the reason for each that is left out.
fn solve_parts(study: &Study, method: &Method, case_at: CaseAt<'_>, offset: f64) -> (Vec<SolvedPart>, Vec<String>) {
    let solve_cell = |cell: &Vec<f64>| -> Vec<Result<SolvedPart, String>> {
        let case = case_at(cell);
        let solve = |&direction: &Direction| {
            SolvedPart::solve(
                study.max_deflection_ratio,
                method,
                case.as_ref().map_err(String::clone)?,
                cell,
                direction,
                offset,
            )
        };
        study.directions.iter().map(solve).collect()
    };
    let cells: Vec<Vec<f64>> = study.cells().collect();
    let results: Vec<Result<SolvedPart, String>> = cells.par_iter().flat_map_iter(solve_cell).collect();

    let reasons_left_out = results.iter().filter_map(|result| result.as_ref().err().cloned()).collect();
    (results.into_iter().flatten().collect(), reasons_left_out)
}

/// Solves the parts halfway between the cells, at deflections halfway between the fitted ones.
fn unfitted_parts(study: &Study, method: &Method, case_at: CaseAt<'_>) -> Vec<SolvedPart> {
    let staggered = Study { sweeps: study.sweeps.iter().map(midpoints).collect(), ..study.clone() };
    let repeats_the_fit = method.is_load_independent() && staggered.cells().eq(study.cells());
    if repeats_the_fit { Vec::new() } else { solve_parts(&staggered, method, case_at, 0.5).0 }
}

/// The axis halfway between its values. A count, or an axis with one value, stays as it is.
fn midpoints(sweep: &Sweep) -> Sweep {
    if sweep.values.len() < 2 || COUNT_KEYS.iter().any(|key| sweep.parameter.ends_with(key)) {
        return sweep.clone();
    }
    let mean = |pair: &[f64]| if sweep.logarithmic { (pair[0] * pair[1]).sqrt() } else { (pair[0] + pair[1]) / 2.0 };
    let values = sweep.values.windows(2).map(mean).collect();
    Sweep::new(sweep.parameter.clone(), sweep.label.clone(), values, sweep.logarithmic)
}

/// The worst error of a formula, or `None` if there are no parts. A part for which it has no value counts as −100%.
fn worst_error(parts: &[SolvedPart], formula: &Arc<Formula>) -> Option<WorstError> {
    let errors = parts
        .iter()
        .flat_map(|part| part.errors(formula).unwrap_or(vec![-1.0]).into_iter().map(move |error| (part, error)));
    let (part, error) = errors.max_by(|a, b| by_magnitude(&a.1, &b.1))?;
    Some(WorstError { error, parameters: part.parameters.clone(), parts: parts.len() })
}

/// Tries other sign conventions in the cell that has the worst error.
fn sign_warning_at(worst: &WorstError, parts: &[SolvedPart], formula: &Formula) -> Option<SignWarning> {
    let method = Method::from_formula(formula);
    parts.iter().filter(|part| part.parameters == worst.parameters).find_map(|part| part.sign_warning(&method))
}
