//! The page and the findings of the chapter on Chen's paper.

use super::compute::ChenPaper;
use super::convergence::{ConvergenceRegion, IterationHistory};
use super::example::{Example, RELAXATION, TABULATED_APPROXIMATIONS};
use super::judge::check_relaxed_iteration;
use crate::framework::context::Context;
use crate::framework::finding::{Finding, ParagraphKind, Topic};
use crate::framework::row::Row;
use crate::framework::row_tables::append_rows;
use axishell_report::document::{Cell, Figure, Page, Plot, QuantityKind, Series, SeriesKind, Table, cells, unitless};
use axishell_report::sentence::format_number;

const CLAIM: &str = "A modified iteration gives a cubic that agrees better with experiment, over a larger range, than \
                     earlier solutions.";

pub(super) fn page(chapter: &ChenPaper, context: &Context<'_>, rows: &[Row]) -> Page {
    let mut page = context.new_page(chapter.paper.title(), &chapter.inputs);

    page.add_heading("Model");
    page.add_paragraph(
        "The plate is a shallow shell. Its first approximation is the flat plate's shape times a correction β, and its \
         second gives a cubic. We recompute that cubic from the paper's integrals; each example's page judges the \
         printed one beside it.",
    );
    page.add_equations(&[
        r"L(\rho\theta) = P\rho^2 - s\left[k\sin(\alpha\rho+\varphi) + \theta\right], \quad L(\rho s) = \theta\left[k\sin(\alpha\rho+\varphi) + \frac{\theta}{2}\right]",
        r"P = (32 + m_1 k^2 \beta)\,y_0 + m_2 k \beta^2 y_0^2 + m_3 \beta^3 y_0^3",
    ]);

    page.add_heading("Results");
    page.add_tables([truncation_table(&chapter.examples)]);
    page.add_figures([
        history_figure(&chapter.histories),
        region_figure(&chapter.region),
        relaxed_figure(&chapter.examples),
    ]);

    page.add_heading("Verdict");
    page.add_paragraph(format!(
        "The paper says that without β the iteration can fail to converge. It does fail: on a flat plate beyond \
         w/h = {}, and with three waves at any deflection once f/h passes {}. β changes the start and not the \
         iteration, so it cannot cure that; what it improves is the second approximation. {}",
        format_number(chapter.region.flat_plate_limit),
        format_number(chapter.region.amplitude_limit),
        iteration_sentence(chapter),
    ));
    append_rows(&mut page, rows);
    page
}

pub(super) fn findings(chapter: &ChenPaper) -> Vec<Finding> {
    vec![
        Topic::Chen.sentence(ParagraphKind::Claim, CLAIM),
        Topic::Chen.sentence(ParagraphKind::Verdict, iteration_sentence(chapter)),
    ]
}

fn iteration_sentence(chapter: &ChenPaper) -> String {
    let diverging = chapter.diverging_example_count();
    let cured = chapter.examples.iter().filter(|example| check_relaxed_iteration(example).passed).count();
    format!(
        "Carried further, the iteration diverges on {diverging} of the 3 examples, even with β; under-relaxed by \
         {RELAXATION}, it converges on {cured}."
    )
}

fn truncation_table(examples: &[Example]) -> Table {
    let approximations: [&str; TABULATED_APPROXIMATIONS] = ["second", "third", "fourth", "fifth"];
    let mut columns = vec![unitless("example"), ("deflection", QuantityKind::Deflection), unitless("start")];
    columns.extend(approximations.map(|name| (name, QuantityKind::Percent)));

    let mut lines = Vec::new();
    for example in examples {
        for (start, errors) in [("with β", &example.errors_with_beta), ("without", &example.errors_without_beta)] {
            let mut line = cells![example.name, example.smallest_deflection, start];
            line.extend(errors.by_approximation.iter().map(|&error| Cell::three_digits(error)));
            line.resize(columns.len(), Cell::Empty);
            lines.push(line);
        }
    }

    let caption = "Truncation error of successive approximations, at each example's smallest deflection";
    Table::new("orders", caption, &columns, lines)
}

/// Pairs each error with the number of its approximation. The first error is that of the second approximation.
fn numbered(errors: impl Iterator<Item = f64>) -> impl Iterator<Item = [f64; 2]> {
    errors.zip(2..).map(|(error, number)| [f64::from(number), error])
}

/// Draws truncation errors against the number of the approximation, on a logarithmic scale.
fn error_figure(id: &str, caption: &str, series: Vec<Series>) -> Figure {
    let axes = [unitless("approximation"), unitless("magnitude of the truncation error")];
    Figure::new(id, caption, axes, Plot::Chart(series)).with_logarithmic_axes([false, true])
}

fn history_figure(histories: &[IterationHistory]) -> Figure {
    let mut series = Vec::new();
    for (colour, history) in histories.iter().enumerate() {
        let curves = [
            ("with β", SeriesKind::Line, &history.errors_with_beta),
            ("without", SeriesKind::Points, &history.errors_without_beta),
        ];
        for (start, mark, errors) in curves {
            let name = format!("f/h = {}, {start}", format_number(history.amplitude_ratio));
            let drawn = errors.iter().copied().take_while(|error| *error < 1e4);
            series.push(Series::new(name, mark, colour, numbered(drawn)));
        }
    }

    let caption = "Example 1 (f/h = 2.12) and two shallower plates at w = h, until the error passes 10⁴";
    error_figure("history", caption, series)
}

fn region_figure(region: &ConvergenceRegion) -> Figure {
    let series = vec![
        Series::new("with β", SeriesKind::Line, 0, region.boundary_with_beta.clone()),
        Series::new("without", SeriesKind::Points, 1, region.boundary_without_beta.clone()),
    ];
    let caption = "Three waves with a fixed clamp: the iteration converges below the curve";
    let axes = [unitless("amplitude / thickness"), unitless("deflection / thickness")];
    Figure::new("region", caption, axes, Plot::Chart(series))
}

fn relaxed_figure(examples: &[Example]) -> Figure {
    let curve = |(colour, example): (usize, &Example)| {
        let errors =
            example.relaxed_pressures.iter().map(|pressure| (pressure / example.converged_pressure - 1.0).abs());
        Series::new(example.name, SeriesKind::Line, colour, numbered(errors.take(300)))
    };
    let caption = format!("The iteration under-relaxed by {RELAXATION}, at each example's largest deflection");
    error_figure("relaxed", &caption, examples.iter().enumerate().map(curve).collect())
}
