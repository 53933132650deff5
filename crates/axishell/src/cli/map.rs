//! `map`.

use super::arguments::Output;
use super::error::Error;
use super::presenter::Presenter;
use crate::study;
use axishell_report::pages::{design_tables, map_page, map_table, map_yield, target_verdicts};
use axishell_report::results::ValidityMap;
use indicatif::{ProgressBar, ProgressStyle};
use std::path::{Path, PathBuf};

/// A larger map is printed as its sentences alone; `--json` and `--out` hold every cell.
const MOST_PRINTED_CELLS: usize = 100;

pub(super) fn run(path: &Path, more: &[PathBuf], output: &Output) -> Result<(), Error> {
    let (file, formulas) = study::read(path, more)?;
    let presenter = Presenter::new(output, output.provenance("map", &[]))?;
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} cells, {eta} left")
        .unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::new(file.study.cells().count() as u64).with_style(style);
    let survey = study::examine(&file, &formulas, &|| bar.inc(1));
    bar.finish_and_clear();
    let survey = survey?;

    let map = ValidityMap::new(survey.clone());
    let readable = || {
        let yielding = file.study.cells().find_map(|cell| file.case_at(&cell).ok()).map(|case| map_yield(&file, &case));
        let printed = survey.layers.iter().filter(|layer| layer.cells.len() <= MOST_PRINTED_CELLS);
        let design = survey.design.iter().flat_map(|design| design_tables(&file.study, design));
        let tables = printed
            .map(|layer| map_table(&survey, layer))
            .chain(design.filter(|table| table.rows.len() <= MOST_PRINTED_CELLS));
        let targets =
            survey.design.iter().flat_map(|design| target_verdicts(&file.study, design, &presenter.style.units));
        (
            tables.collect(),
            map.layers.iter().flat_map(|layer| layer.sentences.clone()).chain(targets).chain(yielding).collect(),
        )
    };
    presenter.present(&map.title, &map, readable, || map_page("index", &file, &survey, &presenter.style.units))?;
    super::console::warn(&map.warnings);

    // An unsolved cell is a marked result of a finished map, so it warns and does not fail.
    let unsolved = map.not_solved();
    super::console::warn(
        &(unsolved > 0).then(|| format!("{unsolved} cells are not solved; --json gives the reason for each")),
    );
    match (&file.study.target, &survey.design) {
        (Some(_), Some(design)) if design.solutions.is_empty() => {
            Err(Error::Unfinished("the target is not met\n help: widen the first sweep".into()))
        }
        _ => Ok(()),
    }
}
