//! The page of a validity map.

use super::map_figures::{field, id, layer_figures, place};
use crate::content::{Cell, Figure, Measure, Page, Patch, Table, Tile, cells, plain};
use crate::sentence::limit::yield_strain;
use crate::sentence::map::{sense, sentences, title};
use crate::sentence::validity::{brief, ending};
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
            note: format!("{}\n{}", place(map, cell), names[winner]),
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
    let more = [("initial error", Measure::Percent), ("largest error", Measure::Percent), plain("the model ends")];
    let columns: Vec<_> = names.map(|name| plain(name)).chain(more).collect();
    let rows = layer.cells.iter().map(|cell| {
        let outcomes = cell.validity.iter().map(|validity| brief(validity).into());
        cell.parameters
            .iter()
            .map(|&value| Cell::Number(value, 4))
            .chain(outcomes)
            .chain(cells![Cell::rough(cell.initial_error), Cell::rough(cell.peak_error), cell.model_end.map(ending)])
            .collect()
    });
    Table::new(&format!("{}-cells", id(layer)), title(layer), &columns, rows)
}

/// What a study says of yield, which one of its cases shows unless the material is swept.
pub fn map_yield(file: &StudyFile, case: &Case) -> String {
    let is_swept = |key: &str| file.study.sweeps.iter().any(|sweep| sweep.parameter.ends_with(key));
    if case.material.yield_strength.is_some() && ["yield_strength", "youngs_modulus"].into_iter().any(is_swept) {
        return "The yield strain differs from cell to cell.".into();
    }
    yield_strain(case)
}

/// The page of a map. It ends in the sentences that the map supports.
pub fn map_page(name: &str, file: &StudyFile, map: &Survey) -> Page {
    let study = &map.study;
    let mut page = Page::new(name, &map.study.title);
    page.inputs = vec![file.document.source(), file.base.source()];
    page.inputs.dedup();
    page.heading("Problem");
    let ranges = map.study.sweeps.iter().map(|axis| {
        format!("{} from {} to {}", axis.label, words(axis.values[0]), words(axis.values[axis.values.len() - 1]))
    });
    page.text(format!(
        "The case is solved for {}, up to w/h = {}.",
        ranges.collect::<Vec<String>>().join(" and "),
        words(map.study.max_deflection_ratio)
    ));
    let middle = study.cells().nth(map.layers[0].cells.len() / 2).and_then(|cell| file.case_at(&cell).ok());
    page.text("Forward is the load as drawn below, and reversed is its opposite. The model ends where the part yields, buckles, snaps, is strained by 2% or touches itself, and at rest if its wall is too thick. Nothing is claimed beyond that.");
    middle.iter().for_each(|case| page.text(map_yield(file, case)));
    page.figures(middle.map(|case| Figure {
        caption: "The part in one cell of the map, under forward load".into(),
        ..super::drawing::problem(&case)
    }));
    page.heading("Reference");
    page.text("Every cell has its own finite-element solution (computed by us), and each limit is a root of the error along it. No cell is interpolated; contour lines join only cells that have a value. Point at a cell to see its values.");
    page.equations(&[r"e(w) = \frac{\lambda_{\mathrm{formula}}(w)}{\lambda_{\mathrm{FEM}}(w)} - 1"]);
    page.heading("Results");
    let (winners, figures): (Vec<String>, Vec<Option<Figure>>) =
        study.directions.iter().filter_map(|&direction| most_accurate(map, direction)).unzip();
    page.figures(figures.into_iter().flatten());
    for layer in &map.layers {
        page.figures(layer_figures(map, layer));
    }
    page.tables(map.layers.iter().filter(|layer| layer.cells.len() <= 40).map(|layer| map_table(map, layer)));
    page.heading("Verdict");
    page.list(map.layers.iter().flat_map(|layer| sentences(study, layer)).chain(winners));
    page
}
