//! The pattern that every chapter of the suite follows: compute, judge, describe.

use super::context::Context;
use super::finding::Finding;
use super::page_group::PageGroup;
use super::paper::{Difference, Judgement};
use super::pins::Pins;
use super::row::{Row, RowClass};
use super::row_tables::status_banner;
use super::solid_record::{SolidDeflection, SolidHistory};
use axishell_input::InputError;
use axishell_report::ReportFile;
use axishell_report::document::{Block, Page};
use axishell_report::pages::RunDescription;

/// One page of the verification report. The implementing type is a plain struct of the chapter's numbers.
///
/// Only [`Self::compute`] reads files and solves; only [`Self::judge`] makes rows; and only [`Self::page`] and
/// [`Self::findings`] write prose. A long chapter is a folder with a file for each: `compute.rs`, `judge.rs` and
/// `describe.rs`.
///
/// `file_chapters/beam.rs` is the shortest example, and `papers/lin_xu_xiong/mod.rs` the shortest
/// for a paper.
pub(crate) trait Chapter: Sized {
    /// Reads the chapter's inputs and computes all of its numbers.
    fn compute(context: &Context<'_>) -> Result<Self, InputError>;

    /// Compares the numbers with their references. Fails only if the reference data is invalid.
    fn judge(&self) -> Result<Judgement, InputError>;

    /// Writes the chapter's page. `rows` are those of [`Self::judge`], with the assessments held to their pins.
    fn page(&self, context: &Context<'_>, rows: &[Row]) -> Page;

    /// The group in which the front page lists the chapter.
    fn group(&self) -> PageGroup;

    /// Says what was done, for a publication. A chapter that mixes several kinds of solution has no such paragraph.
    fn description(&self) -> Option<RunDescription> {
        None
    }

    /// Writes what the chapter contributes to the front page. It may quote a figure of its own `page`.
    fn findings(&self, _page: &Page) -> Vec<Finding> {
        Vec::new()
    }

    /// Hands over the numbers that are stored in files.
    fn into_attachments(self) -> Attachments {
        Attachments::default()
    }
}

/// The numbers of a chapter that are stored beside its page and its rows.
#[derive(Debug, Default)]
pub(crate) struct Attachments {
    /// The chapter's entry under `cases` in `results.json`.
    pub(crate) result: Option<serde_json::Value>,
    /// The chapter's entry in `reference-data/calculix.json`.
    pub(crate) solid: Option<SolidDeflection>,
    /// The chapter's entry in `reference-data/calculix-plastic.json`.
    pub(crate) solid_history: Option<SolidHistory>,
    /// The largest estimated error of a single part's solution.
    pub(crate) estimated_error: Option<f64>,
    /// Further files of `reference-data/` that `--pin` rewrites: the name and the content of each.
    pub(crate) records: Vec<(&'static str, String)>,
    /// Further files of the report.
    pub(crate) files: Vec<ReportFile>,
    /// What was assumed or passed over in reading or solving the chapter's file.
    pub(crate) warnings: Vec<String>,
    /// The ids of the methods that the chapter judges.
    pub(crate) method_ids: Vec<&'static str>,
}

impl Attachments {
    /// Attaches only an entry of `results.json`.
    pub(crate) fn of_result(result: impl serde::Serialize) -> Self {
        Self { result: serde_json::to_value(result).ok(), ..Self::default() }
    }
}

/// Everything that a chapter has produced.
#[derive(Debug)]
pub(crate) struct ChapterOutput {
    pub(crate) page: Page,
    pub(crate) group: PageGroup,
    pub(crate) description: Option<RunDescription>,
    pub(crate) rows: Vec<Row>,
    pub(crate) differences: Vec<Difference>,
    pub(crate) findings: Vec<Finding>,
    pub(crate) attachments: Attachments,
}

/// Takes a chapter through its steps.
pub(crate) fn run_chapter<C: Chapter>(context: &Context<'_>, pins: &Pins) -> Result<ChapterOutput, InputError> {
    let chapter = C::compute(context)?;

    let Judgement { rows, differences } = chapter.judge()?;
    let methods = context.catalogue.known_methods(&[]);
    let names: Vec<(&str, &str)> = methods.iter().map(|method| (method.id, method.name)).collect();
    let rows: Vec<Row> = rows.into_iter().map(|row| pins.apply(row.on_page(context.name).with_names(&names))).collect();

    let mut page = chapter.page(context, &rows);
    if let Some((status, tone)) = status_banner(context.name, &rows) {
        page.blocks.insert(0, Block::Banner(status, tone));
    }
    let description = chapter.description();
    page.add_folded("How this page was computed: a paragraph for a publication", |page| {
        page.blocks.extend(description.iter().map(|run| Block::Paragraph(run.sentences.join(" ").into())));
    });

    let (group, findings) = (chapter.group(), chapter.findings(&page));
    Ok(ChapterOutput { page, group, description, rows, differences, findings, attachments: chapter.into_attachments() })
}

impl ChapterOutput {
    /// Counts the checks, self-checks and conclusions: every row but the assessments.
    pub(crate) fn check_count(&self) -> usize {
        self.rows.iter().filter(|row| row.class() != RowClass::Assessment).count()
    }
}
