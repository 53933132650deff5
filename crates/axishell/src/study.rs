//! A study, as programs see it.

use axishell_input::{Document, InputError, StudyFile};
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::fault;
use axishell_verify::map::{Survey, survey};
use std::path::Path;

/// Reads a study file and maps it on all cores.
pub fn map(study: impl AsRef<Path>) -> Result<ValidityMap, InputError> {
    let file = StudyFile::read(&Document::read(study.as_ref())?)?;
    examine(&file, &|| ()).map(ValidityMap::new)
}

/// Examines every cell, calling `progress` after each.
pub(crate) fn examine(file: &StudyFile, progress: &(dyn Fn() + Sync)) -> Result<Survey, InputError> {
    survey(&file.study, &|cell| file.possible_case(cell), progress).map_err(|why| file.document.blame(fault(why)))
}
