//! A claim: a case, ranges of its keys, and the error within which some formulas are said to stay.

use super::file::{InputFile, files_named_in, to_json_value};
use super::formula::Formula;
use axishell_input::{ClaimFile, InputError};
use serde::Serialize;
use std::path::{Path, PathBuf};

/// The name that messages and reports give a claim that comes from no file.
const UNNAMED_CLAIM: &str = "claim";

/// The statement that some formulas are within an error for every part in given ranges, with the formula files that it
/// names.
///
/// The task [`TestClaim`](crate::task::TestClaim) tries to refute it.
#[derive(Debug, Clone)]
pub struct Claim {
    pub(crate) definition: ClaimFile,
    formulas: Vec<Formula>,
    file: InputFile,
}

impl Claim {
    /// Reads a TOML or JSON claim file, and the case and formula files that it names.
    ///
    /// # Errors
    ///
    /// Fails if any of the files cannot be read or is wrong, or if the ranges seem to hold no possible part.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::from_file(&InputFile::read(path)?)
    }

    /// Reads the text of a claim file. Files that it names are sought in the working folder.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Self::from_file(&InputFile::parse(UNNAMED_CLAIM, text)?)
    }

    /// Makes a claim from any value that has the structure of a claim file.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does, or if the value holds a null, a NaN or an infinity.
    pub fn from_value(value: impl Serialize) -> Result<Self, InputError> {
        let path = Path::new(UNNAMED_CLAIM);
        InputFile::read_values(path, &to_json_value(path, "", value)?, Self::from_file)
    }

    /// Checks a file that has been parsed already.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::read`] does.
    pub fn from_file(file: &InputFile) -> Result<Self, InputError> {
        let definition = ClaimFile::read(&file.document)?;
        let formula_paths = definition.formulas.iter().map(|name| file.document.resolve_path(name));
        let formulas = formula_paths.map(Formula::read).collect::<Result<_, _>>()?;
        Ok(Self { definition, formulas, file: file.clone() })
    }

    /// The formula files that the claim names, in its order.
    pub fn formulas(&self) -> &[Formula] {
        &self.formulas
    }

    /// The canonical paths of the claim's file and of every file that was read for it.
    pub(crate) fn input_paths(&self) -> Vec<PathBuf> {
        [self.file.input_paths(), files_named_in(&self.definition.base)].concat()
    }
}
