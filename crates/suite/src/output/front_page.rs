//! The two pages that span the chapters: the front page, and the list of differences from the papers.

use super::all_rows::all_rows_table;
use super::headlines::{calculix_sentence, checks_by_origin, outcome_sentence};
use super::section::Section;
use crate::framework::chapter::ChapterOutput;
use crate::framework::paper::Difference;
use crate::framework::row::Row;
use axishell_report::document::{Block, Page, Table, cells, unitless};

/// How many failures are listed under the banner. The table of every row has them all.
const MAX_LISTED_FAILURES: usize = 10;

const DIFFERENCES_PAGE: &str = "differences";
const DIFFERENCES_TITLE: &str = "Where our texts of the papers differ from what we recompute";

/// Writes the front page: pass or fail, a section for each paper, and every row.
pub(super) fn front_page(
    title: &str,
    chapters: &[ChapterOutput],
    sections: &[Section],
    rows: &[Row],
    warnings: &[String],
) -> Page {
    let mut page = Page::new("index", title);
    page.blocks.push(Block::Banner(outcome_sentence(rows), rows.iter().all(|row| row.passed)));
    let failures = rows.iter().filter(|row| !row.passed).take(MAX_LISTED_FAILURES);
    page.add_list(failures.map(|row| format!("{}: {}", row.name(), row.details())));
    page.add_list(warnings.iter().map(|warning| format!("Warning: {warning}.")));

    page.add_paragraph(format!(
        "Formulas are judged against a nonlinear shell (computed by us), as far as that describes the part. \
         w/h is deflection over thickness. {}",
        calculix_sentence(chapters).unwrap_or_default()
    ));
    page.add_tables([origins_table(rows)]);
    for section in sections {
        append_section(&mut page, section);
    }

    page.add_heading("Every row");
    page.add_paragraph(
        "A check must agree with its reference. An assessment measures a published formula or figure: a large error \
         is a result, and only a drift from its pinned value fails. A conclusion is a statement of this report, and \
         fails if the number that it rests on no longer bears it out.",
    );
    page.blocks.push(Block::GroupedTable(all_rows_table(chapters)));

    if chapters.iter().any(|chapter| !chapter.differences.is_empty()) {
        page.add_heading(DIFFERENCES_TITLE);
        page.blocks.push(Block::Links(vec![DIFFERENCES_PAGE.into()]));
    }
    page
}

fn origins_table(rows: &[Row]) -> Table {
    Table::new(
        "origins",
        "The checks, by what they are compared with. Self-checks, which compare a solver with itself, are not among them",
        &["compared with", "checks", "pass"].map(unitless),
        checks_by_origin(rows).map(|(origin, tally)| cells![origin.name(), tally.total, tally.passed]),
    )
}

fn append_section(page: &mut Page, section: &Section) {
    page.add_heading(section.title);
    for paragraph in &section.paragraphs {
        page.blocks.push(Block::Labelled(paragraph.label, paragraph.sentences.clone()));
    }
    page.add_figures(section.figure.clone());
    page.blocks.push(Block::Links(section.page_names.clone()));
}

/// Writes the page that tabulates the differences, paper by paper.
pub(super) fn differences_page(differences: &[Difference]) -> Page {
    let mut page = Page::new(DIFFERENCES_PAGE, DIFFERENCES_TITLE);
    page.add_paragraph(
        "Our copies of the papers are machine-read, so a difference may be a misprint or a reading error: we cannot \
         tell which.",
    );

    let columns = ["place", "in the text we have", "recomputed"].map(unitless);
    for (of_one_paper, number) in differences.chunk_by(|a, b| a.paper == b.paper).zip(1..) {
        let title = of_one_paper[0].paper.as_str();
        let lines = of_one_paper.iter().map(|difference| {
            cells![difference.place.as_str(), difference.printed.as_str(), difference.recomputed.as_str()]
        });
        page.add_heading(title);
        page.add_tables([Table::new(&format!("paper-{number}"), title, &columns, lines)]);
    }
    page
}
