//! The figures of one layer of a validity map: how far the formula holds, and its signed error.
//!
//! A study of one parameter gets charts, and a study of two gets heat maps.

use super::tile::{CellCategory, validity_fill};
use crate::document::{ColourScale, Figure, HeatMap, Plot, QuantityKind, Series, SeriesKind, Tile, TileFill, unitless};
use crate::sentence::estimate::quantity_label;
use crate::sentence::map::{describe_cell, direction_name, layer_title};
use crate::sentence::validity::{model_end_clause, outcome_clause, short_scalar_outcome};
use crate::sentence::{format_number, percent, signed_percent};
use axishell_model::study::Study;
use axishell_verify::compare::Validity;
use axishell_verify::map::{MapCell, SweepLayer, SweepResult};

/// Errors of a larger magnitude, in per cent, share one colour, so that the small ones can be told apart.
const MAX_COLOURED_ERROR: f64 = 40.0;

/// An axis of deflection is logarithmic if its values span more than this ratio.
const MAX_LINEAR_SPAN: f64 = 30.0;

/// One of the signed errors that a cell records.
struct ErrorMeasure {
    /// The end of the figure's id.
    id: &'static str,
    name: &'static str,
    value_in: fn(&MapCell) -> Option<f64>,
}

const LOAD_DEPENDENT_ERRORS: [ErrorMeasure; 2] = [
    ErrorMeasure { id: "initial", name: "error at small deflection", value_in: |cell| cell.initial_error },
    ErrorMeasure { id: "peak", name: "largest error within the model", value_in: |cell| cell.peak_error },
];

const LOAD_INDEPENDENT_ERRORS: [ErrorMeasure; 1] =
    [ErrorMeasure { id: "peak", name: "error", value_in: |cell| cell.peak_error }];

/// Draws one layer. A result that does not depend on the load has an error, but no range of validity.
pub(super) fn layer_figures(map: &SweepResult, layer: &SweepLayer) -> Vec<Figure> {
    let study = &map.study;
    let has_range = !layer.method.is_load_independent();
    let mut figures = Vec::new();

    if study.sweeps.len() == 1 {
        figures.extend(has_range.then(|| range_chart(study, layer)));
        figures.push(error_chart(study, layer));
    } else {
        figures.extend(error_measures(layer).iter().map(|measure| error_heat_map(study, layer, measure)));
        if has_range {
            figures.extend((0..study.thresholds.len()).map(|index| range_heat_map(study, layer, index)));
        }
    }
    figures
}

/// Returns the start of the ids of a layer's figures and tables.
pub(super) fn layer_id(layer: &SweepLayer) -> String {
    format!("{}-{}", layer.method.id, direction_name(layer.direction))
}

fn error_measures(layer: &SweepLayer) -> &'static [ErrorMeasure] {
    if layer.method.is_load_independent() { &LOAD_INDEPENDENT_ERRORS } else { &LOAD_DEPENDENT_ERRORS }
}

/// Names the error by what the formula gives, such as "error in spring rate".
fn error_name(layer: &SweepLayer) -> String {
    format!("error in {}", layer.method.quantity().map_or("load".into(), |quantity| quantity_label(quantity).name))
}

/// Makes a heat map over the two parameters of a study.
pub(super) fn heat_map_figure(
    study: &Study,
    id: &str,
    caption: String,
    tiles: Vec<Tile>,
    scale: Option<ColourScale>,
    categories: Vec<String>,
) -> Figure {
    let [x, y] = [&study.sweeps[0], &study.sweeps[1]];
    let plot = Plot::HeatMap(HeatMap { centres: [x.values.clone(), y.values.clone()], tiles, scale, categories });
    Figure::new(id, caption, [unitless(&x.label), unitless(&y.label)], plot)
        .with_logarithmic_axes([x.logarithmic, y.logarithmic])
}

fn category_names() -> Vec<String> {
    CellCategory::ALL.map(|category| category.name().into()).into()
}

/// Colours each cell by the deflection up to which the formula holds. All thresholds share one colour scale.
fn range_heat_map(study: &Study, layer: &SweepLayer, threshold_index: usize) -> Figure {
    let validities = layer.cells.iter().flat_map(|cell| &cell.validity);
    let max_magnitude = validities.filter_map(|validity| validity_fill(validity).value()).fold(0.0, f64::max);
    let scale = ColourScale { title: "holds up to w/h".into(), max_magnitude, is_signed: false };

    let tile = |cell: &MapCell| {
        let validity = &cell.validity[threshold_index];
        let fill = validity_fill(validity);
        let is_hatched = validity.model_ends.is_some() && fill != CellCategory::WrongFromTheStart.fill();
        Tile { fill, is_hatched, tooltip: tooltip(study, layer, cell) }
    };

    let id = format!("{}-{}", layer_id(layer), threshold_index + 1);
    let caption = format!(
        "{}: the deflection at which the error first passes {}, or the model ends",
        layer_title(layer),
        percent(study.thresholds[threshold_index])
    );
    heat_map_figure(study, &id, caption, layer.cells.iter().map(tile).collect(), Some(scale), category_names())
}

