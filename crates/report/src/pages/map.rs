//! The page of a validity map.

use super::design::{design_figures, design_tables, target_verdicts};
use super::formula;
use super::map_figures::{field, id, layer_figures};
use crate::DisplayUnits;
use crate::content::{Block, Cell, Figure, Measure, Page, Patch, Table, Tile, cells, plain};
use crate::sentence::limit::yield_strain;
use crate::sentence::map::{extent, place, sense, sentences, title, warnings};
use crate::sentence::validity::{brief, ending, figure_brief};
use crate::sentence::{percent, words};
use axishell_input::StudyFile;
use axishell_model::Case;
use axishell_model::study::Direction;
use axishell_verify::map::{MapCell, Survey, SurveyLayer};

/// Which method has the smallest worst error in each cell, as a sentence and, over two parameters, a figure.
fn most_accurate(map: &Survey, direction: Direction) -> Option<(String, Option<Figure>)> {
    let rivals = Some(map.rivals(direction)).filter(|rivals| rivals.len() > 1)?;
    let winners = map.most_accurate(direction);
    let subject = format!(
        "The method with the smallest worst error up to w/h = {} or the model's limit, under {} load",
        words(map.study.max_deflection_ratio),
        sense(direction)
    );

    let wins = |index: usize| winners.iter().filter(|winner| **winner == Some(index)).count();
    let scores: Vec<String> = (0..rivals.len()).map(|i| format!("{} {}", rivals[i].method.name, wins(i))).collect();
    let sentence = format!("{subject}, by cells out of {}: {}.", winners.len(), scores.join("; "));

    let names: Vec<String> = rivals.iter().map(|layer| layer.method.name.into()).chain(["none".into()]).collect();
    let tile = |(cell, winner): (&MapCell, &Option<usize>)| {
        let winner = winner.unwrap_or(rivals.len());
        Tile {
            patch: Patch::Category(winner),
            is_hatched: false,
            note: format!("{}\n{}", place(&map.study, &cell.parameters), names[winner]),
        }
    };
    let tiles = rivals[0].cells.iter().zip(&winners).map(tile).collect();
    let id = format!("best-{}", sense(direction));
    Some((sentence, (map.study.sweeps.len() == 2).then(|| field(map, &id, subject, tiles, None, names))))
}

/// Every cell of one layer.
pub fn map_table(map: &Survey, layer: &SurveyLayer) -> Table {
    let bounds: Vec<String> =
        map.study.thresholds.iter().map(|threshold| format!("within {}", percent(*threshold))).collect();
    let names = map.study.sweeps.iter().map(|axis| &axis.label).chain(&bounds);
    let is_static = layer.method.is_static();
    let more = match is_static {
        true => vec![("error", Measure::Percent)],
        false => {
            vec![("initial error", Measure::Percent), ("largest error", Measure::Percent), plain("the model ends")]
        }
    };
    let columns: Vec<_> = names.map(|name| plain(name)).chain(more).collect();

    let rows = layer.cells.iter().map(|cell| {
        let mut row: Vec<Cell> = cell.parameters.iter().map(|&value| Cell::Number(value, 4)).collect();
        row.extend(cell.validity.iter().map(if is_static { figure_brief } else { brief }).map(Cell::from));
        let model_ends =
            if cell.undetermined.is_some() { Some("undetermined".into()) } else { cell.model_end.map(ending) };
        row.extend(cells![Cell::rough(cell.initial_error), Cell::rough(cell.peak_error), model_ends]);
        row.truncate(columns.len());
        row
    });
    Table::new(&format!("{}-cells", id(layer)), title(layer), &columns, rows)
}

/// What a study leaves out of the model's limit, and its yield strain. One of its cases shows that, unless the material
/// is swept.
pub fn map_yield(file: &StudyFile, case: &Case) -> String {
    let buckling = if case.seeks_buckling() { "" } else { " Buckling out of axisymmetry is not sought." };
    let is_swept = |key: &str| file.study.sweeps.iter().any(|sweep| sweep.parameter.ends_with(key));
    if case.material.yield_strength.is_some() && ["yield_strength", "youngs_modulus"].into_iter().any(is_swept) {
        return format!("The yield strain differs from cell to cell.{buckling}");
    }
    yield_strain(case) + buckling
}

fn problem(page: &mut Page, file: &StudyFile, map: &Survey) {
    let study = &map.study;
    page.heading("Problem");
    page.text(format!("The case is solved for {}.", extent(study)));
    page.text("Forward is the load as drawn below, and reversed is its opposite. The model ends where the part yields, buckles, snaps, is strained by 2% or touches itself, and at rest if its wall is too thick. Nothing is claimed beyond that.");

    let middle = study.cells().nth(study.cells().count() / 2).and_then(|cell| file.case_at(&cell).ok());
    middle.iter().for_each(|case| page.text(map_yield(file, case)));
    page.figures(middle.map(|case| Figure {
        caption: "The part in one cell of the map, under forward load".into(),
        ..super::drawing::problem(&case)
    }));
}

/// The page of a map in two parts, so that a caller can put content of its own between them.
#[derive(Debug, Clone)]
pub struct MapPageParts {
    /// The page up to its verdict: the problem, the reference and the results.
    pub body: Page,
    /// The closing section, with the sentences that the map supports. It is empty if there are none.
    pub verdict: Vec<Block>,
}

/// The page of a map. It ends in the sentences that the map supports.
pub fn map_page(name: &str, file: &StudyFile, map: &Survey, units: &DisplayUnits) -> Page {
    let MapPageParts { mut body, verdict } = map_page_parts(name, file, map, units);
    body.blocks.extend(verdict);
    body
}

/// Builds the page of a map, with its closing verdict kept apart.
pub fn map_page_parts(name: &str, file: &StudyFile, map: &Survey, units: &DisplayUnits) -> MapPageParts {
    let study = &map.study;
    let mut page = Page::new(name, &study.title);
    page.inputs = vec![file.document.source(), file.base.source()];
    page.inputs.dedup();
    problem(&mut page, file, map);

    if !map.layers.is_empty() {
        page.heading("Reference");
        page.text("Every cell has its own finite-element solution (computed by us). An error is the formula's value over that solution's, minus 1; a load is taken at the same deflection. No cell is interpolated, and contour lines join only cells that have a value. Point at a cell to see its values.");
        formula::describe(&mut page, map.layers.iter().map(|layer| &layer.method));
    }

    page.heading("Results");
    let (winners, figures): (Vec<String>, Vec<Option<Figure>>) =
        study.directions.iter().filter_map(|&direction| most_accurate(map, direction)).unzip();
    page.figures(figures.into_iter().flatten());
    page.figures(map.layers.iter().flat_map(|layer| layer_figures(map, layer)));
    page.tables(map.layers.iter().filter(|layer| layer.cells.len() <= 40).map(|layer| map_table(map, layer)));
    page.figures(map.design.iter().flat_map(|design| design_figures(study, design)));
    page.tables(map.design.iter().flat_map(|design| design_tables(study, design)));

    let mut verdicts: Vec<String> =
        map.layers.iter().flat_map(|layer| sentences(study, layer)).chain(winners).collect();
    verdicts.extend(map.design.iter().flat_map(|design| target_verdicts(study, design, units)));
    verdicts.extend(warnings(map).into_iter().map(|warning| format!("Warning: {warning}.")));
    let verdict =
        if verdicts.is_empty() { Vec::new() } else { vec![Block::Heading("Verdict".into()), Block::List(verdicts)] };
    MapPageParts { body: page, verdict }
}
