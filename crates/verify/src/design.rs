//! Design values over the cells of a study, and the first key solved for a target.

use crate::estimate::last_state;
use crate::figures::{Availability, Found, Missing, of_part, of_state};
use crate::map::CaseAt;
use axishell_fem::{Cause, Solution, Warning, part_warnings, solve};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use axishell_model::study::Study;
use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Serialize;

/// A target is met to this share of itself.
const ACCURACY: f64 = 1e-6;

/// One design value in one cell.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DesignValue {
    /// What it is, such as `sensitivity`.
    pub quantity: &'static str,
    /// In mm, N, MPa and Hz; `None` if there is none, and then `reason` says why.
    pub value: Option<f64>,
    /// Set if the model has stopped describing the part by then.
    pub beyond_the_model: Option<Cause>,
    /// Why there is no value.
    pub reason: Option<String>,
    /// Whether the part has this value, has none, or could not be solved for it.
    pub outcome: Availability,
}

/// The design values of one part.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct DesignCell {
    /// Its value on each axis.
    pub parameters: Vec<f64>,
    /// In the order of the study.
    pub values: Vec<DesignValue>,
    /// The solver's reasons to doubt them, as `solve` would give for this part.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Warning>,
}

/// What a study tabulates.
#[derive(Debug, Clone, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Design {
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<DesignCell>,
    /// The parts that meet the target: every one that lies between two cells along the first axis.
    pub solutions: Vec<DesignCell>,
    /// The axis values of neighbouring cells between which a part may meet the target, though none was found: a solve
    /// failed there, or the value jumps over the target.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub undetermined: Vec<[Vec<f64>; 2]>,
}

fn own_solution(case: &Case) -> Solution {
    let mut case = case.clone();
    case.analysis.frequencies = 0;
    solve(&case)
}

fn examine(quantities: &[Quantity], case_at: CaseAt<'_>, parameters: &[f64]) -> DesignCell {
    let case = case_at(parameters);
    let needs_a_state = quantities.iter().any(|quantity| quantity.needs_a_state());
    let solution = case.as_ref().ok().filter(|_| needs_a_state).map(own_solution);

    let find = |quantity: Quantity| -> Found {
        let case = case.as_ref().map_err(|impossible| Missing::NoSuchValue(impossible.clone()))?;
        let Some(solution) = solution.as_ref().filter(|_| quantity.needs_a_state()) else {
            return of_part(case, quantity);
        };
        let state = last_state(case, solution).filter(|_| solution.failure.is_none());
        of_state(case, quantity, solution, state.ok_or_else(|| Missing::unreached(solution))?)
    };
    let found: Vec<Found> = quantities.iter().copied().map(find).collect();

    let mut warnings = match (&solution, &case) {
        (Some(solution), _) => solution.warnings.clone(),
        (None, case) => case.as_ref().map(part_warnings).unwrap_or_default(),
    };
    for warning in found.iter().flatten().flat_map(|figure| &figure.warnings) {
        if !warnings.contains(warning) {
            warnings.push(warning.clone());
        }
    }

    let value = |(quantity, found): (&Quantity, &Found)| DesignValue {
        quantity: quantity.id(),
        value: found.as_ref().ok().map(|figure| figure.value),
        beyond_the_model: found.as_ref().ok().and_then(|figure| figure.beyond),
        reason: found.as_ref().err().map(ToString::to_string),
        outcome: Availability::of(found),
    };
    DesignCell { parameters: parameters.to_vec(), values: quantities.iter().zip(&found).map(value).collect(), warnings }
}

/// The place between two cells at which a value meets its target, by the Illinois variant of false position. `None` if
/// it jumps over the target, or the parts in between cannot be.
fn root(miss: impl Fn(f64) -> Option<f64>, mut old: [f64; 2], mut new: [f64; 2], allowed: f64) -> Option<f64> {
    for _ in 0..60 {
        if new[1].abs() <= allowed {
            return Some(new[0]);
        }
        let place = (old[0] * new[1] - new[0] * old[1]) / (new[1] - old[1]);
        let here = [place, miss(place)?];
        old = if here[1] * new[1] < 0.0 { new } else { [old[0], old[1] / 2.0] };
        new = here;
    }
    None
}

impl Design {
    /// Tabulates a study's design values on all cores, calling `progress` after each cell.
    pub fn of(study: &Study, case_at: CaseAt<'_>, progress: &(dyn Fn() + Sync)) -> Self {
        let grid: Vec<Vec<f64>> = study.cells().collect();
        let cells = grid.par_iter().map(|parameters| examine(&study.design, case_at, parameters));
        let cells: Vec<DesignCell> = cells.inspect(|_| progress()).collect();
        let Some((quantity, wanted)) = study.target else { return Self { cells, ..Self::default() } };

        let column = study.design.iter().position(|own| *own == quantity).unwrap_or(0);
        // `None` if the target does not lie between two cells, and an error with the cells if that cannot be settled.
        let solution_between = |pair: &[DesignCell]| {
            let undetermined = || [&pair[0], &pair[1]].map(|cell| cell.parameters.clone());
            if pair.iter().any(|cell| cell.values[column].outcome == Availability::Undetermined) {
                return Some(Err(undetermined()));
            }
            let [low, high] =
                [&pair[0], &pair[1]].map(|cell| Some([cell.parameters[0], cell.values[column].value? - wanted]));
            let (low, high) = low.zip(high).filter(|(low, high)| low[1] * high[1] <= 0.0)?;
            let at = |first: f64| [&[first], &pair[0].parameters[1..]].concat();
            let miss = |first: f64| Some(examine(&[quantity], case_at, &at(first)).values[0].value? - wanted);

            let allowed = ACCURACY * wanted.abs().max(1e-3 * (high[1] - low[1]).abs());
            let place = root(miss, low, high, allowed).ok_or_else(undetermined);
            Some(place.map(|first| examine(&study.design, case_at, &at(first))))
        };

        let rows = cells.par_chunks(study.sweeps[0].values.len());
        let outcomes: Vec<Result<DesignCell, [Vec<f64>; 2]>> =
            rows.flat_map(|row| row.par_windows(2).filter_map(solution_between)).collect();
        let undetermined = outcomes.iter().filter_map(|outcome| outcome.as_ref().err().cloned()).collect();
        let mut solutions: Vec<DesignCell> = outcomes.into_iter().flatten().collect();
        solutions.dedup_by(|a, b| a.parameters == b.parameters);
        Self { cells, solutions, undetermined }
    }
}
