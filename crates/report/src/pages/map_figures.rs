//! The figures of a validity map: how far each formula holds, and its signed error.

use crate::content::{ColourScale, Field, Figure, Mark, Measure, Patch, Plot, Series, Tile, plain};
use crate::sentence::estimate::label;
use crate::sentence::map::{place, sense, title};
use crate::sentence::validity::{clause, ending, figure_brief};
use crate::sentence::{percent, signed_percent, words};
use axishell_verify::map::{MapCell, Survey, SurveyLayer};
use axishell_verify::validity::{Outcome, Validity};

const CATEGORIES: [&str; 7] = [
    "wrong from the start",
    "valid over the whole range",
    "the part snaps first",
    "not solved",
    "not covered",
    "not judged: beyond the model",
    "undetermined: a search fails",
];
const UNJUDGED: Patch = Patch::Category(5);
/// Errors of a larger magnitude, in per cent, share one colour, so that the small ones can be told apart.
const LARGEST_COLOURED: f64 = 40.0;

/// One of a cell's two signed errors.
struct SignedError {
    id: &'static str,
    name: &'static str,
    of: fn(&MapCell) -> Option<f64>,
}

const SIGNED_ERRORS: [SignedError; 2] = [
    SignedError { id: "initial", name: "error at small deflection", of: |cell| cell.initial_error },
    SignedError { id: "peak", name: "largest error within the model", of: |cell| cell.peak_error },
];

/// A figure that does not depend on the load has one error.
fn signed_errors(layer: &SurveyLayer) -> &'static [SignedError] {
    if layer.method.is_static() {
        &[SignedError { id: "peak", name: "error", of: |cell| cell.peak_error }]
    } else {
        &SIGNED_ERRORS
    }
}

/// What the errors are of.
fn subject(layer: &SurveyLayer) -> String {
    layer.method.quantity().map_or("load".into(), |quantity| label(quantity).0)
}

pub(super) fn id(layer: &SurveyLayer) -> String {
    format!("{}-{}", layer.method.id, sense(layer.direction))
}

fn patch(validity: &Validity) -> Patch {
    match (&validity.outcome, validity.model_ends) {
        _ if validity.is_unjudged() => UNJUDGED,
        (Outcome::WrongFromTheStart { .. }, _) => Patch::Category(0),
        (_, Some(end)) => Patch::Value(end.deflection_ratio),
        (Outcome::Limit { deflection_ratio }, _) => Patch::Value(*deflection_ratio),
        (Outcome::ValidThroughout { .. }, _) => Patch::Category(1),
        (Outcome::SnapsFirst { .. }, _) => Patch::Category(2),
        (Outcome::NotCovered { .. }, _) => Patch::Category(4),
        (Outcome::Undetermined { .. }, _) => Patch::Category(6),
        _ => Patch::Category(3),
    }
}

/// All of a cell's values, a line each.
fn note(map: &Survey, layer: &SurveyLayer, cell: &MapCell) -> String {
    let mut lines = vec![place(&map.study, &cell.parameters)];
    if layer.method.is_static() {
        lines.push(cell.peak_error.map_or_else(|| figure_brief(&cell.validity[0]), signed_percent));
        return lines.join("\n");
    }
    lines.extend(cell.validity.iter().map(clause));
    lines.dedup();
    for error in SIGNED_ERRORS {
        lines.extend((error.of)(cell).map(|value| format!("{}: {}", error.name, signed_percent(value))));
    }
    lines.extend(cell.model_end.filter(|end| end.deflection_ratio > 0.0).map(ending));
    lines.join("\n")
}

/// A field over the map's two parameters.
pub(super) fn field(
    map: &Survey,
    id: &str,
    caption: String,
    tiles: Vec<Tile>,
    scale: Option<ColourScale>,
    categories: Vec<String>,
) -> Figure {
    let [x, y] = [&map.study.sweeps[0], &map.study.sweeps[1]];
    let plot = Plot::Map(Field { centres: [x.values.clone(), y.values.clone()], tiles, scale, categories });
    Figure::new(id, caption, [plain(&x.label), plain(&y.label)], plot).logarithmic([x.logarithmic, y.logarithmic])
}

fn reach_field(map: &Survey, layer: &SurveyLayer, threshold: usize) -> Figure {
    let limits = layer.cells.iter().flat_map(|cell| &cell.validity).filter_map(|validity| patch(validity).value());
    let scale = ColourScale { title: "holds up to w/h".into(), top: limits.fold(0.0, f64::max), is_signed: false };
    let tile = |cell: &MapCell| {
        let validity = &cell.validity[threshold];
        let is_hatched = validity.model_ends.is_some() && patch(validity) != Patch::Category(0);
        Tile { patch: patch(validity), is_hatched, note: note(map, layer, cell) }
    };

    let bound = percent(map.study.thresholds[threshold]);
    let caption =
        format!("{}: the deflection at which the error first passes {bound}, or the model ends", title(layer));
    let (id, tiles) = (format!("{}-{}", id(layer), threshold + 1), layer.cells.iter().map(tile).collect());
    field(map, &id, caption, tiles, Some(scale), CATEGORIES.map(String::from).into())
}

