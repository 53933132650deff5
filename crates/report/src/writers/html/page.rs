//! The frame of a page, and its blocks other than tables.

use super::downloads::{FIGURE_FORMATS, download_links};
use super::table::{filter_css, grouped_table_markup, table_markup};
use crate::document::{Block, DisplayUnits, Figure, Page, Plot, printable};
use crate::writers::Provenance;
use crate::writers::paths::{file_stem, input_path};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

/// Writes a page as an HTML document. `svgs` holds the SVG of each of its figures, in order.
pub(crate) fn write_page(
    page: &Page,
    svgs: &[String],
    is_only_page: bool,
    provenance: &Provenance,
    units: &DisplayUnits,
) -> String {
    let markup = html! {
        (DOCTYPE)
        html lang="en" {
            (head_markup(page))
            body {
                @if !is_only_page && page.name != "index" { nav { a href="index.html" { "← All results" } } }
                main {
                    h1 { (printable(&page.title)) }
                    @for block in blocks_markup(page, svgs, units) { "\n" (block) }
                }
                (footer_markup(page, provenance))
            }
        }
    };
    markup.into_string()
}

fn head_markup(page: &Page) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            // An empty icon keeps the browser from asking for one.
            link rel="icon" href="data:,";
            title { (printable(&page.title)) }
            style {
                (PreEscaped(include_str!("style.css")))
                @for block in &page.blocks {
                    @if let Block::GroupedTable(grouped) = block { (PreEscaped(filter_css(grouped))) }
                }
            }
        }
    }
}

fn footer_markup(page: &Page, provenance: &Provenance) -> Markup {
    html! {
        footer {
            "axishell " (provenance.version) ", commit " (provenance.commit)
            ". Settings: " code { (printable(&provenance.settings)) }
            ". Data: " a href="results.json" { "results.json" } "."
            @if !page.inputs.is_empty() {
                " Inputs:"
                @for (index, input) in page.inputs.iter().enumerate() {
                    " " a href=(input_path(page, index)) { (printable(&input.name)) }
                }
            }
        }
    }
}

/// Returns the markup of each block. Tables and figures are numbered from 1, each in their own sequence.
fn blocks_markup(page: &Page, svgs: &[String], units: &DisplayUnits) -> Vec<Markup> {
    let mut table_number = 0;
    let mut figure_number = 0;

    let markup = |block: &Block| match block {
        Block::Heading(title) => html! { h2 { (printable(title)) } },
        Block::Text(text) => html! { p { (printable(text)) } },
        Block::Banner(text, is_good) => html! { p.banner.good[*is_good].bad[!is_good] { (printable(text)) } },
        Block::Labelled(label, texts) => match &texts[..] {
            [text] => html! { p { b { (label) ". " } (printable(text)) } },
            _ => html! { p.label { b { (label) } } (list_markup(texts)) },
        },
        Block::Links(names) => html! { p.links { @for name in names { a href={ (name) ".html" } { (name) } " " } } },
        Block::List(bullet_points) => list_markup(bullet_points),
        Block::Equation(latex) => equation_markup(latex),
        Block::Table(table) => {
            table_number += 1;
            table_markup(page, table, table_number, units)
        }
        Block::GroupedTable(grouped) => {
            table_number += 1;
            grouped_table_markup(page, grouped, table_number, units)
        }
        Block::Figure(figure) => {
            figure_number += 1;
            figure_markup(page, figure, figure_number, &svgs[figure_number - 1])
        }
    };
    page.blocks.iter().map(markup).collect()
}

fn list_markup(bullet_points: &[String]) -> Markup {
    html! { ul { @for text in bullet_points { li { (printable(text)) } } } }
}

/// Converts an equation to MathML, or shows its LaTeX source if that fails.
fn equation_markup(latex: &str) -> Markup {
    let storage = Storage::new();
    let config = RenderConfig { display_mode: DisplayMode::Block, ..RenderConfig::default() };
    let mut mathml = String::new();
    match push_mathml(&mut mathml, Parser::new(latex, &storage), config) {
        Ok(()) => html! { div.equation { (PreEscaped(mathml)) } },
        Err(_) => html! { pre { (latex) } },
    }
}

fn figure_markup(page: &Page, figure: &Figure, number: usize, svg: &str) -> Markup {
    let stem = file_stem(page, &figure.id);
    let caption = printable(&figure.caption);
    // Tooltips do not work inside an `img`, so a heat map is embedded.
    let is_embedded = matches!(figure.plot, Plot::HeatMap(_));
    html! {
        figure {
            @if is_embedded { (PreEscaped(svg)) } @else { img src={ (stem) ".svg" } alt=(caption); }
            figcaption { b { "Figure " (number) ". " } (caption) "." (download_links(&stem, FIGURE_FORMATS)) }
        }
    }
}
