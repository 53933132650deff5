//! The sections of a validity map's page, in order: problem, reference, results and verdict.

use super::design::{design_figures, design_tables, target_verdicts};
use super::figures::{heat_map_figure, layer_figures, layer_id};
use crate::document::QuantityKind::Percent;
use crate::document::{Block, Cell, DisplayUnits, Figure, Page, Table, Tile, TileFill, cells, unitless};
use crate::pages::formula::add_formulas;
use crate::pages::part::part_drawing;
use crate::sentence::map::{describe_cell, direction_name, layer_title, layer_verdicts, study_extent, warnings};
use crate::sentence::model_limit::describe_yield_strain;
use crate::sentence::validity::{model_end_clause, short_outcome, short_scalar_outcome};
use crate::sentence::warning::as_sentence;
use crate::sentence::{format_number, percent};
use axishell_input::StudyFile;
use axishell_model::Case;
use axishell_model::study::Direction;
use axishell_verify::map::{MapCell, SweepLayer, SweepResult};

/// A page tabulates a layer only if it has at most so many cells. The figures' CSV files have them all.
const MAX_TABULATED_CELLS: usize = 40;

/// The page of a map in two parts, so that the suite can put its checks between them.
#[derive(Debug, Clone)]
pub struct MapPageParts {
    /// The page up to its verdict: the problem, the reference and the results.
    pub body: Page,
    /// The closing section, with the sentences that the map supports. It is empty if there are none.
    pub verdict: Vec<Block>,
}

/// Builds the page of a map, which ends with the sentences that the map supports.
pub fn map_page(name: &str, file: &StudyFile, map: &SweepResult, units: &DisplayUnits) -> Page {
    let MapPageParts { mut body, verdict } = map_page_parts(name, file, map, units);
    body.blocks.extend(verdict);
    body
}

/// Builds the page of a map, with its closing verdict kept apart.
pub fn map_page_parts(name: &str, file: &StudyFile, map: &SweepResult, units: &DisplayUnits) -> MapPageParts {
    let mut body = empty_map_page(name, file, map);
    add_body(&mut body, file, map);
    MapPageParts { body, verdict: verdict_blocks(map, units) }
}

/// Creates a page that has only the study's title and input files.
pub(super) fn empty_map_page(name: &str, file: &StudyFile, map: &SweepResult) -> Page {
    let mut page = Page::new(name, &map.study.title);
    page.inputs = vec![file.document.source(), file.base.source()];
    page.inputs.dedup();
    page
}

/// Adds the sections "Problem", "Reference" and "Results".
pub(super) fn add_body(page: &mut Page, file: &StudyFile, map: &SweepResult) {
    add_problem(page, file, map);
    if !map.layers.is_empty() {
        add_reference(page, map);
    }
    add_results(page, map);
}

fn add_problem(page: &mut Page, file: &StudyFile, map: &SweepResult) {
    let study = &map.study;
    page.add_heading("Problem");
    page.add_paragraph(format!(
        "The case is solved for {}. The map says nothing of parts between these values: a claim tests those.",
        study_extent(study)
    ));
    page.add_paragraph(
        "Forward is the load as drawn below, and reversed is its opposite. The model ends where the part yields, \
         buckles, snaps, is strained by 2% or touches itself, and at rest if its wall is too thick. Nothing is claimed \
         beyond that.",
    );

    let middle_cell = study.cells().nth(study.cells().count() / 2);
    if let Some(case) = middle_cell.and_then(|parameters| file.case_at(&parameters).ok()) {
        page.add_paragraph(model_limit_note(file, &case));
        let caption = "The part in one cell of the map, under forward load".into();
        page.add_figures([Figure { caption, ..part_drawing(&case) }]);
    }
}

fn add_reference(page: &mut Page, map: &SweepResult) {
    page.add_heading("Reference");
    page.add_paragraph(
        "Every cell has its own finite-element solution (computed by us). An error is the formula's value over that \
         solution's, minus 1; a load is taken at the same deflection. No cell is interpolated, and contour lines join \
         only cells that have a value. Point at a cell to see its values.",
    );
    add_formulas(page, map.layers.iter().map(|layer| &layer.method));
}

fn add_results(page: &mut Page, map: &SweepResult) {
    page.add_heading("Results");
    if map.study.sweeps.len() == 2 {
        page.add_figures(Ranking::of_each_direction(map).map(|ranking| ranking.figure()));
    }
    page.add_figures(map.layers.iter().flat_map(|layer| layer_figures(map, layer)));

    let small_layers = map.layers.iter().filter(|layer| layer.cells.len() <= MAX_TABULATED_CELLS);
    page.add_tables(small_layers.map(|layer| map_table(map, layer)));

    if let Some(design) = &map.design {
        page.add_figures(design_figures(&map.study, design));
        page.add_tables(design_tables(&map.study, design));
    }
}

