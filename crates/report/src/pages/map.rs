//! The page of a validity map.

use crate::content::{Cell, Field, Figure, Mark, Measure, Page, Patch, Plot, Series, Table, plain};
use crate::sentence::map::{sense, sentences, title};
use crate::sentence::validity::brief;
use crate::sentence::{percent, words};
use axishell_input::StudyFile;
use axishell_model::study::Direction;
use axishell_verify::map::{Survey, SurveyLayer};
use axishell_verify::validity::Outcome;

const CATEGORIES: [&str; 5] =
    ["wrong from the start", "valid over the whole range", "the part snaps first", "not solved", "not covered"];
const LIMIT: &str = "limit of w/h";

fn patch(outcome: &Outcome) -> Patch {
    match outcome {
        Outcome::Limit { deflection_ratio } => Patch::Value(*deflection_ratio),
        Outcome::WrongFromTheStart { .. } => Patch::Category(0),
        Outcome::ValidThroughout { .. } => Patch::Category(1),
        Outcome::SnapsFirst { .. } => Patch::Category(2),
        Outcome::NotCovered { .. } => Patch::Category(4),
        _ => Patch::Category(3),
    }
}

fn id(layer: &SurveyLayer) -> String {
    format!("{}-{}", layer.method.id, sense(layer.direction))
}

fn field(
    map: &Survey,
    id: &str,
    caption: String,
    patches: Vec<Patch>,
    scale: Option<(String, f64)>,
    categories: Vec<String>,
) -> Figure {
    let [x, y] = [&map.study.sweeps[0], &map.study.sweeps[1]];
    let plot = Plot::Map(Field { centres: [x.values.clone(), y.values.clone()], patches, scale, categories });
    Figure::new(id, caption, [plain(&x.label), plain(&y.label)], plot).logarithmic([x.logarithmic, y.logarithmic])
}

fn over_two(map: &Survey, layer: &SurveyLayer) -> Vec<Figure> {
    let limits = layer.cells.iter().flat_map(|cell| &cell.validity).filter_map(|v| patch(&v.outcome).value());
    let scale = (LIMIT.to_string(), limits.fold(0.0, f64::max));
    let figure = |(index, threshold): (usize, &f64)| {
        let patches = layer.cells.iter().map(|cell| patch(&cell.validity[index].outcome)).collect();
        let caption =
            format!("{}: the deflection at which the error first passes {}", title(layer), percent(*threshold));
        field(
            map,
            &format!("{}-{}", id(layer), index + 1),
            caption,
            patches,
            Some(scale.clone()),
            CATEGORIES.map(String::from).to_vec(),
        )
    };
    map.study.thresholds.iter().enumerate().map(figure).collect()
}

fn over_one(map: &Survey, layer: &SurveyLayer) -> Figure {
    let outcomes =
        |index: usize| layer.cells.iter().map(move |cell| (cell.parameters[0], &cell.validity[index].outcome));
    let mut series = Vec::new();
    for (index, threshold) in map.study.thresholds.iter().enumerate() {
        let limits = outcomes(index).map(|(x, outcome)| patch(outcome).value().map(|limit| [x, limit]));
        series.push(Series::new(format!("within {} below", percent(*threshold)), Mark::LineAndPoints, index, limits));
        let onsets = outcomes(index).map(|(x, o)| {
            if let Outcome::WrongFromTheStart { within_from } = o { within_from.map(|w| [x, w]) } else { None }
        });
        series.push(Series::new(format!("within {} above", percent(*threshold)), Mark::LineAndPoints, index, onsets));
    }
    for (category, name) in CATEGORIES.iter().enumerate() {
        let members = (0..map.study.thresholds.len()).flat_map(outcomes).filter(|(_, outcome)| {
            patch(outcome) == Patch::Category(category)
                && !matches!(outcome, Outcome::WrongFromTheStart { within_from: Some(_) })
        });
        let name = if category < 3 { format!("{name} (some threshold)") } else { name.to_string() };
        series.push(Series::new(
            name,
            Mark::Points,
            map.study.thresholds.len() + category,
            members.map(|(x, o)| [x, o.reach().unwrap_or(0.0)]),
        ));
    }
    let heights = || series.iter().flat_map(|series| series.pieces.iter().flatten()).map(|point| point[1]);
    let least = heights().fold(f64::MAX, f64::min);
    let spans_decades = least > 0.0 && heights().any(|height| height > 30.0 * least);
    let axes = [plain(&map.study.sweeps[0].label), plain("deflection / thickness")];
    Figure::new(&id(layer), format!("{}: the range of validity", title(layer)), axes, Plot::Chart(series))
        .logarithmic([map.study.sweeps[0].logarithmic, spans_decades])
}

