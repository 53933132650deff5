//! Which methods a map assesses.

use super::CaseAt;
use crate::inform::informed;
use axishell_analytic::method::{Method, NotCovered};
use axishell_model::Case;
use axishell_model::study::Study;

/// Why a study has no methods to map.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum WrongChoice {
    /// It names none, and none covers its case.
    NoneCovers,
    /// It names this one, which is none of those.
    Unknown(String, Vec<&'static str>),
    /// It names this one, which covers no cell.
    NotCovering(&'static str, NotCovered),
    /// Its methods and directions together have this many cells, which is too many.
    TooLarge(usize),
}

/// The methods that the study names. If it names none, and has no design values, those that cover some part of it: the
/// curves, or else the other figures, which take longer.
pub(super) fn methods_of(
    study: &Study,
    known: &[Method],
    grid: &[Vec<f64>],
    case_at: CaseAt<'_>,
) -> Result<Vec<Method>, WrongChoice> {
    let some_cells = grid.iter().step_by(1 + grid.len() / 50).chain(grid.last());
    let sample: Vec<Case> = some_cells.filter_map(|cell| case_at(cell).ok()).collect();
    let check = |method: &Method, case: &Case| method.check(&informed(case, std::slice::from_ref(method)));
    let covers = |method: &Method| sample.iter().any(|case| check(method, case).is_ok());

    if study.methods.is_empty() && study.design.is_empty() {
        let (curves, others): (Vec<Method>, Vec<Method>) =
            known.iter().filter(|method| covers(method)).cloned().partition(|method| method.quantity().is_none());
        return [curves, others].into_iter().find(|found| !found.is_empty()).ok_or(WrongChoice::NoneCovers);
    }

    let mut methods: Vec<Method> = Vec::new();
    for id in &study.methods {
        let unknown = || WrongChoice::Unknown(id.clone(), known.iter().map(|method| method.id).collect());
        let method = known.iter().find(|method| method.id == id).ok_or_else(unknown)?;
        if let Some(Err(why)) = sample.first().filter(|_| !covers(method)).map(|case| check(method, case)) {
            return Err(WrongChoice::NotCovering(method.id, why));
        }
        if methods.iter().all(|chosen| chosen.id != id) {
            methods.push(method.clone());
        }
    }
    Ok(methods)
}
