//! What each chapter of the suite is given, and what it gives back.

use crate::ReferenceData;
use crate::figures::{Difference, Paper};
use crate::finding::Finding;
use crate::row::{Class, Row};
use crate::row_tables::{sources, summary_tables};
use crate::solid::SolidResult;
use axishell_input::InputError;
use axishell_model::Case;
use axishell_report::DisplayUnits;
use axishell_report::content::Page;
use std::collections::BTreeMap;

/// The file of `reference-data/` that records how many checks and conclusions each page has.
pub(crate) const COUNTS: &str = "check-counts.json";

/// How to run the suite.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Keep only the rows whose name contains this.
    pub filter: Option<String>,
    /// Run `ccx` rather than use its stored results.
    pub calculix: bool,
    /// Whether the run is made to record its assessments and its counts of checks, so that the old counts do not bind it.
    pub is_pinning: bool,
    /// The units of the pages' sentences.
    pub units: DisplayUnits,
}

/// What one part of the suite produces.
#[derive(Debug, Default)]
pub(crate) struct Chapter {
    pub(crate) page: Page,
    pub(crate) rows: Vec<Row>,
    pub(crate) differences: Vec<Difference>,
    /// What it tells the front page.
    pub(crate) findings: Vec<Finding>,
    /// The result behind the page.
    pub(crate) result: Option<serde_json::Value>,
    pub(crate) solid: Option<SolidResult>,
    /// Files of `reference-data/` that `--pin` rewrites, with their content.
    pub(crate) records: Vec<(&'static str, String)>,
}

impl Chapter {
    /// The number of its checks, self-checks and conclusions.
    pub(crate) fn count_of_tests(&self) -> usize {
        self.rows.iter().filter(|row| row.class() != Class::Assessment).count()
    }
}

/// What every part is given.
pub(crate) struct Context<'a> {
    pub(crate) data: &'a ReferenceData,
    pub(crate) options: &'a Options,
    pub(crate) pins: BTreeMap<String, f64>,
}

impl Context<'_> {
    /// Names rows after their page, and holds the assessments among them to their pins.
    pub(crate) fn claim(&self, page: &str, mut rows: Vec<Row>) -> Vec<Row> {
        for row in &mut rows {
            row.case = page.into();
            if let Some(&pinned) = self.pins.get(&row.name()) {
                row.pin(pinned);
            }
        }
        rows
    }

    /// Closes a page with its sources and its rows.
    pub(crate) fn conclude(&self, mut page: Page, rows: Vec<Row>) -> Chapter {
        let rows = self.claim(&page.name, rows);
        page.tables(summary_tables(&rows));
        page.list(sources(&rows));
        Chapter { page, rows, ..Chapter::default() }
    }

    /// Closes a paper's page with the paper's figures and further rows.
    pub(crate) fn conclude_paper(&self, mut page: Page, paper: Paper, more: Vec<Row>) -> Result<Chapter, InputError> {
        page.inputs.insert(0, paper.source());
        let (rows, differences) = paper.finish()?;
        Ok(Chapter { differences, ..self.conclude(page, [rows, more].concat()) })
    }

    /// The figures of a paper, from `reference-data/papers/`.
    pub(crate) fn paper(&self, name: &str) -> Result<Paper, InputError> {
        Paper::new(self.data.document("papers", name)?)
    }

    /// A case of `reference-data/cases/`, noted among a page's inputs.
    pub(crate) fn case(&self, name: &str, page: &mut Page) -> Result<Case, InputError> {
        let document = self.data.document("cases", name)?;
        page.inputs.push(document.source());
        axishell_input::read_case(&document)
    }
}

/// An error for reference data that a study of a paper cannot work with.
pub(crate) fn unusable(why: impl std::fmt::Display) -> InputError {
    InputError::new(
        "reference-data",
        format!("a paper's example cannot be computed: {why}"),
        "restore the example's file",
    )
}
