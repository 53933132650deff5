//! Design values over the cells of a study, and the first swept key solved for a target value.

use super::cell::CaseAt;
use crate::numerics::false_position;
use crate::scalar::{
    Availability, NoValue, ScalarResult, last_state, value_at_state, value_of_part, without_frequencies,
};
use axishell_fem::{Cause, Solution, Warning, part_warnings, solve};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use axishell_model::study::Study;
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;

/// A target is met to this fraction of itself, or with plasticity to the case's tolerance.
const TARGET_TOLERANCE: f64 = 1e-6;

/// One design value of one part.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DesignValue {
    /// The name of the quantity, such as `sensitivity`.
    pub quantity: &'static str,
    /// The value in mm, N, MPa and Hz. If it is absent, `reason` says why.
    pub value: Option<f64>,
    /// Why the model has stopped describing the part before this value is reached, if it has.
    pub beyond_the_model: Option<Cause>,
    /// Why there is no value.
    pub reason: Option<String>,
    /// Whether the value was found, does not exist, or is undetermined.
    pub outcome: Availability,
}

impl DesignValue {
    fn new(quantity: Quantity, result: &Result<ScalarResult, NoValue>) -> Self {
        Self {
            quantity: quantity.id(),
            value: result.as_ref().ok().map(|found| found.value),
            beyond_the_model: result.as_ref().ok().and_then(|found| found.beyond_the_model),
            reason: result.as_ref().err().map(ToString::to_string),
            outcome: Availability::of(result),
        }
    }
}

/// The design values of one part.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DesignCell {
    /// The part's value on each axis.
    pub parameters: Vec<f64>,
    /// The design values, in the order in which the study lists them.
    pub values: Vec<DesignValue>,
    /// The solver's warnings, as `solve` would give them for this part.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
}

impl DesignCell {
    fn solve(quantities: &[Quantity], case_at: CaseAt<'_>, parameters: &[f64]) -> Self {
        let (results, warnings) = match case_at(parameters) {
            Ok(case) => solve_for_quantities(&case, quantities),
            Err(reason) => (vec![Err(NoValue::DoesNotExist(reason)); quantities.len()], Vec::new()),
        };
        let values = quantities.iter().zip(&results).map(|(&quantity, result)| DesignValue::new(quantity, result));
        Self { parameters: parameters.to_vec(), values: values.collect(), warnings }
    }
}

/// The design values of a study, and the parts that meet its target.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Design {
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<DesignCell>,
    /// The parts that meet the target. One is sought between each two neighbours along the first axis.
    pub solutions: Vec<DesignCell>,
    /// The axis values of neighbouring cells between which a part may meet the target, though none was found: a solve
    /// failed there, or the value jumps over the target.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub undetermined: Vec<[Vec<f64>; 2]>,
}

impl Design {
    /// Tabulates a study's design values on all cores, and calls `on_cell_done` after each cell.
    pub fn of(study: &Study, case_at: CaseAt<'_>, on_cell_done: &(dyn Fn() + Sync)) -> Self {
        let grid: Vec<Vec<f64>> = study.cells().collect();
        let cells = grid.par_iter().map(|parameters| DesignCell::solve(&study.design, case_at, parameters));
        let mut design = Self { cells: cells.inspect(|_| on_cell_done()).collect(), ..Self::default() };
        let Some(target) = study.target else { return design };

        let rows = design.cells.par_chunks(study.sweeps[0].values.len());
        let neighbours = rows.flat_map(|row| row.par_windows(2));
        let searches: Vec<TargetSearch> =
            neighbours.map(|pair| search_between(study, target, case_at, [&pair[0], &pair[1]])).collect();
        for search in searches {
            match search {
                TargetSearch::NotBetween => {}
                TargetSearch::Found(part) => design.solutions.push(part),
                TargetSearch::Undetermined(ends) => design.undetermined.push(ends),
            }
        }
        // A cell that meets the target exactly is found from both sides.
        design.solutions.dedup_by(|a, b| a.parameters == b.parameters);
        design
    }
}

/// The result of looking for the target between two neighbouring cells.
enum TargetSearch {
    /// The two cells' values do not enclose the target.
    NotBetween,
    Found(DesignCell),
    /// The search failed between the cells with these axis values.
    Undetermined([Vec<f64>; 2]),
}

/// Solves for the value on the first axis at which a quantity equals its target.
fn search_between(
    study: &Study,
    (quantity, target): (Quantity, f64),
    case_at: CaseAt<'_>,
    ends: [&DesignCell; 2],
) -> TargetSearch {
    let undetermined = || TargetSearch::Undetermined(ends.map(|cell| cell.parameters.clone()));
    let column = study.design.iter().position(|listed| *listed == quantity).unwrap_or(0);
    if ends.iter().any(|cell| cell.values[column].outcome == Availability::Undetermined) {
        return undetermined();
    }

    let excess_at_ends = ends.map(|cell| Some([cell.parameters[0], cell.values[column].value? - target]));
    let [Some(low), Some(high)] = excess_at_ends else { return TargetSearch::NotBetween };
    if low[1] * high[1] > 0.0 {
        return TargetSearch::NotBetween;
    }

    let parameters_at = |first: f64| [&[first], &ends[0].parameters[1..]].concat();
    let excess =
        |first: f64| Some(DesignCell::solve(&[quantity], case_at, &parameters_at(first)).values[0].value? - target);
    let plastic_case = case_at(&ends[0].parameters).ok().filter(Case::is_plastic);
    let share = plastic_case.map_or(TARGET_TOLERANCE, |case| case.analysis.tolerance);
    // A target of zero takes its scale from the change between the cells.
    let tolerance = share * target.abs().max(1e-3 * (high[1] - low[1]).abs());
    match false_position(excess, [low, high], tolerance) {
        Some(root) => TargetSearch::Found(DesignCell::solve(&study.design, case_at, &parameters_at(root))),
        None => undetermined(),
    }
}

/// Finds each quantity of a case, with the solver's warnings. The case's path is solved only if a quantity needs it.
fn solve_for_quantities(case: &Case, quantities: &[Quantity]) -> (Vec<Result<ScalarResult, NoValue>>, Vec<Warning>) {
    let needs_path = quantities.iter().any(|quantity| quantity.needs_a_state());
    let solution = needs_path.then(|| solve(&without_frequencies(case, case.analysis.stop.clone())));

    let evaluate = |&quantity: &Quantity| match &solution {
        Some(solution) if quantity.needs_a_state() => value_at_last_state(case, quantity, solution),
        _ => value_of_part(case, quantity),
    };
    let results: Vec<Result<ScalarResult, NoValue>> = quantities.iter().map(evaluate).collect();

    let mut warnings = solution.map_or_else(|| part_warnings(case), |solution| solution.warnings);
    for warning in results.iter().flatten().flat_map(|result| &result.warnings) {
        if !warnings.contains(warning) {
            warnings.push(warning.clone());
        }
    }
    (results, warnings)
}

fn value_at_last_state(case: &Case, quantity: Quantity, solution: &Solution) -> Result<ScalarResult, NoValue> {
    let state = last_state(case, solution).filter(|_| solution.failure.is_none());
    value_at_state(case, quantity, solution, state.ok_or_else(|| NoValue::state_not_reached(solution))?)
}
