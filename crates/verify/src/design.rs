//! Design values over the cells of a study, and the first key solved for a target.

use crate::estimate::last_state;
use crate::figures::{Found, of_part, of_state};
use crate::map::CaseAt;
use axishell_fem::{Cause, Solution, solve};
use axishell_model::Case;
use axishell_model::quantity::Quantity;
use axishell_model::study::Study;
use rayon::prelude::*;
use serde::Serialize;
use std::cell::LazyCell;

/// A target is met to this share of itself.
const ACCURACY: f64 = 1e-6;

/// One design value in one cell.
#[derive(Debug, Clone, Serialize)]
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
}

/// The design values of one part.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct DesignCell {
    /// Its value on each axis.
    pub parameters: Vec<f64>,
    /// In the order of the study.
    pub values: Vec<DesignValue>,
}

/// What a study tabulates.
#[derive(Debug, Clone, Default, Serialize)]
#[non_exhaustive]
pub struct Design {
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<DesignCell>,
    /// The parts that meet the target: every one that lies between two cells along the first axis.
    pub solutions: Vec<DesignCell>,
}

fn own_solution(case: &Case) -> Solution {
    let mut case = case.clone();
    case.analysis.frequencies = 0;
    solve(&case)
}

fn examine(quantities: &[Quantity], case_at: CaseAt<'_>, parameters: &[f64]) -> DesignCell {
    let case = case_at(parameters);
    let solution = LazyCell::new(|| case.as_ref().map(own_solution).unwrap_or_default());
    let find = |quantity: Quantity| -> Found {
        let case = case.as_ref().map_err(String::clone)?;
        if !quantity.needs_a_state() {
            return of_part(case, quantity);
        }
        let failure = solution.failure.as_ref().map(ToString::to_string);
        let state = last_state(case, &solution).filter(|_| failure.is_none()).ok_or(failure.unwrap_or_default())?;
        of_state(case, quantity, &solution, state)
    };

    let value = |&quantity: &Quantity| {
        let found = find(quantity);
        let figure = found.as_ref().ok();
        let (value, beyond_the_model) = (figure.map(|own| own.value), figure.and_then(|own| own.beyond));
        DesignValue { quantity: quantity.id(), value, beyond_the_model, reason: found.err() }
    };
    DesignCell { parameters: parameters.to_vec(), values: quantities.iter().map(value).collect() }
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
        let Some((quantity, wanted)) = study.target else { return Self { cells, solutions: Vec::new() } };

        let column = study.design.iter().position(|own| *own == quantity).unwrap_or(0);
        let solution_between = |pair: &[DesignCell]| {
            let [low, high] =
                [&pair[0], &pair[1]].map(|cell| Some([cell.parameters[0], cell.values[column].value? - wanted]));
            let (low, high) = low.zip(high).filter(|(low, high)| low[1] * high[1] <= 0.0)?;
            let at = |first: f64| [&[first], &pair[0].parameters[1..]].concat();
            let miss = |first: f64| Some(examine(&[quantity], case_at, &at(first)).values[0].value? - wanted);

            let allowed = ACCURACY * wanted.abs().max(1e-3 * (high[1] - low[1]).abs());
            Some(examine(&study.design, case_at, &at(root(miss, low, high, allowed)?)))
        };

        let rows = cells.par_chunks(study.sweeps[0].values.len());
        let mut solutions: Vec<DesignCell> =
            rows.flat_map(|row| row.par_windows(2).filter_map(solution_between)).collect();
        solutions.dedup_by(|a, b| a.parameters == b.parameters);
        Self { cells, solutions }
    }
}