fn error_heat_map(study: &Study, layer: &SweepLayer, measure: &ErrorMeasure) -> Figure {
    let per_cent = |cell: &MapCell| (measure.value_in)(cell).map(|error| 100.0 * error);
    let largest = layer.cells.iter().filter_map(per_cent).map(f64::abs).fold(0.0, f64::max);
    let scale = ColourScale {
        title: format!("{} [%]", error_name(layer)),
        max_magnitude: largest.min(MAX_COLOURED_ERROR),
        is_signed: true,
    };

    let tile = |cell: &MapCell| {
        let fill = per_cent(cell).map_or_else(|| validity_fill(&cell.validity[0]), TileFill::Value);
        Tile { fill, is_hatched: fill == CellCategory::BeyondTheModel.fill(), tooltip: tooltip(study, layer, cell) }
    };

    let id = format!("{}-{}", layer_id(layer), measure.id);
    let mut caption = format!("{}: the signed {}", layer_title(layer), measure.name);
    if largest > MAX_COLOURED_ERROR {
        let largest = format_number(largest);
        caption += &format!("; the colours end at {MAX_COLOURED_ERROR}%, and the magnitude reaches {largest}%");
    }
    heat_map_figure(study, &id, caption, layer.cells.iter().map(tile).collect(), Some(scale), category_names())
}

/// Lists all values of a cell, one to a line.
fn tooltip(study: &Study, layer: &SweepLayer, cell: &MapCell) -> String {
    let mut lines = vec![describe_cell(study, &cell.parameters)];
    if layer.method.is_load_independent() {
        lines.push(cell.peak_error.map_or_else(|| short_scalar_outcome(&cell.validity[0]), signed_percent));
        return lines.join("\n");
    }

    lines.extend(cell.validity.iter().map(outcome_clause));
    lines.dedup();
    for measure in LOAD_DEPENDENT_ERRORS {
        lines.extend((measure.value_in)(cell).map(|error| format!("{}: {}", measure.name, signed_percent(error))));
    }
    lines.extend(cell.model_end.filter(|end| end.deflection_ratio > 0.0).map(model_end_clause));
    lines.join("\n")
}

/// Draws the range of validity against the one swept parameter, with markers for the cells that have no limit.
fn range_chart(study: &Study, layer: &SweepLayer) -> Figure {
    let threshold_count = study.thresholds.len();
    let validities = |index: usize| layer.cells.iter().map(move |cell| (cell.parameters[0], &cell.validity[index]));

    let mut series = Vec::new();
    for (index, &threshold) in study.thresholds.iter().enumerate() {
        let threshold = percent(threshold);
        let ends = validities(index).map(|(x, validity)| Some([x, validity_fill(validity).value()?]));
        let starts = validities(index).map(|(x, validity)| Some([x, validity.holds_from()?]));
        series.push(Series::new(format!("within {threshold} below"), SeriesKind::LineAndPoints, index, ends));
        series.push(Series::new(format!("within {threshold} above"), SeriesKind::LineAndPoints, index, starts));
    }

    for (index, category) in CellCategory::ALL.into_iter().enumerate() {
        let is_member =
            |validity: &Validity| validity_fill(validity) == category.fill() && validity.holds_from().is_none();
        let members = (0..threshold_count).flat_map(validities).filter(|(_, validity)| is_member(validity));
        let points = members.map(|(x, validity)| [x, validity.holds_to.unwrap_or(0.0)]);
        let remark = if category.depends_on_threshold() { " (some threshold)" } else { "" };
        series.push(Series::new(
            format!("{}{remark}", category.name()),
            SeriesKind::Points,
            threshold_count + index,
            points,
        ));
    }
    series.extend(shading_beyond_the_model(layer, study.max_deflection_ratio));

    let deflection_ratios = || series.iter().flat_map(Series::points).map(|[_, deflection_ratio]| deflection_ratio);
    let smallest = deflection_ratios().fold(f64::MAX, f64::min);
    let is_logarithmic = smallest > 0.0 && deflection_ratios().any(|ratio| ratio > MAX_LINEAR_SPAN * smallest);

    let sweep = &study.sweeps[0];
    let axes = [unitless(&sweep.label), unitless("deflection / thickness")];
    Figure::new(&layer_id(layer), format!("{}: the range of validity", layer_title(layer)), axes, Plot::Chart(series))
        .with_logarithmic_axes([sweep.logarithmic, is_logarithmic])
}

/// Shades the region between the model's limit and the largest ratio w/h of the study, if any cell has such a limit.
fn shading_beyond_the_model(layer: &SweepLayer, max_deflection_ratio: f64) -> Option<Series> {
    if layer.cells.iter().all(|cell| cell.model_end.is_none()) {
        return None;
    }
    let model_limit = |cell: &MapCell| cell.model_end.map_or(max_deflection_ratio, |end| end.deflection_ratio);
    let lower_edge = layer.cells.iter().map(|cell| [cell.parameters[0], model_limit(cell)]);
    let upper_edge = [layer.cells.last()?, layer.cells.first()?].map(|cell| [cell.parameters[0], max_deflection_ratio]);
    Some(Series::new("beyond the model", SeriesKind::ShadedRegion, 0, lower_edge.chain(upper_edge)))
}

fn error_chart(study: &Study, layer: &SweepLayer) -> Figure {
    let curve = |(style_index, measure): (usize, &ErrorMeasure)| {
        let points = layer.cells.iter().map(|cell| Some([cell.parameters[0], (measure.value_in)(cell)?]));
        Series::new(measure.name, SeriesKind::LineAndPoints, style_index, points)
    };
    let plot = Plot::Chart(error_measures(layer).iter().enumerate().map(curve).collect());

    let sweep = &study.sweeps[0];
    let error_name = error_name(layer);
    let axes = [unitless(&sweep.label), (error_name.as_str(), QuantityKind::Percent)];
    Figure::new(&format!("{}-error", layer_id(layer)), format!("{}: the signed error", layer_title(layer)), axes, plot)
        .with_logarithmic_axes([sweep.logarithmic, false])
}
