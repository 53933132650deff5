//! What a chapter is given: its name, the reference data, and the options of the run.

use super::catalogue::{Catalogue, DataFile};
use super::data::ReferenceData;
use super::paper::Paper;
use axishell_analytic::method::Method;
use axishell_input::{Document, InputError, KeyError, read_beam, read_case, read_formula, read_strip};
use axishell_model::beam::Beam;
use axishell_model::strip::Strip;
use axishell_model::{Case, Source};
use axishell_report::DisplayUnits;
use axishell_report::document::Page;
use std::fmt::Display;

/// How to run the suite.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Keep only the rows whose name contains this text.
    pub filter: Option<String>,
    /// Whether to run `ccx`, and not use its stored results.
    pub runs_calculix: bool,
    /// Whether the run is made to record its assessments and its counts of checks, so that the old counts do not bind
    /// it.
    pub is_pinning: bool,
    /// The units in which the pages' sentences give their numbers.
    pub units: DisplayUnits,
}

/// The surroundings of one chapter.
///
/// Each `read_` method adds the file that it reads to `inputs`, which the chapter's page then lists.
pub(crate) struct Context<'a> {
    /// The name of the chapter's page.
    pub(crate) name: &'a str,
    /// The file that the chapter runs, unless the chapter is written in code.
    pub(crate) file: Option<&'a DataFile>,
    pub(crate) catalogue: &'a Catalogue,
    pub(crate) data: &'a ReferenceData,
    pub(crate) options: &'a Options,
}

impl Context<'_> {
    /// Returns the file that the chapter runs. A chapter that is written in code must not ask for it.
    pub(crate) fn file(&self) -> &DataFile {
        self.file.expect("a chapter of a data file is run with that file")
    }

    /// Reads the formula files that the chapter's file names by their paths.
    pub(crate) fn read_formulas(&self, paths: &[String]) -> Result<Vec<Method>, InputError> {
        let read = |path: &String| read_formula(&Document::read(&self.file().document.resolve_path(path))?);
        paths.iter().map(|path| Ok(Method::from_formula(&read(path)?))).collect()
    }

    /// Makes an error at a key of the chapter's file.
    pub(crate) fn error_at(&self, key: &str, problem: impl Display, remedy: &str) -> InputError {
        self.file().document.locate(KeyError::new(key, problem.to_string(), remedy))
    }

    /// Starts the chapter's page.
    pub(crate) fn new_page(&self, title: &str, inputs: &[Source]) -> Page {
        Page { inputs: inputs.to_vec(), ..Page::new(self.name, title) }
    }

    /// Reads `reference-data/folder/name.toml`.
    pub(crate) fn read_document(
        &self,
        folder: &str,
        name: &str,
        inputs: &mut Vec<Source>,
    ) -> Result<Document, InputError> {
        let document = self.data.document(folder, name)?;
        inputs.push(document.source());
        Ok(document)
    }

    /// Reads the published numbers of a paper from `reference-data/papers/`.
    pub(crate) fn read_paper(&self, name: &str, inputs: &mut Vec<Source>) -> Result<Paper, InputError> {
        Paper::new(self.read_document("papers", name, inputs)?)
    }

    /// Reads a shell case from `reference-data/cases/`.
    pub(crate) fn read_case(&self, name: &str, inputs: &mut Vec<Source>) -> Result<Case, InputError> {
        read_case(&self.read_document("cases", name, inputs)?)
    }

    /// Reads a beam from `reference-data/beams/`.
    pub(crate) fn read_beam(&self, name: &str, inputs: &mut Vec<Source>) -> Result<Beam, InputError> {
        read_beam(&self.read_document("beams", name, inputs)?)
    }

    /// Reads a twisted strip from `reference-data/strips/`.
    pub(crate) fn read_strip(&self, name: &str, inputs: &mut Vec<Source>) -> Result<Strip, InputError> {
        read_strip(&self.read_document("strips", name, inputs)?)
    }

    /// Makes the error for a run of CalculiX that fails in this chapter.
    pub(crate) fn calculix_error(&self, cause: impl Display) -> InputError {
        InputError::new(self.name, cause.to_string(), "check that `ccx` runs")
    }
}

/// Makes the error for reference data that is valid as a file, but from which a chapter cannot get its numbers.
pub(crate) fn cannot_compute(cause: impl Display) -> InputError {
    let problem = format!("a paper's example cannot be computed: {cause}");
    InputError::new("reference-data", problem, "restore the example's file")
}
