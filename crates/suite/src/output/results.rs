//! The chapters put together: the results, the pages and the records of a run.

use super::front_page::{differences_page, front_page};
use super::headlines::headlines;
use super::section::Section;
use crate::framework::chapter::ChapterOutput;
use crate::framework::context::Options;
use crate::framework::data::{SuiteOwner, record_text};
use crate::framework::paper::Difference;
use crate::framework::pins::{CHECK_COUNTS_FILE, PINS_FILE, Pins};
use crate::framework::row::Row;
use crate::framework::solid_record::{SOLID_DEFLECTIONS_FILE, SolidDeflection};
use axishell_report::ReportFile;
use axishell_report::document::Page;
use serde::Serialize;
use std::collections::BTreeMap;

/// The results of a run of the suite. They serialise to `results.json`.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct SuiteResults {
    /// What the suite found, in sentences: first on the solver, and then on each paper.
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
    /// The findings on each paper.
    #[serde(skip)]
    pub(super) sections: Vec<Section>,
}

impl SuiteResults {
    /// Counts the rows that fail.
    pub fn failure_count(&self) -> usize {
        self.rows.iter().filter(|row| !row.passed).count()
    }

    /// Splits the rows into those of each page. No slice is empty.
    pub(super) fn rows_by_page(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| a.page == b.page)
    }

    /// Puts the chapters together, and writes the pages that span them.
    pub(crate) fn assemble(
        chapters: Vec<ChapterOutput>,
        warnings: Vec<String>,
        owner: SuiteOwner,
        options: &Options,
    ) -> Self {
        let rows: Vec<Row> = chapters.iter().flat_map(|chapter| chapter.rows.clone()).collect();
        let differences: Vec<Difference> = chapters.iter().flat_map(|chapter| chapter.differences.clone()).collect();
        let records = records(&chapters, &rows, options);

        let headlines = headlines(&chapters, &rows);
        let sections = Section::collect(&chapters);
        let findings = headlines.iter().cloned().chain(sections.iter().flat_map(Section::as_lines)).collect();

        let title = match owner {
            SuiteOwner::Axishell => "axishell verification report",
            SuiteOwner::User => "Verification report",
        };
        let mut pages = vec![front_page(title, &chapters, &sections, &rows, &warnings)];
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
        Self { findings, rows, differences, cases, warnings, files, pages, records, headlines, sections }
    }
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
    }
    records
}
