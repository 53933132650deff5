//! The chapters put together: the results, the pages and the records of a run.

use crate::context::{COUNTS, Chapter, Options};
use crate::figures::Difference;
use crate::front_page::{Paragraph, Section, front_page, origins, outcome, second_code};
use crate::row::{Class, Row};
use axishell_model::significant;
use axishell_report::content::{Page, Table, cells, plain};
use serde::Serialize;
use std::collections::BTreeMap;

/// The suite's results.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Suite {
    /// What the suite found, in a few sentences.
    pub findings: Vec<String>,
    /// Every check, assessment and conclusion.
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
    /// The findings on the solver itself.
    #[serde(skip)]
    pub overall: Vec<String>,
    /// Those on each paper: its title, and its labelled paragraphs.
    #[serde(skip)]
    pub(crate) sections: Vec<(&'static str, Vec<Paragraph>)>,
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

fn pretty(value: &impl Serialize) -> String {
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}

pub(crate) fn assemble(chapters: Vec<Chapter>, options: &Options) -> Suite {
    let rows: Vec<Row> = chapters.iter().flat_map(|chapter| chapter.rows.clone()).collect();
    let differences: Vec<Difference> = chapters.iter().flat_map(|chapter| chapter.differences.clone()).collect();
    let sections: Vec<(&str, Vec<Paragraph>)> =
        Section::all(&chapters).iter().map(|section| (section.topic.title(), section.paragraphs())).collect();
    let overall: Vec<String> =
        std::iter::once(outcome(&rows)).chain(origins(&rows)).chain(second_code(&chapters)).collect();
    let by_paper = sections.iter().flat_map(|(title, paragraphs)| {
        paragraphs.iter().map(move |(label, text)| format!("{title}. {label}. {}", text.join(" ")))
    });
    let findings = overall.iter().cloned().chain(by_paper).collect();
    let index = front_page(&chapters, &rows, !differences.is_empty());

    let pins = rows
        .iter()
        .filter(|row| row.class() == Class::Assessment)
        .filter_map(|row| Some((row.name(), significant(row.computed?, 6).parse().ok()?)));
    let solids: BTreeMap<&str, _> =
        chapters.iter().filter_map(|chapter| Some((chapter.page.name.as_str(), chapter.solid.as_ref()?))).collect();
    let mut records = vec![("pinned.json", pretty(&pins.collect::<BTreeMap<String, f64>>()))];
    let counts = chapters.iter().map(|chapter| (chapter.page.name.as_str(), chapter.count_of_tests()));
    records.push((COUNTS, pretty(&counts.filter(|(_, count)| *count > 0).collect::<BTreeMap<&str, usize>>())));
    records.extend(chapters.iter().flat_map(|chapter| chapter.records.clone()));
    records.extend(options.calculix.then(|| ("calculix.json", pretty(&solids))));

    let (mut cases, mut pages) = (BTreeMap::new(), vec![index]);
    pages.extend((!differences.is_empty()).then(|| differences_page(&differences)));
    for chapter in chapters {
        cases.extend(chapter.result.map(|result| (chapter.page.name.clone(), result)));
        pages.push(chapter.page);
    }
    Suite { findings, rows, differences, cases, pages, records, overall, sections }
}
