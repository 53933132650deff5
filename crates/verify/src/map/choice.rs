//! Which methods a map assesses.

use super::CaseAt;
use axishell_analytic::method::{METHODS, Method, NotCovered};
use axishell_model::Case;
use axishell_model::study::Study;

/// Why a study has no methods to map.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum WrongChoice {
    /// It names none, and none covers its case.
    NoneCovers,
    /// It names this one, which does not exist.
    Unknown(String),
    /// It names this one, which covers no cell.
    NotCovering(&'static str, NotCovered),
}

/// The methods that the study names, or else all that cover some part of it.
pub(super) fn methods_of(study: &Study, grid: &[Vec<f64>], case_at: CaseAt<'_>) -> Result<Vec<Method>, WrongChoice> {
    let some_cells = grid.iter().step_by(1 + grid.len() / 50).chain(grid.last());
    let sample: Vec<Case> = some_cells.filter_map(|cell| case_at(cell).ok()).collect();
    let covers = |method: &Method| sample.iter().any(|case| (method.predict)(case).is_ok());

    if study.methods.is_empty() {
        let covering: Vec<Method> = METHODS.iter().copied().filter(covers).collect();
        return if covering.is_empty() { Err(WrongChoice::NoneCovers) } else { Ok(covering) };
    }

    let mut methods: Vec<Method> = Vec::new();
    for id in &study.methods {
        let method = *METHODS.iter().find(|method| method.id == id).ok_or_else(|| WrongChoice::Unknown(id.clone()))?;
        if let Some(Err(why)) = sample.first().filter(|_| !covers(&method)).map(method.predict) {
            return Err(WrongChoice::NotCovering(method.id, why));
        }
        if methods.iter().all(|chosen| chosen.id != id) {
            methods.push(method);
        }
    }
    Ok(methods)
}
