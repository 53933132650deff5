//! A study, as programs see it.

use crate::formula::Formulas;
use axishell_input::{Document, InputError, StudyFile};
use axishell_report::results::ValidityMap;
use axishell_report::sentence::map::fault;
use axishell_verify::map::{Survey, survey};
use std::path::{Path, PathBuf};

/// Reads a study file and maps it on all cores.
pub fn map(study: impl AsRef<Path>) -> Result<ValidityMap, InputError> {
    let (file, formulas) = read(study.as_ref(), &[])?;
    examine(&file, &formulas, &|| ()).map(ValidityMap::new)
}

/// A study with its own formula files and some more. All are added to the methods that it names.
pub(crate) fn read(path: &Path, more: &[PathBuf]) -> Result<(StudyFile, Formulas), InputError> {
    let mut file = StudyFile::read(&Document::read(path)?)?;
    let formulas =
        Formulas::read(more.iter().cloned().chain(file.formulas.iter().map(|own| file.document.beside(own))))?;
    file.spell_methods(&formulas.methods().iter().map(|method| method.id).collect::<Vec<&str>>());
    file.study.methods.extend(formulas.ids().map(String::from));
    Ok((file, formulas))
}

/// Examines every cell, calling `progress` after each.
pub(crate) fn examine(
    file: &StudyFile,
    formulas: &Formulas,
    progress: &(dyn Fn() + Sync),
) -> Result<Survey, InputError> {
    let survey = survey(&file.study, &formulas.methods(), &|cell| file.possible_case(cell), progress);
    survey.map_err(|why| file.document.blame(fault(why)))
}
