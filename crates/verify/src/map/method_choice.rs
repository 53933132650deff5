//! Which methods a map or a claim assesses.

use super::cell::CaseAt;
use crate::compare::with_fem_inputs;
use axishell_analytic::method::{Method, NotCovered};
use axishell_model::Case;
use axishell_model::study::Study;

/// About so many cells are tried to see whether a method covers any part of a study.
const SAMPLED_CELLS: usize = 50;

/// Why a study cannot be mapped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SweepError {
    /// The study names no method, and no method covers its case.
    NoMethodCovers,
    /// The study names a method that does not exist.
    UnknownMethod {
        /// The name in the study.
        id: String,
        /// The names of the methods that do exist.
        known_ids: Vec<&'static str>,
    },
    /// The study names a method that covers none of its cells.
    MethodDoesNotCover {
        /// The method's name.
        id: &'static str,
        /// Why it does not cover the first cell.
        reason: NotCovered,
    },
    /// The number of cells, over all methods and directions, is above the limit.
    TooManyCells(usize),
}

/// Returns the methods that a study maps. One that names none and asks for design values maps none.
pub(super) fn methods_to_map(
    study: &Study,
    known: &[Method],
    grid: &[Vec<f64>],
    case_at: CaseAt<'_>,
) -> Result<Vec<Method>, SweepError> {
    if study.methods.is_empty() && !study.design.is_empty() {
        return Ok(Vec::new());
    }
    let sampled_cells = grid.iter().step_by(1 + grid.len() / SAMPLED_CELLS).chain(grid.last());
    let sample: Vec<Case> = sampled_cells.filter_map(|cell| case_at(cell).ok()).collect();
    choose_methods(&study.methods, known, &sample)
}

/// Returns the methods that have the given ids. Each must cover some case of the `sample`.
///
/// Without ids, these are the methods that cover any of those cases: those for the load–deflection curve if there are
/// any, and otherwise those for other quantities, which take longer.
pub(crate) fn choose_methods(ids: &[String], known: &[Method], sample: &[Case]) -> Result<Vec<Method>, SweepError> {
    let check_covers =
        |method: &Method, case: &Case| method.check_covers(&with_fem_inputs(case, std::slice::from_ref(method)));
    let covers_any = |method: &Method| sample.iter().any(|case| check_covers(method, case).is_ok());

    if ids.is_empty() {
        let covering = known.iter().filter(|method| covers_any(method)).cloned();
        let (curves, others): (Vec<Method>, Vec<Method>) = covering.partition(|method| method.quantity().is_none());
        return [curves, others].into_iter().find(|methods| !methods.is_empty()).ok_or(SweepError::NoMethodCovers);
    }

    let mut chosen: Vec<Method> = Vec::new();
    for id in ids {
        let Some(method) = known.iter().find(|method| method.id == id) else {
            let known_ids = known.iter().map(|method| method.id).collect();
            return Err(SweepError::UnknownMethod { id: id.clone(), known_ids });
        };
        if !covers_any(method)
            && let Some(Err(reason)) = sample.first().map(|case| check_covers(method, case))
        {
            return Err(SweepError::MethodDoesNotCover { id: method.id, reason });
        }
        if chosen.iter().all(|earlier| earlier.id != id) {
            chosen.push(method.clone());
        }
    }
    Ok(chosen)
}
