//! Constants of a formula that make its worst error against the shell least, over a study.

use crate::least_squares::LeastSquares;
use crate::map::{CaseAt, SolvedPart};
use crate::signs::SignDoubt;
use axishell_analytic::method::Method;
use axishell_model::formula::{Definition, Formula};
use axishell_model::study::{Direction, Study, Sweep};
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// The norms that are minimised in turn. The last is within a few per cent of the largest error.
const NORMS: [f64; 7] = [2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0];
/// Keys that count things. A value between two of theirs would be another family of parts.
const COUNTS: [&str; 4] = ["waves", "convolutions", "plies", "count"];

/// The largest error over a set of parts.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Worst {
    /// With its sign.
    pub error: f64,
    /// The part's value on each axis.
    pub parameters: Vec<f64>,
    /// How many parts, each under one sense of the load, it is the worst of.
    pub parts: usize,
}

/// One constant.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Constant {
    /// Its symbol.
    pub key: String,
    /// Its new value in mm, N, MPa and degrees. It has four digits in the unit that the file writes it in.
    pub value: f64,
    /// Its value in the file.
    pub start: f64,
}

/// A formula with new constants.
#[derive(Debug, Clone, Serialize)]
pub struct Mended {
    /// In the order asked.
    pub parameters: Vec<Constant>,
    /// The worst error in the study's cells with the constants as they were.
    pub before: Worst,
    /// And as they are.
    pub fitted: Worst,
    /// The same at parts between the cells and at other deflections, none of which were fitted. `None` if there are none.
    pub unfitted: Option<Worst>,
    /// How many cells, each under one sense of the load, are left out: not covered, not solved, or beyond the model at rest.
    pub left_out: usize,
    /// The constants that change no error.
    pub idle: Vec<String>,
    /// Set if the formula looks as if it were written for other signs, which no constant can mend.
    pub sign_doubt: Option<SignDoubt>,
}

/// Why a formula cannot be mended.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum NotMended {
    /// This symbol is no number of the file.
    NoConstant(String),
    /// No cell is left, the first for this reason.
    NoCell(String),
    /// The formula as it is has no value in this cell.
    NotFinite(Vec<String>),
}

fn parts(study: &Study, method: &Method, case_at: CaseAt<'_>, offset: f64) -> Vec<Result<SolvedPart, String>> {
    let cells: Vec<Vec<f64>> = study.cells().collect();
    let each_way = |cell: &Vec<f64>| {
        let case = case_at(cell);
        let part = |direction: &Direction| {
            SolvedPart::new(
                study,
                method,
                case.as_ref().map_err(String::clone)?,
                cell,
                *direction == Direction::Reversed,
                offset,
            )
        };
        study.directions.iter().map(part).collect::<Vec<Result<SolvedPart, String>>>()
    };
    cells.par_iter().flat_map_iter(each_way).collect()
}

/// The study halfway between its cells, along each axis that allows it.
fn between(study: &Study) -> Study {
    let halfway = |sweep: &Sweep| {
        let mean =
            |pair: &[f64]| if sweep.logarithmic { (pair[0] * pair[1]).sqrt() } else { (pair[0] + pair[1]) / 2.0 };
        let stays = sweep.values.len() < 2 || COUNTS.iter().any(|count| sweep.parameter.ends_with(count));
        let values = if stays { sweep.values.clone() } else { sweep.values.windows(2).map(mean).collect() };
        Sweep::new(sweep.parameter.clone(), sweep.label.clone(), values, sweep.logarithmic)
    };
    Study { sweeps: study.sweeps.iter().map(halfway).collect(), ..study.clone() }
}

/// A part for which the formula has no value is off by 100%.
fn worst(parts: &[SolvedPart], formula: &Arc<Formula>) -> Option<Worst> {
    let errors = parts
        .iter()
        .flat_map(|part| part.errors(formula).unwrap_or(vec![-1.0]).into_iter().map(move |error| (part, error)));
    let (part, error) = errors.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
    Some(Worst { error, parameters: part.parameters.clone(), parts: parts.len() })
}

/// The formula and the places of the constants that vary.
struct Family<'a> {
    formula: &'a Formula,
    places: Vec<usize>,
}

