//! Printing a result, and writing its report.

use super::arguments::Output;
use super::console;
use super::error::Error;
use super::files::ReportFolder;
use axishell_report::content::{Page, Table};
use axishell_report::{DisplayUnits, Provenance, render};

/// Where and how results go.
pub(super) struct Presenter<'a> {
    json: bool,
    pub(super) units: DisplayUnits,
    folder: Option<ReportFolder<'a>>,
    provenance: Provenance,
}

impl<'a> Presenter<'a> {
    pub(super) fn new(output: &'a Output, provenance: Provenance) -> Result<Self, Error> {
        let units = output.units()?;
        let folder = output.out.as_deref().map(|path| ReportFolder::prepare(path, output.force)).transpose()?;
        Ok(Self { json: output.json, units, folder, provenance })
    }

    /// Prints a result, as JSON or as tables and sentences, and writes its page if one is wanted.
    pub(super) fn present(
        &self,
        title: &str,
        result: &impl serde::Serialize,
        readable: impl FnOnce() -> (Vec<Table>, Vec<String>),
        page: impl FnOnce() -> Page,
    ) -> Result<(), Error> {
        if self.json {
            console::json(result)?;
        } else {
            let (tables, sentences) = readable();
            console::tables(title, &tables, &sentences, &self.units)?;
        }
        let Some(folder) = &self.folder else { return Ok(()) };
        folder.write(&render(
            &[page()],
            serde_json::to_value(result).unwrap_or_default(),
            &self.provenance,
            &self.units,
        ))
    }
}
