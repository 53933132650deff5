//! A page as one HTML file. It has no script, and loads nothing but the figures beside it.

use crate::content::{Block, Cell, Figure, Page, Table};
use crate::display::is_numeric;
use crate::layout::{input_path, stem};
use crate::{DisplayUnits, Provenance, printable};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

fn equation(latex: &str) -> Markup {
    let (storage, mut mathml) = (Storage::new(), String::new());
    let config = RenderConfig { display_mode: DisplayMode::Block, ..RenderConfig::default() };
    match push_mathml(&mut mathml, Parser::new(latex, &storage), config) {
        Ok(()) => html! { div.equation { (PreEscaped(mathml)) } },
        Err(_) => html! { pre { (latex) } },
    }
}

fn downloads(stem: &str, forms: &[(&str, &str)]) -> Markup {
    html! { span.downloads { @for (name, extension) in forms { " " a href={ (stem) "." (extension) } { (name) } } } }
}

fn figure(page: &Page, figure: &Figure, number: usize) -> Markup {
    let (stem, caption) = (stem(page, &figure.id), printable(&figure.caption));
    html! {
        figure {
            img src={ (stem) ".svg" } alt=(caption);
            figcaption { b { "Figure " (number) ". " } (caption) "." (downloads(&stem, &[("SVG", "svg"), ("PDF", "pdf"), ("CSV", "csv")])) }
        }
    }
}

fn table(page: &Page, table: &Table, number: usize, units: &DisplayUnits) -> Markup {
    let numeric: Vec<bool> = (0..table.columns.len()).map(|column| is_numeric(&table.rows, column)).collect();
    html! {
        p.caption { b { "Table " (number) ". " } (printable(&table.caption)) "." (downloads(&stem(page, &table.id), &[("LaTeX", "tex"), ("CSV", "csv")])) }
        div.scroll { table {
            thead { tr { @for (column, numeric) in table.columns.iter().zip(&numeric) { th.number[*numeric] scope="col" { (units.heading(column)) } } } }
            tbody { @for row in &table.rows { tr {
                @for ((cell, column), numeric) in row.iter().zip(&table.columns).zip(&numeric) {
                    @let text = units.show(cell, column);
                    @match cell {
                        Cell::Page(name) => td.name { a href={ (name) ".html" } { (text) } },
                        Cell::Verdict(_, good) => td.good[*good].bad[!*good] { (text) },
                        _ if *numeric => td.number { (text.replace('-', "−")) },
                        _ => td { (text) },
                    }
                }
            } "\n" } }
        } }
    }
}

pub(crate) fn page(page: &Page, is_alone: bool, provenance: &Provenance, units: &DisplayUnits) -> String {
    let (mut figures, mut tables) = (1.., 1..);
    let blocks = page.blocks.iter().map(|block| match block {
        Block::Heading(title) => html! { h2 { (printable(title)) } },
        Block::Text(text) => html! { p { (printable(text)) } },
        Block::List(items) => html! { ul { @for item in items { li { (printable(item)) } } } },
        Block::Equation(latex) => equation(latex),
        Block::Table(content) => table(page, content, tables.next().unwrap_or(0), units),
        Block::Figure(content) => figure(page, content, figures.next().unwrap_or(0)),
    });
    let markup = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (printable(&page.title)) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                @if !is_alone && page.name != "index" { nav { a href="index.html" { "← All results" } } }
                main { h1 { (printable(&page.title)) } @for block in blocks { "\n" (block) } }
                footer {
                    "axishell " (provenance.version) ", commit " (provenance.commit) ". Settings: " code { (printable(&provenance.settings)) }
                    ". Data: " a href="results.json" { "results.json" } "."
                    @if !page.inputs.is_empty() {
                        " Inputs:"
                        @for (index, input) in page.inputs.iter().enumerate() { " " a href=(input_path(page, index)) { (printable(&input.name)) } }
                    }
                }
            }
        }
    };
    markup.into_string()
}
