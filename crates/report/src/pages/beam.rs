//! The page of a stepped beam.

use crate::content::Measure::{Deflection, Force, Length, Moment};
use crate::content::{Cell, Figure, Mark, Page, Plot, Series, Table, cells, plain};
use axishell_model::beam::{Beam, BeamLoad};
use axishell_model::significant;
use axishell_verify::beam::{BeamComparison, BeamPoint};

/// The reactions, and the deflection at every station.
pub fn beam_tables(beam: &Beam, result: &BeamComparison) -> Vec<Table> {
    let stations = beam.stations();
    let largest =
        |value: fn(&BeamPoint) -> f64| result.points.iter().map(|point| value(point).abs()).fold(0.0, f64::max);
    let (most_y, most_slope, most_moment) = (largest(|p| p.deflection), largest(|p| p.slope), largest(|p| p.moment));
    let clean = |value: f64, scale: f64| Cell::from(if value.abs() < 1e-10 * scale { 0.0 } else { value });
    let row = |p: &BeamPoint| {
        cells![
            p.x,
            clean(p.deflection, most_y),
            clean(p.fem_deflection, most_y),
            clean(p.slope, most_slope),
            clean(p.moment, most_moment)
        ]
    };
    let columns =
        [("x", Length), ("deflection", Deflection), ("by elements", Deflection), plain("slope"), ("moment", Moment)];
    let caption = format!("The deflection curve; the two solutions differ by {}", significant(result.difference, 2));
    vec![
        Table::new(
            "reactions",
            "Reactions",
            &[("x", Length), ("force", Force), ("couple", Moment)],
            result.reactions.iter().map(|r| cells![r.at, r.force, r.couple]),
        ),
        Table::new(
            "curve",
            caption,
            &columns,
            result.points.iter().filter(|point| stations.contains(&point.x)).map(row),
        ),
    ]
}

fn drawing(beam: &Beam) -> Figure {
    let stiffest = beam.spans.iter().map(|span| span.rigidity).fold(0.0, f64::max);
    let starts = std::iter::once(0.0).chain(beam.spans.iter().map(|span| span.end));
    let steps =
        starts.zip(&beam.spans).flat_map(|(start, span)| [start, span.end].map(|x| [x, span.rigidity / stiffest]));
    let points = beam.loads.iter().map(|load| match *load {
        BeamLoad::Force { at, .. } | BeamLoad::Couple { at, .. } => Some([at, 0.0]),
        BeamLoad::Distributed { .. } => None,
    });
    let series = vec![
        Series::new("section", Mark::Line, 0, steps),
        Series::new("supports", Mark::Points, 2, beam.supports.iter().map(|support| [support.at, 0.0])),
        Series::new("point loads", Mark::Points, 1, points),
    ];
    Figure::new(
        "drawing",
        "The steps, supports and point loads",
        [("position x", Length), plain("EJ / largest EJ")],
        Plot::Chart(series),
    )
}

/// The page of a solved beam.
pub fn beam_page(name: &str, beam: &Beam, result: &BeamComparison) -> Page {
    let mut page = Page::new(name, &beam.title);
    page.heading("Problem");
    page.figures([drawing(beam)]);
    page.heading("Reference");
    page.text("Hermite beam elements with a node at every step, support and load (computed by us).");
    page.heading("Model");
    page.text("Lin, Xu and Xiong write the moment and the flexibility as generalised step functions, and integrate their product.");
    page.equations(&[r"y'' = \frac{M(x)}{EJ(x)}, \quad \{x-a\}^n\{x-b\}^0 = \sum_{k=0}^{n} \binom{n}{k} (b-a)^{n-k} \{x-b\}^k \quad (a < b)"]);
    page.heading("Results");
    let series = vec![
        Series::new("step functions", Mark::Line, 0, result.points.iter().map(|point| [point.x, point.deflection])),
        Series::new(
            "Hermite elements",
            Mark::Points,
            1,
            result.points.iter().step_by(5).map(|point| [point.x, point.fem_deflection]),
        ),
    ];
    page.figures([Figure::new(
        "deflection",
        "The deflection curve",
        [("position x", Length), ("deflection y", Deflection)],
        Plot::Chart(series),
    )]);
    page.tables(beam_tables(beam, result));
    page.heading("Convergence");
    page.text("Both solutions are exact for the Euler–Bernoulli beam, so there is nothing to refine.");
    page.heading("Verdict");
    page.text(format!(
        "Deflections, slopes and reactions agree to {} of their largest values.",
        significant(result.difference, 2)
    ));
    page
}
