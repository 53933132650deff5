//! The page of a twisted strip.

use crate::content::Measure::{Angle, Length, Moment, Percent};
use crate::content::{Cell, Figure, Mark, Page, Plot, Series, Table, cells, plain};
use crate::sentence::{percent, words};
use axishell_model::significant;
use axishell_model::strip::Strip;
use axishell_verify::strip::{StripComparison, StripPoint};

/// The torque at each twist, and the torsion constant.
pub fn strip_tables(strip: &Strip, result: &StripComparison) -> Vec<Table> {
    let columns = [("twist", Angle), ("thin-strip law", Moment), ("FEM", Moment), ("error", Percent)];
    let thin = strip.width * strip.thickness.powi(3) / 3.0;
    let constants = cells![
        strip.width / strip.thickness,
        Cell::Number(result.torsion_constant / thin, 8),
        Cell::Number(result.fem_torsion_constant / thin, 8)
    ];
    vec![
        Table::new(
            "torque",
            "Torque",
            &columns,
            result.points.iter().map(|p| cells![p.twist, p.torque, p.fem_torque, Cell::rough(p.error)]),
        ),
        Table::new(
            "torsion-constant",
            "The torsion constant over bh³/3",
            &[plain("b/h"), plain("series"), plain("FEM")],
            [constants],
        ),
    ]
}

/// The page of a solved strip, with enough points of its `curve` to draw.
pub fn strip_page(name: &str, strip: &Strip, result: &StripComparison, curve: &[StripPoint]) -> Page {
    let mut page = Page::new(name, &strip.title);
    page.heading("Problem");
    page.text(format!(
        "A strip {} mm long is twisted under a constant tension of {} N.",
        words(strip.length),
        words(strip.tension)
    ));
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
        .map(|[x, y]| [x * strip.width / 2.0, y * strip.thickness / 2.0]);
    let outline = Plot::Drawing(vec![Series::new("section", Mark::Line, 0, corners)]);
    page.figures([Figure::new("drawing", "The cross-section", [("x", Length), ("y", Length)], outline)]);
    page.heading("Reference");
    page.text("Finite elements on the section give its warping, and every fibre is stretched to its exact helix (computed by us). Neither model holds the warping at the grips or lets the strip buckle.");
    page.heading("Model");
    page.text("Lin Jianxing's law for a thin strip, with α the twist per length:");
    page.equations(&[r"M = \frac{Gbh^3}{3}\alpha + \frac{Pb^2}{12}\alpha + \frac{Ehb^5}{360}\alpha^3, \quad P = Ebh\left(\varepsilon_0 + \frac{\alpha^2 b^2}{24}\right)"]);
    page.heading("Results");
    let series = vec![
        Series::new("finite elements", Mark::Line, 0, curve.iter().map(|point| [point.twist, point.fem_torque])),
        Series::new("thin-strip law", Mark::Line, 1, curve.iter().map(|point| [point.twist, point.torque])),
    ];
    page.figures([Figure::new(
        "characteristic",
        "Torque against twist",
        [("twist", Angle), ("torque", Moment)],
        Plot::Chart(series),
    )]);
    page.tables(strip_tables(strip, result));
    page.heading("Convergence");
    let gap = (result.fem_torsion_constant / result.torsion_constant - 1.0).abs();
    page.text(format!("The elements' torsion constant is within {} of Saint-Venant's series.", significant(gap, 2)));
    page.heading("Verdict");
    let worst = result.points.iter().filter_map(|point| point.error).fold(0.0_f64, |most, error| most.max(error.abs()));
    page.text(format!("At the twists given, the thin-strip law is within {} of the finite elements.", percent(worst)));
    page
}
