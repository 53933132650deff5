//! The verification suite: every case, paper and map in `reference-data/`.

mod cases;
mod chen;
mod data;
mod figures;
mod han;
mod index;
mod lin;
mod maps;
mod properties;
mod solid;
mod uvakin;

pub use data::ReferenceData;

use crate::content::{Figure, Page};
use crate::row::Row;
use axishell_model::{Case, InputError};
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeMap;

/// How to run the suite.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Keep only the rows whose name contains this.
    pub filter: Option<String>,
    /// Run `ccx` rather than use its stored results.
    pub calculix: bool,
}

/// A place where our text of a paper differs from what we recompute.
#[derive(Debug, Clone, Serialize, serde::Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Difference {
    /// The paper.
    #[serde(default)]
    pub paper: String,
    /// The equation or example.
    pub place: String,
    /// What the text we have says.
    pub printed: String,
    /// What we find.
    pub recomputed: String,
}

/// What one part of the suite produces.
#[derive(Debug, Default)]
struct Chapter {
    page: Page,
    rows: Vec<Row>,
    differences: Vec<Difference>,
    /// Sentences for the top of the index.
    findings: Vec<String>,
    /// The figure for the top of the index.
    headline: Option<Figure>,
    /// The result behind the page.
    result: Option<serde_json::Value>,
    solid: Option<solid::SolidResult>,
}

/// What every part is given.
struct Context<'a> {
    data: &'a ReferenceData,
    options: &'a Options,
    pins: BTreeMap<String, f64>,
}

impl Context<'_> {
    /// Names rows after their page, and holds the assessments among them to their pins.
    fn claim(&self, page: &str, mut rows: Vec<Row>) -> Vec<Row> {
        for row in &mut rows {
            row.case = page.into();
            if let Some(&pinned) = self.pins.get(&row.name()) {
                row.pin(pinned);
            }
        }
        rows
    }

    /// Closes a page with its sources and its rows.
    fn conclude(&self, mut page: Page, rows: Vec<Row>) -> Chapter {
        let rows = self.claim(&page.name, rows);
        page.tables(crate::pages::summary_tables(&rows, false));
        page.list(crate::pages::sources(&rows));
        Chapter { page, rows, ..Chapter::default() }
    }

    /// Closes a paper's page with the paper's figures and further rows.
    fn conclude_paper(&self, mut page: Page, paper: figures::Paper, more: Vec<Row>) -> Result<Chapter, InputError> {
        page.inputs.insert(0, paper.source());
        let (rows, differences) = paper.finish()?;
        Ok(Chapter { differences, ..self.conclude(page, [rows, more].concat()) })
    }

    /// A case of `reference-data/cases/`, noted among a page's inputs.
    fn case(&self, name: &str, page: &mut Page) -> Result<Case, InputError> {
        let document = self.data.document("cases", name)?;
        page.inputs.push(document.source());
        Case::from_document(&document)
    }
}

/// An error for reference data that a study of a paper cannot work with.
fn unusable(why: impl std::fmt::Display) -> InputError {
    InputError::new(
        "reference-data",
        format!("a paper's example cannot be computed: {why}"),
        "restore the example's file",
    )
}

type Part = fn(&Context<'_>, &str) -> Result<Chapter, InputError>;

/// The parts that are code rather than data.
const STUDIES: [(&str, Part); 7] = [
    ("chen-paper", chen::chapter),
    ("uvakin-paper", uvakin::chapter),
    ("han-paper", han::chapter),
    ("lin-xu-xiong-paper", lin::beams),
    ("lin-paper", lin::strip),
    ("yardsticks", properties::yardsticks),
    ("solver-properties", properties::solver),
];

/// The suite's results.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Suite {
    /// What the suite found, in a few sentences.
    pub findings: Vec<String>,
    /// Every check and assessment.
    pub rows: Vec<Row>,
    /// Where our texts of the papers differ from what we recompute.
    pub differences: Vec<Difference>,
    /// The result behind each page that has one, by the page's name.
    pub cases: BTreeMap<String, serde_json::Value>,
    /// The pages, the index first.
    #[serde(skip)]
    pub pages: Vec<Page>,
    /// The files of `reference-data/` that record this run's assessments and CalculiX results.
    #[serde(skip)]
    pub records: Vec<(&'static str, String)>,
}

impl Suite {
    /// The number of rows that fail.
    pub fn failed(&self) -> usize {
        self.rows.iter().filter(|row| !row.passed).count()
    }
}

/// Runs the suite on all cores.
pub fn run(data: &ReferenceData, options: &Options) -> Result<Suite, InputError> {
    let context = Context { data, options, pins: data.json("pinned.json")? };
    let folders: [(&str, Part); 4] =
        [("cases", cases::chapter), ("beams", lin::beam), ("strips", lin::strip_case), ("maps", maps::chapter)];
    let from_data =
        folders.into_iter().flat_map(|(folder, part)| data.names_in(folder).into_iter().map(move |name| (name, part)));
    let mut parts: Vec<(String, Part)> =
        STUDIES.map(|(name, part)| (name.to_string(), part)).into_iter().chain(from_data).collect();
    let filter = options.filter.as_deref().unwrap_or_default();
    let page_filter = filter.split('/').next().unwrap_or_default();
    if parts.iter().any(|(name, _)| name.contains(page_filter)) {
        parts.retain(|(name, _)| name.contains(page_filter));
    }
    let mut chapters: Vec<Chapter> =
        parts.par_iter().with_max_len(1).map(|(name, part)| part(&context, name)).collect::<Result<_, _>>()?;
    if options.filter.is_none() {
        let names: Vec<String> = chapters.iter().flat_map(|chapter| &chapter.rows).map(Row::name).collect();
        // A pinned assessment that is no longer made has drifted as far as it can.
        for (name, _) in context.pins.iter().filter(|(name, _)| !names.contains(name)) {
            let (page, quantity) = name.split_once('/').unwrap_or((name, ""));
            let at = chapters.iter().position(|chapter| chapter.page.name == page).unwrap_or(0);
            let lost = context.claim(&chapters[at].page.name, vec![Row::assessment(quantity, None, None)]);
            chapters[at].rows.extend(lost);
        }
    }
    chapters.iter_mut().for_each(|chapter| chapter.rows.retain(|row| row.name().contains(filter)));
    chapters.retain(|chapter| !chapter.rows.is_empty());
    if chapters.is_empty() {
        return Err(InputError::new(
            filter,
            "no check has this in its name",
            "run `axishell verify` without a filter to see the names",
        ));
    }
    Ok(index::assemble(chapters, options))
}
