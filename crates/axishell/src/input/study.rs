//! A study: a case, and the keys over which it is swept.

use super::file::{InputFile, files_named_in, to_json_value};
use super::formula::Formula;
use axishell_input::{InputError, StudyFile};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// The name that messages and reports give a study that comes from no file.
const UNNAMED_STUDY: &str = "study";

/// A family of cases over one or two swept keys, with the formula files that it names.
///
/// The tasks [`Map`](crate::task::Map) and [`Calibrate`](crate::task::Calibrate) run it.
#[derive(Debug, Clone)]
pub struct Study {
    pub(crate) definition: StudyFile,
    pub(crate) formulas: Vec<Formula>,
    pub(crate) file: InputFile,
}

impl Study {
    /// Reads a TOML or JSON study file, and the case and formula files that it names.
    ///
    /// # Errors
    ///
    /// Fails if any of the files cannot be read or is wrong, or if no cell is a possible part.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::from_file(&InputFile::read(path)?)
    }

    /// Reads the text of a study file. Files that it names are sought in the working folder.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Self::from_file(&InputFile::parse(UNNAMED_STUDY, text)?)
    }

    /// Makes a study from any value that has the structure of a study file. Its key `case` may hold the result of
    /// [`Case::to_value`](crate::Case::to_value).
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does, or if the value holds a null, a NaN or an infinity.
    pub fn from_value(value: impl Serialize) -> Result<Self, InputError> {
        let path = Path::new(UNNAMED_STUDY);
        InputFile::read_values(path, &to_json_value(path, "", value)?, Self::from_file)
    }

    /// Checks a file that has been parsed already.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does.
    pub fn from_file(file: &InputFile) -> Result<Self, InputError> {
        let definition = StudyFile::read(&file.document)?;
        let formula_paths = definition.formulas.iter().map(|name| file.document.resolve_path(name));
        let formulas = formula_paths.map(Formula::read).collect::<Result<_, _>>()?;
        Ok(Self { definition, formulas, file: file.clone() })
    }

    /// The study's title, or else the name of its file.
    pub fn title(&self) -> &str {
        &self.definition.study.title
    }

    /// The formula files that the study names, in its order.
    pub fn formulas(&self) -> &[Formula] {
        &self.formulas
    }

    /// The canonical paths of the study's file and of every file that was read for it.
    pub(crate) fn input_paths(&self) -> Vec<PathBuf> {
        [self.file.input_paths(), files_named_in(&self.definition.base)].concat()
    }
}
