//! Printing a result, and writing its report.

use super::arguments::Output;
use super::error::Error;
use super::files::ReportFolder;
use super::{console, progress};
use axishell_input::InputError;
use axishell_report::content::{Page, Table};
use axishell_report::{File, Provenance, Style, choose_curves, render};

/// The files of a report, with the curves that the user chose.
pub(super) fn report_files(
    mut pages: Vec<Page>,
    result: &impl serde::Serialize,
    provenance: &Provenance,
    output: &Output,
) -> Result<Vec<File>, Error> {
    choose_curves(&mut pages, &output.curves)
        .map_err(|why| InputError::new("--curves", why, "give a word of each legend entry to keep"))?;
    let rendered = render(&pages, result, provenance, &output.style()?);
    console::warn(&rendered.warning());
    Ok(rendered.files)
}

/// Where and how results go.
pub(super) struct Presenter<'a> {
    output: &'a Output,
    pub(super) style: Style,
    folder: Option<ReportFolder<'a>>,
    provenance: Provenance,
}

impl<'a> Presenter<'a> {
    pub(super) fn new(output: &'a Output, provenance: Provenance) -> Result<Self, Error> {
        let style = output.style()?;
        let folder = output.out.as_deref().map(|path| ReportFolder::prepare(path, output.force)).transpose()?;
        Ok(Self { output, style, folder, provenance })
    }

    /// Prints a result, as JSON or as tables and sentences, and writes its page if one is wanted.
    pub(super) fn present(
        &self,
        title: &str,
        result: &impl serde::Serialize,
        readable: impl FnOnce() -> (Vec<Table>, Vec<String>),
        page: impl FnOnce() -> Page,
    ) -> Result<(), Error> {
        if self.output.json {
            console::json(result)?;
        } else {
            let (tables, sentences) = readable();
            console::tables(title, &tables, &sentences, &self.style.units)?;
        }
        let Some(folder) = &self.folder else { return Ok(()) };
        let page = progress::during("drawing the report", page);
        folder.write(&report_files(vec![page], result, &self.provenance, self.output)?)
    }
}
