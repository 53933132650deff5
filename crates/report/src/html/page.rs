//! The page, and its blocks other than tables.

use super::table::{downloads, filter_rules, ledger, table};
use crate::content::{Block, Figure, Page, Plot};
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

/// The name and the extension of each file that is written for a figure.
const FIGURE_FORMATS: &[(&str, &str)] = &[
    ("SVG", "svg"),
    #[cfg(feature = "pdf")]
    ("PDF", "pdf"),
    ("CSV", "csv"),
];

fn figure(page: &Page, figure: &Figure, number: usize, svg: &str) -> Markup {
    let (stem, caption) = (stem(page, &figure.id), printable(&figure.caption));
    html! {
        figure {
            // The cells of an image cannot be pointed at.
            @if matches!(figure.plot, Plot::Map(_)) { (PreEscaped(svg)) } @else { img src={ (stem) ".svg" } alt=(caption); }
            figcaption { b { "Figure " (number) ". " } (caption) "." (downloads(&stem, FIGURE_FORMATS)) }
        }
    }
}

/// `svgs` holds the page's figures, in order.
pub(crate) fn page(
    page: &Page,
    svgs: &[String],
    is_alone: bool,
    provenance: &Provenance,
    units: &DisplayUnits,
) -> String {
    let (mut figures, mut tables) = (1.., 1..);
    let blocks = page.blocks.iter().map(|block| match block {
        Block::Heading(title) => html! { h2 { (printable(title)) } },
        Block::Text(text) => html! { p { (printable(text)) } },
        Block::Banner(text, good) => html! { p.banner.good[*good].bad[!good] { (printable(text)) } },
        Block::Labelled(label, items) => match &items[..] {
            [text] => html! { p { b { (label) ". " } (printable(text)) } },
            _ => html! { p.label { b { (label) } } ul { @for item in items { li { (printable(item)) } } } },
        },
        Block::Links(names) => html! { p.links { @for name in names { a href={ (name) ".html" } { (name) } " " } } },
        Block::List(items) => html! { ul { @for item in items { li { (printable(item)) } } } },
        Block::Equation(latex) => equation(latex),
        Block::Table(content) => table(page, content, tables.next().unwrap_or(0), units),
        Block::Ledger(content) => ledger(page, content, tables.next().unwrap_or(0), units),
        Block::Figure(content) => {
            let number = figures.next().unwrap_or(1);
            figure(page, content, number, &svgs[number - 1])
        }
    });
    let ledgers =
        page.blocks.iter().filter_map(|block| if let Block::Ledger(ledger) = block { Some(ledger) } else { None });

    let markup = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                link rel="icon" href="data:,";
                title { (printable(&page.title)) }
                style { (PreEscaped(include_str!("style.css"))) @for ledger in ledgers { (PreEscaped(filter_rules(ledger))) } }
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
