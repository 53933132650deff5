//! The index, the page of differences, and the records of a run.

use crate::context::{Chapter, Options};
use crate::figures::Difference;
use crate::row::Row;
use crate::row_tables::summary_tables;
use axishell_model::significant;
use axishell_report::content::{Cell, Page, Table, cells, plain};
use axishell_report::sentence::percent;
use serde::Serialize;
use std::collections::BTreeMap;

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

fn differences_page(differences: &[Difference]) -> Page {
    let mut page = Page::new("differences", "Where our texts of the papers differ from what we recompute");
    page.text("Our copies of the papers are machine-read, so a difference may be a misprint or a reading error: we cannot tell which.");
    for (index, group) in differences.chunk_by(|a, b| a.paper == b.paper).enumerate() {
        page.heading(&group[0].paper);
        let rows = group.iter().map(|d| cells![d.place.as_str(), d.printed.as_str(), d.recomputed.as_str()]);
        let columns = [plain("place"), plain("in the text we have"), plain("recomputed")];
        page.tables([Table::new(&format!("paper-{}", index + 1), group[0].paper.as_str(), &columns, rows)]);
    }
    page
}

fn solver_finding(rows: &[Row], chapters: &[Chapter]) -> String {
    let checks = rows.iter().filter(|row| row.is_check());
    let solids: Vec<_> = chapters.iter().filter_map(|chapter| chapter.solid.as_ref()).collect();
    let worst = solids.iter().map(|solid| solid.difference.abs()).fold(0.0, f64::max);
    let second_code = solids.first().map_or(String::new(), |solid| {
        format!(
            " On {} parts the shell is within {} of a solid model in CalculiX {}.",
            solids.len(),
            percent(worst),
            solid.version
        )
    });
    let drifted = rows.iter().filter(|row| !row.is_check() && !row.passed).count();
    format!(
        "{} of {} checks pass, and {drifted} assessments have drifted.{second_code}",
        checks.clone().filter(|row| row.passed).count(),
        checks.count()
    )
}

fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

pub(crate) fn assemble(chapters: Vec<Chapter>, options: &Options) -> Suite {
    let rows: Vec<Row> = chapters.iter().flat_map(|chapter| chapter.rows.clone()).collect();
    let differences: Vec<Difference> = chapters.iter().flat_map(|chapter| chapter.differences.clone()).collect();
    let mut by_weight: Vec<&Chapter> = chapters.iter().collect();
    by_weight.sort_by_key(|chapter| chapter.headline.is_none());
    let findings: Vec<String> = by_weight
        .iter()
        .flat_map(|chapter| chapter.findings.clone())
        .chain([solver_finding(&rows, &chapters)])
        .collect();

    let mut index = Page::new("index", "axishell verification report");
    index.heading("Findings");
    index.list(findings.clone());
    index.figures(chapters.iter().find_map(|chapter| chapter.headline.clone()));
    index.heading("Summary");
    let failures: Vec<Row> = rows.iter().filter(|row| !row.passed).cloned().collect();
    index.tables(summary_tables(&failures, true).map(|table| Table {
        id: format!("failed-{}", table.id),
        caption: format!("Failed {}", table.id),
        ..table
    }));
    index.tables(summary_tables(&rows, true));

    let pins = rows
        .iter()
        .filter(|row| !row.is_check())
        .filter_map(|row| Some((row.name(), significant(row.computed?, 6).parse().ok()?)));
    let solids: BTreeMap<&str, _> =
        chapters.iter().filter_map(|chapter| Some((chapter.page.name.as_str(), chapter.solid.as_ref()?))).collect();
    let mut records = vec![("pinned.json", pretty(&pins.collect::<BTreeMap<String, f64>>()))];
    records.extend(chapters.iter().flat_map(|chapter| chapter.records.clone()));
    records.extend(options.calculix.then(|| ("calculix.json", pretty(&solids))));

    let (mut cases, mut pages) = (BTreeMap::new(), Vec::new());
    pages.extend((!differences.is_empty()).then(|| differences_page(&differences)));
    for chapter in chapters {
        cases.extend(chapter.result.map(|result| (chapter.page.name.clone(), result)));
        pages.push(chapter.page);
    }
    index.heading("Pages");
    let contents = pages.iter().map(|page| cells![Cell::Page(page.name.clone()), page.title.as_str()]);
    index.tables([Table::new("pages", "Every page of this report", &[plain("page"), plain("title")], contents)]);
    pages.insert(0, index);
    Suite { findings, rows, differences, cases, pages, records }
}
