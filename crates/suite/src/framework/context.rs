//! What a chapter is given: its name, the reference data, and the options of the run.

use super::data::ReferenceData;
use super::paper::Paper;
use axishell_input::{Document, InputError, read_case, read_problem};
use axishell_model::beam::Beam;
use axishell_model::strip::Strip;
use axishell_model::{Case, Problem, Source};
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
    /// The name of the chapter's page. For a chapter of a data folder it is also the name of the file.
    pub(crate) name: &'a str,
    pub(crate) data: &'a ReferenceData,
    pub(crate) options: &'a Options,
}

impl Context<'_> {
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
        match read_problem(&self.read_document("beams", name, inputs)?)? {
            Problem::Beam(beam) => Ok(beam),
            _ => Err(cannot_compute(format!("{name} is not a beam"))),
        }
    }

    /// Reads a twisted strip from `reference-data/strips/`.
    pub(crate) fn read_strip(&self, name: &str, inputs: &mut Vec<Source>) -> Result<Strip, InputError> {
        match read_problem(&self.read_document("strips", name, inputs)?)? {
            Problem::Strip(strip) => Ok(strip),
            _ => Err(cannot_compute(format!("{name} is not a strip"))),
        }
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
