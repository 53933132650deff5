//! A formula file.

use super::file::InputFile;
use axishell_input::{InputError, read_formula};
use std::path::Path;
use std::sync::Arc;

/// A formula file whose symbols and dimensions have been checked. It is cheap to clone.
#[derive(Debug, Clone)]
pub struct Formula {
    pub(crate) model: Arc<axishell_model::formula::Formula>,
    pub(crate) file: InputFile,
}

impl Formula {
    /// Reads a TOML or JSON formula file.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, a symbol is undefined, or the dimensions disagree.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::from_file(&InputFile::read(path)?)
    }

    /// Reads the text of a formula file. Its id is `formula` unless the text gives one.
    ///
    /// # Errors
    ///
    /// Fails if a symbol is undefined, or the dimensions disagree.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        Self::from_file(&InputFile::parse("formula", text)?)
    }

    /// Checks a file that has been parsed already.
    ///
    /// # Errors
    ///
    /// Fails if the file is no formula, a symbol is undefined, or the dimensions disagree.
    pub fn from_file(file: &InputFile) -> Result<Self, InputError> {
        Ok(Self { model: Arc::new(read_formula(&file.document)?), file: file.clone() })
    }

    /// The formula's name in files and results.
    pub fn id(&self) -> &str {
        &self.model.id
    }
}
