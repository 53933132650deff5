//! `map`.

use super::arguments::Output;
use super::error::Error;
use super::presenter::Presenter;
use crate::study::examine;
use axishell_input::{Document, StudyFile};
use axishell_report::pages::{map_page, map_table, map_yield};
use axishell_report::results::ValidityMap;
use indicatif::{ProgressBar, ProgressStyle};
use std::path::Path;

/// A larger map is printed as its sentences alone; `--json` and `--out` hold every cell.
const MOST_PRINTED_CELLS: usize = 100;

pub(super) fn run(path: &Path, output: &Output) -> Result<(), Error> {
    let file = StudyFile::read(&Document::read(path)?)?;
    let presenter = Presenter::new(output, output.provenance("map", &[]))?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} cells, {eta} left")
        .unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(file.study.cells().count() as u64).with_style(style);
    let survey = examine(&file, &|| bar.inc(1));
    bar.finish_and_clear();
    let survey = survey?;

    let map = ValidityMap::new(survey.clone());
    let readable = || {
        let yielding = file.study.cells().find_map(|cell| file.case_at(&cell).ok()).map(|case| map_yield(&file, &case));
        let printed = survey.layers.iter().filter(|layer| layer.cells.len() <= MOST_PRINTED_CELLS);
        (
            printed.map(|layer| map_table(&survey, layer)).collect(),
            map.layers.iter().flat_map(|layer| layer.sentences.clone()).chain(yielding).collect(),
        )
    };
    presenter.present(&map.title, &map, readable, || map_page("index", &file, &survey))?;

    // An unsolved cell is a marked result of a finished map, so it warns and does not fail.
    let unsolved = map.not_solved();
    super::console::warn(
        &(unsolved > 0).then(|| format!("{unsolved} cells are not solved; --json gives the reason for each")),
    );
    Ok(())
}
