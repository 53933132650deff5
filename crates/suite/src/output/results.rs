//! The chapters put together: the results, the pages and the records of a run.

use super::checks_page::checks_page;
use super::description::describe_run;
use super::failures::SuiteCommand;
use super::front_page::FrontPage;
use super::headlines::headlines;
use super::papers::{differences_page, paper_lines};
use super::scorecard::Scorecard;
use super::trust::test_lines;
use crate::framework::chapter::ChapterOutput;
use crate::framework::context::Options;
use crate::framework::data::{ReferenceData, record_text};
use crate::framework::paper::Difference;
use crate::framework::pins::{CHECK_COUNTS_FILE, PINS_FILE, Pins};
use crate::framework::row::Row;
use crate::framework::solid_record::{SOLID_DEFLECTIONS_FILE, SOLID_HISTORIES_FILE, SolidDeflection, SolidHistory};
use axishell_report::document::{Block, Page};
use axishell_report::pages::RunDescription;
use axishell_report::{ReportFile, page_as_markdown};
use serde::Serialize;
use std::collections::BTreeMap;

/// The results of a run of the suite. They serialise to `results.json`.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SuiteResults {
    /// What the suite found, in sentences: on the solver, each formula, each paper and each set of tests.
    pub findings: Vec<String>,
    /// Every check, assessment and conclusion, page by page.
    pub rows: Vec<Row>,
    /// The places where our texts of the papers differ from what we recompute.
    pub differences: Vec<Difference>,
    /// The result behind each page that has one, by the page's name.
    pub cases: BTreeMap<String, serde_json::Value>,
    /// In a user's suite, the formulas that nothing verifies, and the warnings of each file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// The files of the report that belong to no figure or table: the worst part of each claim.
    #[serde(skip)]
    pub files: Vec<ReportFile>,
    /// The pages of the report, with the front page first.
    #[serde(skip)]
    pub pages: Vec<Page>,
    /// The name and the content of each file of `reference-data/` that would record this run: its assessments, its
    /// counts of checks, and any results of CalculiX.
    #[serde(skip)]
    pub records: Vec<(&'static str, String)>,
    /// The sentences on the run as a whole: whether it passes, and what the solver was compared with.
    #[serde(skip)]
    pub headlines: Vec<String>,
    /// The findings of the front page as Markdown. It names no commit, so that it can be committed.
    #[serde(skip)]
    pub summary: String,
    /// What was done, for the page of methods.
    #[serde(skip)]
    pub description: RunDescription,
    #[serde(skip)]
    command: SuiteCommand,
}

impl SuiteResults {
    /// Counts the rows that fail.
    pub fn failure_count(&self) -> usize {
        self.rows.iter().filter(|row| !row.passed).count()
    }

    /// Returns the command that runs one row alone.
    pub fn command_for(&self, row: &Row) -> String {
        self.command.for_row(row)
    }

    /// Splits the rows into those of each page. No slice is empty.
    pub(super) fn rows_by_page(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| a.page == b.page)
    }

    /// Puts the chapters together, and writes the pages that span them.
    pub(crate) fn assemble(
        mut chapters: Vec<ChapterOutput>,
        warnings: Vec<String>,
        data: &ReferenceData,
        options: &Options,
    ) -> Self {
        let rows: Vec<Row> = chapters.iter().flat_map(|chapter| chapter.rows.clone()).collect();
        let differences: Vec<Difference> = chapters.iter().flat_map(|chapter| chapter.differences.clone()).collect();
        let records = records(&chapters, &rows, options);

        let headlines = headlines(&chapters, &rows);
        let description = describe_run(&chapters, &rows);
        let command = SuiteCommand::of(data);

        chapters.sort_by_key(|chapter| chapter.group);
        let scorecard = &Scorecard::new(&chapters);
        let owner = data.owner;
        let findings =
            [headlines.clone(), scorecard.sentences().collect(), paper_lines(&chapters), test_lines(&chapters, owner)]
                .concat();

        let front =
            FrontPage { owner, chapters: &chapters, rows: &rows, scorecard, warnings: &warnings, command: &command };
        let mut front_page = front.findings();
        let summary = summary_markdown(front_page.clone(), options);
        front.add_directory(&mut front_page);

        let mut pages = vec![front_page, checks_page(&chapters)];
        if !differences.is_empty() {
            pages.push(differences_page(&differences));
        }

        let mut cases = BTreeMap::new();
        let mut files = Vec::new();
        for chapter in chapters {
            files.extend(chapter.attachments.files);
            if let Some(result) = chapter.attachments.result {
                cases.insert(chapter.page.name.clone(), result);
            }
            pages.push(chapter.page);
        }
        Self {
            findings,
            rows,
            differences,
            cases,
            warnings,
            files,
            pages,
            records,
            headlines,
            summary,
            description,
            command,
        }
    }
}

/// Writes the findings of the front page as Markdown, with a line on where they come from.
fn summary_markdown(mut findings: Page, options: &Options) -> String {
    let origin = concat!(
        "Written by axishell ",
        env!("CARGO_PKG_VERSION"),
        ". The report, index.html, has the sketches and figures."
    );
    findings.blocks.insert(0, Block::Note(origin.into()));
    page_as_markdown(&findings, &options.units)
}

/// Formats the files that `verify --pin` writes.
fn records(chapters: &[ChapterOutput], rows: &[Row], options: &Options) -> Vec<(&'static str, String)> {
    let check_counts: BTreeMap<&str, usize> = chapters
        .iter()
        .map(|chapter| (chapter.page.name.as_str(), chapter.check_count()))
        .filter(|(_, count)| *count > 0)
        .collect();

    let mut records =
        vec![(PINS_FILE, record_text(&Pins::record(rows))), (CHECK_COUNTS_FILE, record_text(&check_counts))];
    records.extend(chapters.iter().flat_map(|chapter| chapter.attachments.records.clone()));

    if options.runs_calculix {
        let solids: BTreeMap<&str, &SolidDeflection> = chapters
            .iter()
            .filter_map(|chapter| Some((chapter.page.name.as_str(), chapter.attachments.solid.as_ref()?)))
            .collect();
        records.push((SOLID_DEFLECTIONS_FILE, record_text(&solids)));

        let histories: BTreeMap<&str, &SolidHistory> = chapters
            .iter()
            .filter_map(|chapter| Some((chapter.page.name.as_str(), chapter.attachments.solid_history.as_ref()?)))
            .collect();
        records.extend((!histories.is_empty()).then(|| (SOLID_HISTORIES_FILE, record_text(&histories))));
    }
    records
}
