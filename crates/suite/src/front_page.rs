//! The index: pass or fail, a section for each paper, and every row.

use crate::context::Chapter;
use crate::finding::{Finding, Part, Topic};
use crate::row::{Class, Origin, Row};
use crate::row_tables::{checks_by_origin, ledger};
use axishell_report::content::{Block, Page, Table, cells, plain};
use axishell_report::sentence::percent;

/// A label, and the findings under it.
pub(crate) type Paragraph = (&'static str, Vec<String>);

/// What the chapters found on one paper.
pub(crate) struct Section<'a> {
    pub(crate) topic: Topic,
    chapters: Vec<&'a Chapter>,
}

impl<'a> Section<'a> {
    /// One for each paper on which anything was found.
    pub(crate) fn all(chapters: &'a [Chapter]) -> Vec<Self> {
        let section = |topic: Topic| {
            let has_found = |chapter: &&Chapter| chapter.findings.iter().any(|finding| finding.topic() == topic);
            Self { topic, chapters: chapters.iter().filter(has_found).collect() }
        };
        Topic::ALL.into_iter().map(section).filter(|section| !section.chapters.is_empty()).collect()
    }

    fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.chapters.iter().flat_map(|chapter| &chapter.findings).filter(|finding| finding.topic() == self.topic)
    }

    /// Each paragraph that has any sentence, with its label.
    pub(crate) fn paragraphs(&self) -> Vec<Paragraph> {
        let paragraph = |(wanted, label): (Part, &'static str)| {
            let sentences = self.findings().filter_map(|finding| match finding {
                Finding::Sentence(_, part, text) if *part == wanted => Some(text.clone()),
                _ => None,
            });
            (label, sentences.collect::<Vec<String>>())
        };
        let parts = [
            (Part::Claim, "Claim"),
            (Part::Verdict, "Verdict"),
            (Part::Range, "Safe range"),
            (Part::Gap, "Not validated"),
        ];
        parts.into_iter().map(paragraph).filter(|(_, text)| !text.is_empty()).collect()
    }

    fn write(&self, page: &mut Page) {
        page.heading(self.topic.title());
        page.blocks.extend(self.paragraphs().into_iter().map(|(label, text)| Block::Labelled(label, text)));
        page.figures(self.findings().find_map(|finding| match finding {
            Finding::Figure(_, figure) => Some(figure.as_ref().clone()),
            Finding::Sentence(..) => None,
        }));
        page.blocks.push(Block::Links(self.chapters.iter().map(|chapter| chapter.page.name.clone()).collect()));
    }
}

/// Pass or fail, with the counts of each class of row.
pub(crate) fn outcome(rows: &[Row]) -> String {
    let count = |class: Class| {
        let members = rows.iter().filter(|row| row.class() == class);
        format!("{} of {}", members.clone().filter(|row| row.passed).count(), members.count())
    };
    format!(
        "{}. {} checks against a reference pass, and {} self-checks. {} assessments are steady, and {} conclusions hold.",
        if rows.iter().all(|row| row.passed) { "Pass" } else { "FAIL" },
        count(Class::Check),
        count(Class::SelfCheck),
        count(Class::Assessment),
        count(Class::Conclusion)
    )
}

/// What the checks are compared with, in a sentence.
pub(crate) fn origins(rows: &[Row]) -> Option<String> {
    let counts: Vec<String> = checks_by_origin(rows)
        .iter()
        .map(|(origin, checks)| format!("{} against {}", checks.len(), origin.name()))
        .collect();
    (!counts.is_empty()).then(|| format!("The checks are: {}.", counts.join("; ")))
}

fn origins_table(rows: &[Row]) -> Table {
    let line = |(origin, checks): (Origin, Vec<&Row>)| {
        cells![origin.name(), checks.len(), checks.iter().filter(|row| row.passed).count()]
    };
    let caption = "The checks, by what they are compared with. Self-checks, which compare a solver with itself, are not among them";
    Table::new(
        "origins",
        caption,
        &["compared with", "checks", "pass"].map(plain),
        checks_by_origin(rows).into_iter().map(line),
    )
}

/// How the shell compares with the second code, if any part was solved by both.
pub(crate) fn second_code(chapters: &[Chapter]) -> Option<String> {
    let solids: Vec<_> = chapters.iter().filter_map(|chapter| chapter.solid.as_ref()).collect();
    let worst = percent(solids.iter().map(|solid| solid.difference.abs()).fold(0.0, f64::max));
    let version = &solids.first()?.version;
    Some(format!("On {} parts the shell is within {worst} of a solid model in CalculiX {version}.", solids.len()))
}

pub(crate) fn front_page(chapters: &[Chapter], rows: &[Row], has_differences: bool) -> Page {
    let mut page = Page::new("index", "axishell verification report");
    page.blocks.push(Block::Banner(outcome(rows), rows.iter().all(|row| row.passed)));
    page.list(rows.iter().filter(|row| !row.passed).take(10).map(|row| format!("{}: {}", row.name(), row.details())));

    let reference = "Formulas are judged against a nonlinear shell (computed by us), as far as that describes the part. \
                     w/h is deflection over thickness.";
    page.text(format!("{reference} {}", second_code(chapters).unwrap_or_default()));
    page.tables([origins_table(rows)]);
    Section::all(chapters).iter().for_each(|section| section.write(&mut page));

    page.heading("Every row");
    page.text("A check must agree with its reference. An assessment measures a published formula or figure: a large error is a result, and only a drift from its pinned value fails. A conclusion is a statement of this report, and fails if the number that it rests on no longer bears it out.");
    page.blocks.push(Block::Ledger(ledger(chapters.iter().map(|chapter| (&chapter.page, &chapter.rows[..])))));
    if has_differences {
        page.heading("Where our texts of the papers differ from what we recompute");
        page.blocks.push(Block::Links(vec!["differences".into()]));
    }
    page
}