fn error_field(map: &Survey, layer: &SurveyLayer, error: &SignedError) -> Figure {
    let per_cent = |cell: &MapCell| (error.of)(cell).map(|value| 100.0 * value);
    let largest = layer.cells.iter().filter_map(per_cent).map(f64::abs).fold(0.0, f64::max);
    let scale = ColourScale {
        title: format!("error in {} [%]", subject(layer)),
        top: largest.min(LARGEST_COLOURED),
        is_signed: true,
    };
    let tile = |cell: &MapCell| {
        let patch = per_cent(cell).map_or_else(|| patch(&cell.validity[0]), Patch::Value);
        Tile { patch, is_hatched: patch == UNJUDGED, note: note(map, layer, cell) }
    };

    let mut caption = format!("{}: the signed {}", title(layer), error.name);
    if largest > LARGEST_COLOURED {
        caption += &format!("; the colours end at {LARGEST_COLOURED}%, and the magnitude reaches {}%", words(largest));
    }
    let (id, tiles) = (format!("{}-{}", id(layer), error.id), layer.cells.iter().map(tile).collect());
    field(map, &id, caption, tiles, Some(scale), CATEGORIES.map(String::from).into())
}

/// The region above the model's limit in each cell.
fn beyond_the_model(layer: &SurveyLayer, top: f64) -> Option<Series> {
    layer.cells.iter().find(|cell| cell.model_end.is_some())?;
    let edge =
        layer.cells.iter().map(|cell| [cell.parameters[0], cell.model_end.map_or(top, |end| end.deflection_ratio)]);
    let roof = [layer.cells.last()?, layer.cells.first()?].map(|cell| [cell.parameters[0], top]);
    Some(Series::new("beyond the model", Mark::Shade, 0, edge.chain(roof)))
}

fn reach_chart(map: &Survey, layer: &SurveyLayer) -> Figure {
    let thresholds = &map.study.thresholds;
    let outcomes = |index: usize| layer.cells.iter().map(move |cell| (cell.parameters[0], &cell.validity[index]));

    let mut series = Vec::new();
    for (index, threshold) in thresholds.iter().enumerate() {
        let limits = outcomes(index).map(|(x, validity)| Some([x, patch(validity).value()?]));
        let onsets = outcomes(index).map(|(x, validity)| Some([x, validity.holds_from()?]));
        series.push(Series::new(format!("within {} below", percent(*threshold)), Mark::LineAndPoints, index, limits));
        series.push(Series::new(format!("within {} above", percent(*threshold)), Mark::LineAndPoints, index, onsets));
    }
    for (category, name) in CATEGORIES.iter().enumerate() {
        let is_member =
            |validity: &Validity| patch(validity) == Patch::Category(category) && validity.holds_from().is_none();
        let members = (0..thresholds.len()).flat_map(outcomes).filter(|(_, validity)| is_member(validity));
        let name = if category < 3 { format!("{name} (some threshold)") } else { name.to_string() };
        let points = members.map(|(x, validity)| [x, validity.holds_to.unwrap_or(0.0)]);
        series.push(Series::new(name, Mark::Points, thresholds.len() + category, points));
    }
    series.extend(beyond_the_model(layer, map.study.max_deflection_ratio));

    let heights = || series.iter().flat_map(|series| series.pieces.iter().flatten()).map(|point| point[1]);
    let least = heights().fold(f64::MAX, f64::min);
    let spans_decades = least > 0.0 && heights().any(|height| height > 30.0 * least);
    let axes = [plain(&map.study.sweeps[0].label), plain("deflection / thickness")];
    Figure::new(&id(layer), format!("{}: the range of validity", title(layer)), axes, Plot::Chart(series))
        .logarithmic([map.study.sweeps[0].logarithmic, spans_decades])
}

fn error_chart(map: &Survey, layer: &SurveyLayer) -> Figure {
    let curve = |(tone, error): (usize, &SignedError)| {
        let points = layer.cells.iter().map(|cell| Some([cell.parameters[0], (error.of)(cell)?]));
        Series::new(error.name, Mark::LineAndPoints, tone, points)
    };
    let (sweep, series) = (&map.study.sweeps[0], signed_errors(layer).iter().enumerate().map(curve).collect());
    let name = format!("error in {}", subject(layer));
    let (id, axes) = (format!("{}-error", id(layer)), [plain(&sweep.label), (name.as_str(), Measure::Percent)]);
    Figure::new(&id, format!("{}: the signed error", title(layer)), axes, Plot::Chart(series))
        .logarithmic([sweep.logarithmic, false])
}

/// The figures of one layer.
pub(super) fn layer_figures(map: &Survey, layer: &SurveyLayer) -> Vec<Figure> {
    let has_range = !layer.method.is_static();
    if map.study.sweeps.len() == 1 {
        return has_range.then(|| reach_chart(map, layer)).into_iter().chain([error_chart(map, layer)]).collect();
    }
    let reaches =
        (0..map.study.thresholds.len()).filter(|_| has_range).map(|threshold| reach_field(map, layer, threshold));
    signed_errors(layer).iter().map(|error| error_field(map, layer, error)).chain(reaches).collect()
}