impl Family<'_> {
    fn with(&self, values: &[f64]) -> Arc<Formula> {
        let mut formula = self.formula.clone();
        self.places
            .iter()
            .zip(values)
            .for_each(|(&place, &value)| formula.symbols[place].definition = Definition::Constant(value));
        Arc::new(formula)
    }

    fn errors(&self, parts: &[SolvedPart], values: &[f64]) -> Option<Vec<f64>> {
        let formula = self.with(values);
        Some(parts.iter().map(|part| part.errors(&formula)).collect::<Option<Vec<Vec<f64>>>>()?.concat())
    }

    /// Least squares of |error|^(p/2), for a p that doubles each time.
    fn minimax(&self, parts: &[SolvedPart], start: &[f64]) -> Vec<f64> {
        let floors: Vec<f64> =
            start.iter().map(|value| if *value == 0.0 { 1e-2 } else { 1e-2 * value.abs() }).collect();
        let largest = |values: &[f64]| worst(parts, &self.with(values)).map_or(1.0, |own| own.error.abs().max(1e-12));

        let (mut values, mut best) = (start.to_vec(), start.to_vec());
        for norm in NORMS {
            let scale = largest(&values);
            let raised = |error: f64| (error / scale).abs().powf(norm / 2.0).copysign(error);
            let residuals = |values: &[f64]| Some(self.errors(parts, values)?.into_iter().map(raised).collect());
            values = LeastSquares { residuals: &residuals, floors: &floors }
                .minimise(&values)
                .map_or(values, |own| own.parameters);
            if largest(&values) < largest(&best) {
                best.clone_from(&values);
            }
        }
        best
    }
}

/// Varies some constants of a method that is a formula file.
pub fn mend(study: &Study, method: &Method, constants: &[String], case_at: CaseAt<'_>) -> Result<Mended, NotMended> {
    let formula = method.formula().ok_or_else(|| NotMended::NoConstant(constants.join(",")))?;
    let constant = |name: &String| {
        let place = formula.symbols.iter().position(|symbol| symbol.name == *name && !symbol.is_pi());
        match place.map(|place| (place, &formula.symbols[place].definition)) {
            Some((place, Definition::Constant(value))) => Ok((place, *value)),
            _ => Err(NotMended::NoConstant(name.clone())),
        }
    };
    let (places, start): (Vec<usize>, Vec<f64>) = constants.iter().map(constant).collect::<Result<_, _>>()?;
    let family = Family { formula, places };

    let (fitted, faults): (Vec<_>, Vec<_>) = parts(study, method, case_at, 0.0).into_iter().partition(Result::is_ok);
    let fitted: Vec<SolvedPart> = fitted.into_iter().flatten().collect();
    let no_cell =
        || NotMended::NoCell(faults.iter().find_map(|fault| fault.as_ref().err().cloned()).unwrap_or_default());
    let before = worst(&fitted, &family.with(&start)).ok_or_else(no_cell)?;
    if let Some(part) = fitted.iter().find(|part| part.errors(&family.with(&start)).is_none()) {
        return Err(NotMended::NotFinite(part.parameters.iter().map(f64::to_string).collect()));
    }

    let rounded = |(value, &place): (f64, &usize)| {
        let size = formula.symbols[place].written_unit.as_ref().map_or(1.0, |unit| unit.size);
        format!("{:.3e}", value / size).parse().map_or(value, |number: f64| number * size)
    };
    let values: Vec<f64> = family.minimax(&fitted, &start).into_iter().zip(&family.places).map(rounded).collect();
    let is_idle = |&index: &usize| {
        let mut moved = values.clone();
        moved[index] += 0.1 * values[index].abs().max(0.1);
        family.errors(&fitted, &moved) == family.errors(&fitted, &values)
    };

    let other = between(study);
    let is_new = !method.is_static() || other.cells().ne(study.cells());
    let unfitted: Vec<SolvedPart> =
        if is_new { parts(&other, method, case_at, 0.5).into_iter().flatten().collect() } else { Vec::new() };
    let entry = |index: usize| Constant { key: constants[index].clone(), value: values[index], start: start[index] };

    let after = worst(&fitted, &family.with(&values)).unwrap_or(before.clone());
    let doubt_at = |worst: &Worst, values: &[f64]| {
        let mut in_that_cell = fitted.iter().filter(|part| part.parameters == worst.parameters);
        in_that_cell.find_map(|part| part.sign_doubt(&Method::of_formula(&family.with(values))))
    };
    let sign_doubt =
        doubt_at(&before, &start).filter(|doubt| doubt.beats(2.0 * after.error)).or_else(|| doubt_at(&after, &values));
    Ok(Mended {
        parameters: (0..values.len()).map(entry).collect(),
        fitted: after,
        sign_doubt,
        before,
        unfitted: worst(&unfitted, &family.with(&values)),
        left_out: faults.len(),
        idle: (0..values.len()).filter(is_idle).map(|index| constants[index].clone()).collect(),
    })
}
