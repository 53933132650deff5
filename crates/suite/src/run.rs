//! The list of chapters, and the driver that runs them.

use crate::framework::chapter::{ChapterOutput, run_chapter};
use crate::framework::context::{Context, Options};
use crate::framework::data::ReferenceData;
use crate::framework::folders::{beam, map, shell_case, strip};
use crate::framework::missing_rows::{report_missing_assessments, report_missing_checks};
use crate::framework::pins::Pins;
use crate::output::results::SuiteResults;
use crate::papers::{andreeva, chen, han, lin, lin_xu_xiong, uvakin};
use crate::{benchmarks, validation};
use axishell_input::InputError;
use rayon::prelude::*;

/// [`run_chapter`] for one type of chapter.
type ChapterRunner = fn(&Context<'_>, &Pins) -> Result<ChapterOutput, InputError>;

/// The chapters that are written in code, by the names of their pages.
const CODED_CHAPTERS: [(&str, ChapterRunner); 11] = [
    ("chen-paper", run_chapter::<chen::ChenPaper>),
    ("uvakin-paper", run_chapter::<uvakin::UvakinPaper>),
    ("uvakin-claims", run_chapter::<uvakin::UvakinClaims>),
    ("han-paper", run_chapter::<han::HanPaper>),
    ("lin-xu-xiong-paper", run_chapter::<lin_xu_xiong::SteppedBeamPaper>),
    ("lin-paper", run_chapter::<lin::TwistedStripPaper>),
    ("yardsticks", run_chapter::<benchmarks::classical::ClassicalFormulas>),
    ("buckling", run_chapter::<benchmarks::buckling::BucklingBenchmarks>),
    ("buckling-tests", run_chapter::<validation::buckling_tests::BucklingTests>),
    ("andreeva-mended", run_chapter::<andreeva::AndreevaCalibration>),
    ("solver-properties", run_chapter::<benchmarks::solver_properties::SolverProperties>),
];

/// The folders of `reference-data/` in which each TOML file is a chapter.
const DATA_FOLDERS: [(&str, ChapterRunner); 5] = [
    ("experiments", run_chapter::<validation::experiments::PublishedExperiment>),
    ("cases", run_chapter::<shell_case::ShellCaseChapter>),
    ("beams", run_chapter::<beam::BeamChapter>),
    ("strips", run_chapter::<strip::StripChapter>),
    ("maps", run_chapter::<map::MapChapter>),
];

/// Lists the chapters to run, with their names. A filter that matches no page may still match rows, so it keeps all.
fn select_chapters(data: &ReferenceData, filter: &str) -> Vec<(String, ChapterRunner)> {
    let mut chapters = Vec::from(CODED_CHAPTERS.map(|(name, runner)| (name.to_string(), runner)));
    for (folder, runner) in DATA_FOLDERS {
        chapters.extend(data.names_in(folder).into_iter().map(|name| (name, runner)));
    }

    let page_filter = filter.split('/').next().unwrap_or_default();
    if chapters.iter().any(|(name, _)| name.contains(page_filter)) {
        chapters.retain(|(name, _)| name.contains(page_filter));
    }
    chapters
}

/// Runs the suite on all cores. A row that fails is a result, not an error: see [`SuiteResults::failure_count`].
///
/// # Errors
///
/// Fails if a file of the reference data is missing or invalid, if a paper's example cannot be computed, if CalculiX
/// is asked for and does not run, or if the filter matches no row.
///
/// # Examples
///
/// ```
/// use axishell_suite::{Options, ReferenceData, run};
///
/// let options = Options { filter: Some("beam-1".into()), ..Options::default() };
/// let results = run(&ReferenceData::embedded(), &options)?;
/// assert_eq!(results.failure_count(), 0);
/// # Ok::<(), axishell_input::InputError>(())
/// ```
pub fn run(data: &ReferenceData, options: &Options) -> Result<SuiteResults, InputError> {
    let pins = Pins::read(data)?;
    let filter = options.filter.as_deref().unwrap_or_default();
    let mut chapters: Vec<ChapterOutput> = select_chapters(data, filter)
        .par_iter()
        .with_max_len(1)
        .map(|(name, runner)| runner(&Context { name, data, options }, &pins))
        .collect::<Result<_, _>>()?;

    let is_whole_suite = options.filter.is_none();
    if !options.is_pinning {
        report_missing_checks(data, &mut chapters, is_whole_suite)?;
    }
    if is_whole_suite {
        report_missing_assessments(&pins, &mut chapters);
    }

    for chapter in &mut chapters {
        chapter.rows.retain(|row| row.name().contains(filter));
    }
    chapters.retain(|chapter| !chapter.rows.is_empty());
    if chapters.is_empty() {
        let remedy = "run `axishell verify` without a filter to see the names";
        return Err(InputError::new(filter, "no check has this in its name", remedy));
    }
    Ok(SuiteResults::assemble(chapters, options))
}
