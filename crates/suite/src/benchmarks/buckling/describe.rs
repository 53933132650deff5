//! The page of the buckling benchmarks.

use super::compute::{BucklingBenchmarks, HUANG_HARMONICS, HUANG_LAMBDAS};
use crate::framework::context::Context;
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_report::document::{Figure, Page, Plot, Series, SeriesKind, unitless};

pub(super) fn page(chapter: &BucklingBenchmarks, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(chapter.paper.title(), &chapter.inputs);

    page.add_heading("Problem");
    page.add_paragraph(
        "Huang's caps are clamped and shallow, with ν = 1/3, and are solved in the shallow theory as his were. The \
         cylinder has r/h = 1000, a length of 3r and a weld depression δ deep at mid-height; its ends slide radially \
         under the load, and are held in the mode. The cap of the page cap-waves is also solved as a whole \
         three-dimensional solid, whose ω² is extrapolated to zero from 98% and 99% of the shell's load.",
    );
    page.add_equations(&[
        r"\lambda^2 = 4\sqrt{3(1-\nu^2)}\,\frac{H}{h}, \quad p_0 = \frac{2E}{\sqrt{3(1-\nu^2)}}\left(\frac{h}{R}\right)^2, \quad N_{cl} = \frac{Eh^2}{r\sqrt{3(1-\nu^2)}}",
    ]);

    page.add_heading("Results");
    page.add_figures(huang_figures(chapter));

    page.add_heading("Verdict");
    page.add_paragraph("These are the loads of perfect shells. Real caps buckle far below them.");
    page.add_paragraph(
        "The cylinder's published loads were digitised from a plot, and three sources agree on them to about 1%. Two \
         of ours miss by a little more than that, so all three are assessed with both values, and only the numbers of \
         waves are checked.",
    );
    append_rows(&mut page, rows);
    page
}

fn huang_figures(chapter: &BucklingBenchmarks) -> [Figure; 2] {
    let least_loads: Vec<Option<f64>> =
        chapter.caps.iter().map(|cap| cap.map(|critical| critical.load_factor)).collect();
    let by_lambda = chart(*HUANG_LAMBDAS.start(), &least_loads, &chapter.paper.published("huang.load"));
    let by_harmonic =
        chart(*HUANG_HARMONICS.start(), &chapter.loads_by_harmonic, &chapter.paper.published("huang.lambda-8"));

    let pressure = unitless("buckling pressure p/p₀");
    [
        Figure::new("huang", "The least buckling pressure of a clamped cap", [unitless("λ"), pressure], by_lambda),
        Figure::new("huang-8", "Each harmonic at λ = 8", [unitless("waves round the axis n"), pressure], by_harmonic),
    ]
}

/// Draws our loads and Huang's over consecutive whole numbers, of which `first` is the first.
fn chart(first: u32, computed: &[Option<f64>], published: &[f64]) -> Plot {
    let abscissae = || (first..).map(f64::from);
    let computed = computed.iter().zip(abscissae()).map(|(&load, x)| Some([x, load?]));
    let published = published.iter().zip(abscissae()).map(|(&load, x)| [x, load]);
    Plot::Chart(vec![
        Series::new("finite elements", SeriesKind::Line, 0, computed),
        Series::new("Huang, published computation", SeriesKind::Points, 1, published),
    ])
}