/// Which method has the smallest worst error in each cell, as a sentence and, over two parameters, a figure.
fn most_accurate(map: &Survey, direction: Direction) -> Option<(String, Option<Figure>)> {
    let rivals = Some(map.rivals(direction)).filter(|rivals| rivals.len() > 1)?;
    let winners = map.most_accurate(direction);
    let subject = format!(
        "The method with the smallest worst error up to w/h = {}, under {} load",
        words(map.study.max_deflection_ratio),
        sense(direction)
    );

    let wins = |index: usize| winners.iter().filter(|winner| **winner == Some(index)).count();
    let scores: Vec<String> = (0..rivals.len()).map(|i| format!("{} {}", rivals[i].method.name, wins(i))).collect();
    let sentence = format!("{subject}, by cells out of {}: {}.", winners.len(), scores.join("; "));

    let patches = winners.iter().map(|winner| Patch::Category(winner.unwrap_or(rivals.len()))).collect();
    let names = rivals.iter().map(|layer| layer.method.name.into()).chain(["none".into()]).collect();
    let id = format!("best-{}", sense(direction));
    Some((sentence, (map.study.sweeps.len() == 2).then(|| field(map, &id, subject, patches, None, names))))
}

/// Every cell of one layer.
pub fn map_table(map: &Survey, layer: &SurveyLayer) -> Table {
    let bounds: Vec<String> =
        map.study.thresholds.iter().map(|threshold| format!("within {}", percent(*threshold))).collect();
    let names = map.study.sweeps.iter().map(|axis| &axis.label).chain(&bounds);
    let columns: Vec<_> = names.map(|name| plain(name)).chain([("worst error", Measure::Percent)]).collect();
    let rows = layer.cells.iter().map(|cell| {
        let outcomes = cell.validity.iter().map(|validity| brief(&validity.outcome).into());
        cell.parameters
            .iter()
            .map(|&value| Cell::Number(value, 4))
            .chain(outcomes)
            .chain([Cell::rough(cell.worst_error)])
            .collect()
    });
    Table::new(&format!("{}-cells", id(layer)), title(layer), &columns, rows)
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
    page.figures(middle.map(|case| Figure {
        caption: "The part in one cell of the map, under forward load".into(),
        ..super::drawing::problem(&case)
    }));
    page.heading("Reference");
    page.text("Every cell has its own finite-element solution (computed by us), and each limit is a root of the error along it. No cell is interpolated; contour lines join only cells that have a limit.");
    page.equations(&[r"e(w) = \frac{\lambda_{\mathrm{formula}}(w)}{\lambda_{\mathrm{FEM}}(w)} - 1"]);
    page.heading("Results");
    let (winners, figures): (Vec<String>, Vec<Option<Figure>>) =
        study.directions.iter().filter_map(|&direction| most_accurate(map, direction)).unzip();
    page.figures(figures.into_iter().flatten());
    for layer in &map.layers {
        page.figures(if map.study.sweeps.len() == 2 { over_two(map, layer) } else { vec![over_one(map, layer)] });
    }
    page.tables(map.layers.iter().filter(|layer| layer.cells.len() <= 40).map(|layer| map_table(map, layer)));
    page.heading("Verdict");
    page.list(map.layers.iter().flat_map(|layer| sentences(study, layer)).chain(winners));
    page
}
