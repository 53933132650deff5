//! A whole map.

use super::cell::examine;
use super::choice::methods_of;
use super::solved_part::SolvedPart;
use super::{CaseAt, Claim, MapCell, WrongChoice};
use crate::design::Design;
use crate::signs::{SUSPECT_ERROR, SignDoubt};
use axishell_analytic::method::Method;
use axishell_model::study::{Direction, MOST_MAP_CELLS, Study};
use rayon::prelude::*;

/// One method under one direction of the load.
#[derive(Debug, Clone)]
pub struct SurveyLayer {
    /// The method.
    pub method: Method,
    /// The sense of the load.
    pub direction: Direction,
    /// Every cell, with the first axis running fastest.
    pub cells: Vec<MapCell>,
    /// What the cells support, for each threshold.
    pub claims: Vec<Claim>,
    /// Set if the method is a user's formula that looks as if it were written for other signs.
    pub sign_doubt: Option<SignDoubt>,
}

/// A study, examined in every cell.
#[derive(Debug, Clone)]
pub struct Survey {
    /// What was examined.
    pub study: Study,
    /// By direction, and then by method.
    pub layers: Vec<SurveyLayer>,
    /// The design values, if the study asks for any.
    pub design: Option<Design>,
}

impl Survey {
    /// How many cells, over all layers, have no answer from the finite elements.
    pub fn not_solved(&self) -> usize {
        self.layers.iter().flat_map(|layer| &layer.cells).filter(|cell| cell.is_unsolved()).count()
    }

    /// The layers of one direction that give a curve.
    pub fn rivals(&self, direction: Direction) -> Vec<&SurveyLayer> {
        self.layers.iter().filter(|layer| layer.direction == direction && layer.method.quantity().is_none()).collect()
    }

    /// For each cell, the index among the rivals of the method whose worst error, before the model ends, is smallest.
    pub fn most_accurate(&self, direction: Direction) -> Vec<Option<usize>> {
        let rivals = self.rivals(direction);
        let winner = |cell: usize| {
            let errors =
                (0..rivals.len()).filter_map(|index| Some((index, rivals[index].cells[cell].peak_error?.abs())));
            errors.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
        };
        (0..self.study.cells().count()).map(winner).collect()
    }
}

/// Tries other signs in the worst of the cells where a user's formula is off, and in the middling one.
fn sign_doubt(study: &Study, layer: &SurveyLayer, case_at: CaseAt<'_>) -> Option<SignDoubt> {
    let method = Some(&layer.method).filter(|method| method.is_user_defined())?;
    let error =
        |cell: &MapCell| if cell.fault.is_some() { f64::INFINITY } else { cell.peak_error.map_or(0.0, f64::abs) };
    let mut suspects: Vec<&MapCell> = layer.cells.iter().filter(|cell| error(cell) >= SUSPECT_ERROR).collect();
    suspects.sort_by(|a, b| error(b).total_cmp(&error(a)));

    suspects.iter().step_by(suspects.len().div_ceil(2).max(1)).find_map(|cell| {
        let (case, reversed) = (case_at(&cell.parameters).ok()?, layer.direction == Direction::Reversed);
        SolvedPart::new(study, method, &case, &cell.parameters, reversed, 0.0).ok()?.sign_doubt(method)
    })
}

/// Maps a study on all cores, calling `progress` after each cell. No cell depends on another, so the
/// result does not depend on the number of cores.
pub fn survey(
    study: &Study,
    known: &[Method],
    case_at: CaseAt<'_>,
    progress: &(dyn Fn() + Sync),
) -> Result<Survey, WrongChoice> {
    let grid: Vec<Vec<f64>> = study.cells().collect();
    let methods = methods_of(study, known, &grid, case_at)?;
    let size = grid.len() * methods.len() * study.directions.len();
    if size > MOST_MAP_CELLS {
        return Err(WrongChoice::TooLarge(size));
    }

    let examined: Vec<Vec<MapCell>> = grid
        .par_iter()
        .with_max_len(4)
        .filter(|_| !methods.is_empty())
        .map(|parameters| examine(study, &methods, case_at, parameters))
        .inspect(|_| progress())
        .collect();

    let mut layers = Vec::new();
    for &direction in &study.directions {
        layers.extend(methods.iter().map(|method| SurveyLayer {
            method: method.clone(),
            direction,
            cells: Vec::new(),
            claims: Vec::new(),
            sign_doubt: None,
        }));
    }
    for cells in examined {
        layers.iter_mut().zip(cells).for_each(|(layer, cell)| layer.cells.push(cell));
    }
    for layer in &mut layers {
        layer.claims = Claim::all(study, &layer.cells);
        layer.sign_doubt = sign_doubt(study, layer, case_at);
    }
    let design = (!study.design.is_empty()).then(|| Design::of(study, case_at, progress));
    Ok(Survey { study: study.clone(), layers, design })
}
