//! The page of a twisted strip: Lin Jianxing's thin-strip law against finite elements on the cross-section.

use crate::document::QuantityKind::{Angle, Length, Moment, Percent};
use crate::document::{Cell, Figure, Page, Plot, Series, SeriesKind, Table, cells, unitless};
use crate::sentence::{format_number, percent};
use axishell_model::significant;
use axishell_model::strip::Strip;
use axishell_verify::compare::strip::{StripComparison, StripPoint};

const THIN_STRIP_LAW: &str = concat!(
    r"M = \frac{Gbh^3}{3}\alpha + \frac{Pb^2}{12}\alpha + \frac{Ehb^5}{360}\alpha^3, \quad ",
    r"P = Ebh\left(\varepsilon_0 + \frac{\alpha^2 b^2}{24}\right)"
);

/// Builds the page of a solved strip. `curve` has enough points to draw the torque against the twist.
pub fn strip_page(name: &str, strip: &Strip, result: &StripComparison, curve: &[StripPoint]) -> Page {
    let mut page = Page::new(name, &strip.title);

    page.add_heading("Problem");
    let [length, tension] = [strip.length, strip.tension].map(format_number);
    page.add_paragraph(format!("A strip {length} mm long is twisted under a constant tension of {tension} N."));
    page.add_figures([section_drawing(strip)]);

    page.add_heading("Reference");
    page.add_paragraph(
        "Finite elements on the section give its warping, and every fibre is stretched to its exact helix (computed by \
         us). Neither model holds the warping at the grips or lets the strip buckle.",
    );

    page.add_heading("Model");
    page.add_paragraph("Lin Jianxing's law for a thin strip, with α the twist per length:");
    page.add_equations(&[THIN_STRIP_LAW]);

    page.add_heading("Results");
    page.add_figures([torque_figure(curve)]);
    page.add_tables(strip_tables(strip, result));

    page.add_heading("Convergence");
    let difference = significant((result.fem_torsion_constant / result.torsion_constant - 1.0).abs(), 2);
    page.add_paragraph(format!("The elements' torsion constant is within {difference} of Saint-Venant's series."));

    page.add_heading("Verdict");
    let largest_error = percent(result.points.iter().filter_map(|point| point.error).map(f64::abs).fold(0.0, f64::max));
    page.add_paragraph(format!(
        "At the twists given, the thin-strip law is within {largest_error} of the finite elements."
    ));
    page
}

/// Returns the tables of the torque at each twist, and of the torsion constant.
pub fn strip_tables(strip: &Strip, result: &StripComparison) -> Vec<Table> {
    let columns = [("twist", Angle), ("thin-strip law", Moment), ("FEM", Moment), ("error", Percent)];
    let row = |point: &StripPoint| cells![point.twist, point.torque, point.fem_torque, Cell::three_digits(point.error)];
    let torques = Table::new("torque", "Torque", &columns, result.points.iter().map(row));

    let thin_strip_constant = strip.width * strip.thickness.powi(3) / 3.0;
    let columns = ["b/h", "series", "FEM"].map(unitless);
    let row = cells![
        strip.width / strip.thickness,
        Cell::Number(result.torsion_constant / thin_strip_constant, 8),
        Cell::Number(result.fem_torsion_constant / thin_strip_constant, 8)
    ];
    vec![torques, Table::new("torsion-constant", "The torsion constant over bh³/3", &columns, [row])]
}

fn section_drawing(strip: &Strip) -> Figure {
    let (x, y) = (strip.width / 2.0, strip.thickness / 2.0);
    let outline = Series::new("section", SeriesKind::Line, 0, [[-x, -y], [x, -y], [x, y], [-x, y], [-x, -y]]);
    Figure::new("drawing", "The cross-section", [("x", Length), ("y", Length)], Plot::Drawing(vec![outline]))
}

fn torque_figure(curve: &[StripPoint]) -> Figure {
    let series = vec![
        Series::new("finite elements", SeriesKind::Line, 0, curve.iter().map(|point| [point.twist, point.fem_torque])),
        Series::new("thin-strip law", SeriesKind::Line, 1, curve.iter().map(|point| [point.twist, point.torque])),
    ];
    Figure::new("characteristic", "Torque against twist", [("twist", Angle), ("torque", Moment)], Plot::Chart(series))
}
