//! A study together with its base case, from which the case in each cell of the map is made.

use super::sweep::AxisMapping;
use super::table::StudyTable;
use crate::document::canonical_key;
use crate::text::to_halfwidth;
use crate::{Document, InputError, KeyError, read_case};
use axishell_model::Case;
use axishell_model::study::Study;

/// The number of cells, spread over the map, among which a valid case is sought.
const SAMPLED_CELLS: usize = 500;

/// A study that has been read, with the base case that it varies.
#[derive(Debug, Clone)]
pub struct StudyFile {
    /// The axes of the map, and what to evaluate in each cell.
    pub study: Study,
    /// The study file itself.
    pub document: Document,
    /// The base case, before any parameter is swept.
    pub base: Document,
    /// The paths of the formula files that the study names, relative to the study file.
    pub formulas: Vec<String>,
    /// How each of the study's sweeps sets its parameter.
    axes: Vec<AxisMapping>,
}

impl StudyFile {
    /// Reads the study that a file describes, and its base case.
    ///
    /// # Errors
    ///
    /// Fails if the study or the base case is invalid, or if none of the sampled cells of the map is a possible part.
    pub fn read(document: &Document) -> Result<Self, InputError> {
        let locate = |error: KeyError| document.locate(error);
        let table: StudyTable = document.deserialize()?;
        let base = table.base_case(document)?;

        let mut file = Self {
            study: table.to_study(document, &base.document).map_err(locate)?,
            document: document.clone(),
            base: base.document,
            formulas: table.formula_paths(),
            axes: table.axis_mappings(),
        };
        let load_kind = file.first_valid_case()?.load.single_kind();
        table.add_design_quantities(&mut file.study, load_kind, base.has_stopping_rule).map_err(locate)?;
        Ok(file)
    }

    /// Replaces each name in the study's `methods` by the one of `ids` that it stands for, if any.
    ///
    /// The names were read as keywords, so letter case and the difference between `_` and `-` have been lost.
    pub fn resolve_method_ids(&mut self, ids: &[&str]) {
        let as_keyword = |id: &str| canonical_key(&to_halfwidth(id));
        for name in self.study.methods.iter_mut().filter(|name| !ids.contains(&name.as_str())) {
            if let Some(id) = ids.iter().find(|id| as_keyword(id) == as_keyword(name)) {
                *name = id.to_string();
            }
        }
    }

    /// Returns the first valid case among a sample of the map's cells.
    ///
    /// # Errors
    ///
    /// Returns the error of the first cell if no sampled cell is valid. A few impossible cells are a result of the map,
    /// but a map with no possible cell is a mistake in the study.
    pub fn first_valid_case(&self) -> Result<Case, InputError> {
        let stride = 1 + self.study.cells().count() / SAMPLED_CELLS;
        let mut cases = self.study.cells().step_by(stride).map(|cell| self.case_at(&cell));
        let first = cases.next().unwrap_or_else(|| self.case_at(&[]));
        first.or_else(|error| cases.find_map(Result::ok).ok_or(error))
    }

    /// Builds the case in one cell of the map, given the cell's value on each axis.
    ///
    /// # Errors
    ///
    /// Fails if those values make the case invalid.
    pub fn case_at(&self, cell: &[f64]) -> Result<Case, InputError> {
        // An axis that is a ratio to a swept key must be applied after that key's own axis.
        let is_swept = |key: &String| self.axes.iter().any(|axis| axis.parameter == *key);
        let mut assignments: Vec<(&AxisMapping, &f64)> = self.axes.iter().zip(cell).collect();
        assignments.sort_by_key(|(axis, _)| axis.relative_to.as_ref().is_some_and(is_swept));

        let mut document = self.base.clone();
        for (axis, &axis_value) in assignments {
            axis.apply(&mut document, axis_value).map_err(|error| document.locate(error))?;
        }
        read_case(&document)
    }

    /// Builds the case in one cell of the map, as [`Self::case_at`] does.
    ///
    /// # Errors
    ///
    /// Returns only the reason why the case is invalid, without file, line or remedy, to be shown in that cell.
    pub fn case_or_reason(&self, cell: &[f64]) -> Result<Case, String> {
        self.case_at(cell).map_err(|error| error.problem().into())
    }
}