/// Returns the section "Verdict", or nothing if the map supports no sentence.
pub(super) fn verdict_blocks(map: &SweepResult, units: &DisplayUnits) -> Vec<Block> {
    let mut sentences: Vec<String> = map.layers.iter().flat_map(|layer| layer_verdicts(&map.study, layer)).collect();
    sentences.extend(Ranking::of_each_direction(map).map(|ranking| ranking.sentence()));
    sentences.extend(map.design.iter().flat_map(|design| target_verdicts(&map.study, design, units)));
    sentences.extend(warnings(map).into_iter().map(as_sentence));

    if sentences.is_empty() { Vec::new() } else { vec![Block::Heading("Verdict".into()), Block::List(sentences)] }
}

/// Which of several methods has the smallest worst error in each cell, under one direction of the load.
struct Ranking<'a> {
    map: &'a SweepResult,
    direction: Direction,
    /// The layers of the methods that are compared.
    layers: Vec<&'a SweepLayer>,
    /// For each cell, the index in `layers` of the most accurate method, if any has an error there.
    best: Vec<Option<usize>>,
}

impl<'a> Ranking<'a> {
    /// Ranks the methods under each direction of the load that has at least two.
    fn of_each_direction(map: &'a SweepResult) -> impl Iterator<Item = Self> {
        map.study.directions.iter().filter_map(move |&direction| {
            let layers = map.curve_layers(direction);
            (layers.len() > 1).then(|| Self { map, direction, layers, best: map.most_accurate(direction) })
        })
    }

    fn subject(&self) -> String {
        format!(
            "The method with the smallest worst error up to w/h = {} or the model's limit, under {} load",
            format_number(self.map.study.max_deflection_ratio),
            direction_name(self.direction)
        )
    }

    fn sentence(&self) -> String {
        let score = |(index, layer): (usize, &&SweepLayer)| {
            format!("{} {}", layer.method.name, self.best.iter().filter(|best| **best == Some(index)).count())
        };
        let scores: Vec<String> = self.layers.iter().enumerate().map(score).collect();
        format!("{}, by cells out of {}: {}.", self.subject(), self.best.len(), scores.join("; "))
    }

    /// Colours each cell by its most accurate method. The study must sweep two parameters.
    fn figure(&self) -> Figure {
        let mut categories: Vec<String> = self.layers.iter().map(|layer| layer.method.name.into()).collect();
        categories.push("none".into());

        let tile = |(cell, best): (&MapCell, &Option<usize>)| {
            let category = best.unwrap_or(self.layers.len());
            let tooltip = format!("{}\n{}", describe_cell(&self.map.study, &cell.parameters), categories[category]);
            Tile { fill: TileFill::Category(category), is_hatched: false, tooltip }
        };
        let tiles = self.layers[0].cells.iter().zip(&self.best).map(tile).collect();
        let id = format!("best-{}", direction_name(self.direction));
        heat_map_figure(&self.map.study, &id, self.subject(), tiles, None, categories)
    }
}

/// Tabulates every cell of one layer: its parameters, its outcome at each threshold, and its errors.
pub fn map_table(map: &SweepResult, layer: &SweepLayer) -> Table {
    let study = &map.study;
    let is_load_independent = layer.method.is_load_independent();

    let thresholds: Vec<String> =
        study.thresholds.iter().map(|&threshold| format!("within {}", percent(threshold))).collect();
    let headings = study.sweeps.iter().map(|sweep| &sweep.label).chain(&thresholds);
    let mut columns: Vec<_> = headings.map(|heading| unitless(heading)).collect();
    if is_load_independent {
        columns.push(("error", Percent));
    } else {
        columns.extend([("initial error", Percent), ("largest error", Percent), unitless("the model ends")]);
    }

    let row = |cell: &MapCell| {
        let mut row: Vec<Cell> = cell.parameters.iter().map(|&value| Cell::Number(value, 4)).collect();
        if is_load_independent {
            row.extend(cell.validity.iter().map(short_scalar_outcome).map(Cell::from));
            row.push(Cell::three_digits(cell.initial_error));
        } else {
            let model_end = if cell.undetermined.is_some() {
                Some("undetermined".into())
            } else {
                cell.model_end.map(model_end_clause)
            };
            row.extend(cell.validity.iter().map(short_outcome).map(Cell::from));
            row.extend(cells![Cell::three_digits(cell.initial_error), Cell::three_digits(cell.peak_error), model_end]);
        }
        row
    };
    Table::new(&format!("{}-cells", layer_id(layer)), layer_title(layer), &columns, layer.cells.iter().map(row))
}

/// Gives a study's yield strain, and says if buckling is not sought. `case` is the part in any one of its cells.
pub fn model_limit_note(file: &StudyFile, case: &Case) -> String {
    let is_swept = |key: &str| file.study.sweeps.iter().any(|sweep| sweep.parameter.ends_with(key));
    let yield_strain =
        if case.material.yield_strength.is_some() && (is_swept("yield_strength") || is_swept("youngs_modulus")) {
            "The yield strain differs from cell to cell.".into()
        } else {
            describe_yield_strain(case)
        };
    if case.seeks_buckling() { yield_strain } else { yield_strain + " Buckling out of axisymmetry is not sought." }
}
