//! The two problems that are no shells.

use super::file::InputFile;
use axishell_input::{InputError, read_problem};
use axishell_model::Problem;
use axishell_model::beam::Beam;
use axishell_model::strip::Strip;
use std::path::Path;

/// A stepped beam with its supports and loads, checked and ready to solve.
#[derive(Debug, Clone)]
pub struct BeamCase {
    pub(crate) beam: Beam,
    pub(crate) file: InputFile,
}

/// A strip in tension and torsion, checked and ready to solve.
#[derive(Debug, Clone)]
pub struct StripCase {
    pub(crate) strip: Strip,
    pub(crate) file: InputFile,
}

impl BeamCase {
    /// Reads a TOML or JSON file with a `[beam]` table.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or describes no possible beam.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::from_file(&InputFile::read(path)?)
    }

    /// Checks a file that has been parsed already.
    ///
    /// # Errors
    ///
    /// Fails if the file describes no possible beam.
    pub fn from_file(file: &InputFile) -> Result<Self, InputError> {
        match read_problem(&file.document)? {
            Problem::Beam(beam) => Ok(Self { beam, file: file.clone() }),
            _ => Err(wrong_kind(file, "beam")),
        }
    }
}

impl StripCase {
    /// Reads a TOML or JSON file with a `[strip]` table.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or describes no possible strip.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        Self::from_file(&InputFile::read(path)?)
    }

    /// Checks a file that has been parsed already.
    ///
    /// # Errors
    ///
    /// Fails if the file describes no possible strip.
    pub fn from_file(file: &InputFile) -> Result<Self, InputError> {
        match read_problem(&file.document)? {
            Problem::Strip(strip) => Ok(Self { strip, file: file.clone() }),
            _ => Err(wrong_kind(file, "strip")),
        }
    }
}

fn wrong_kind(file: &InputFile, wanted: &str) -> InputError {
    let remedy = format!("give a file with a [{wanted}] table, which `axishell new {wanted}` writes");
    InputError::new(file.path.display(), format!("this file is not a {wanted}"), remedy)
}
