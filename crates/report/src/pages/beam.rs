//! The page of a stepped beam: the step-function solution against Hermite beam elements.

use crate::document::QuantityKind::{Deflection, Force, Length, Moment};
use crate::document::{Figure, Page, Plot, Series, SeriesKind, Table, cells, unitless};
use axishell_model::beam::{Beam, BeamLoad};
use axishell_model::significant;
use axishell_verify::compare::beam::{BeamComparison, BeamPoint};

const STEP_FUNCTION_RULE: &str = concat!(
    r"y'' = \frac{M(x)}{EJ(x)}, \quad ",
    r"\{x-a\}^n\{x-b\}^0 = \sum_{k=0}^{n} \binom{n}{k} (b-a)^{n-k} \{x-b\}^k \quad (a < b)"
);

/// A value below this fraction of the largest in its column is rounding error, and is shown as zero.
const ROUNDING: f64 = 1e-10;

/// Builds the page of a solved beam.
pub fn beam_page(name: &str, beam: &Beam, result: &BeamComparison) -> Page {
    let mut page = Page::new(name, &beam.title);

    page.add_heading("Problem");
    page.add_figures([beam_drawing(beam)]);

    page.add_heading("Reference");
    page.add_paragraph("Hermite beam elements with a node at every step, support and load (computed by us).");

    page.add_heading("Model");
    page.add_paragraph(
        "Lin, Xu and Xiong write the moment and the flexibility as generalised step functions, and integrate their \
         product.",
    );
    page.add_equations(&[STEP_FUNCTION_RULE]);

    page.add_heading("Results");
    page.add_figures([deflection_figure(&result.points)]);
    page.add_tables(beam_tables(beam, result));

    page.add_heading("Convergence");
    page.add_paragraph("Both solutions are exact for the Euler–Bernoulli beam, so there is nothing to refine.");

    page.add_heading("Verdict");
    let difference = significant(result.difference, 2);
    page.add_paragraph(format!("Deflections, slopes and reactions agree to {difference} of their largest values."));
    page
}

/// Returns the tables of the reactions, and of the deflection at every step, support and load.
pub fn beam_tables(beam: &Beam, result: &BeamComparison) -> Vec<Table> {
    let columns = [("x", Length), ("force", Force), ("couple", Moment)];
    let reactions = result.reactions.iter().map(|reaction| cells![reaction.at, reaction.force, reaction.couple]);
    vec![Table::new("reactions", "Reactions", &columns, reactions), deflection_table(beam, result)]
}

fn deflection_table(beam: &Beam, result: &BeamComparison) -> Table {
    let largest = |value: fn(&BeamPoint) -> f64| result.points.iter().map(value).map(f64::abs).fold(0.0, f64::max);
    let largest_deflection = largest(|point| point.deflection);
    let largest_slope = largest(|point| point.slope);
    let largest_moment = largest(|point| point.moment);
    let without_rounding_error = |value: f64, scale: f64| if value.abs() < ROUNDING * scale { 0.0 } else { value };

    let columns =
        [("x", Length), ("deflection", Deflection), ("by elements", Deflection), unitless("slope"), ("moment", Moment)];
    let row = |point: &BeamPoint| {
        cells![
            point.x,
            without_rounding_error(point.deflection, largest_deflection),
            without_rounding_error(point.fem_deflection, largest_deflection),
            without_rounding_error(point.slope, largest_slope),
            without_rounding_error(point.moment, largest_moment)
        ]
    };

    let stations = beam.stations();
    let caption = format!("The deflection curve; the two solutions differ by {}", significant(result.difference, 2));
    Table::new("curve", caption, &columns, result.points.iter().filter(|point| stations.contains(&point.x)).map(row))
}

/// Draws the flexural rigidity along the beam, with markers at the supports and the point loads.
fn beam_drawing(beam: &Beam) -> Figure {
    let largest_rigidity = beam.spans.iter().map(|span| span.rigidity).fold(0.0, f64::max);
    let starts = std::iter::once(0.0).chain(beam.spans.iter().map(|span| span.end));
    let steps = starts
        .zip(&beam.spans)
        .flat_map(|(start, span)| [start, span.end].map(|x| [x, span.rigidity / largest_rigidity]));
    let point_loads = beam.loads.iter().map(|load| match *load {
        BeamLoad::Force { at, .. } | BeamLoad::Couple { at, .. } => Some([at, 0.0]),
        BeamLoad::Distributed { .. } => None,
    });

    let series = vec![
        Series::new("section", SeriesKind::Line, 0, steps),
        Series::new("supports", SeriesKind::Points, 2, beam.supports.iter().map(|support| [support.at, 0.0])),
        Series::new("point loads", SeriesKind::Points, 1, point_loads),
    ];
    let axes = [("position x", Length), unitless("EJ / largest EJ")];
    Figure::new("drawing", "The steps, supports and point loads", axes, Plot::Chart(series))
}

fn deflection_figure(points: &[BeamPoint]) -> Figure {
    let by_step_functions = points.iter().map(|point| [point.x, point.deflection]);
    let by_elements = points.iter().step_by(5).map(|point| [point.x, point.fem_deflection]);
    let series = vec![
        Series::new("step functions", SeriesKind::Line, 0, by_step_functions),
        Series::new("Hermite elements", SeriesKind::Points, 1, by_elements),
    ];
    let axes = [("position x", Length), ("deflection y", Deflection)];
    Figure::new("deflection", "The deflection curve", axes, Plot::Chart(series))
}
