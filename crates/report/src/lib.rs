//! Pages as HTML, figures as SVG, PDF and CSV, tables as LaTeX, CSV and text. No mechanics here.
//!
//! Nothing is written to disk: a report is a list of files. This crate is internal to axishell:
//! programs use the `axishell` crate, whose interface is stable.

mod ci;
mod csv;
mod display;
mod figure;
mod html;
mod latex;
mod text;

pub use ci::{junit, summary};
pub use display::DisplayUnits;
pub use text::table_as_text;

use axishell_verify::content::{Block, Page};
use rayon::prelude::*;

/// A file's path within the report, and its content.
pub type File = (String, Vec<u8>);

/// What every page says of how it was made.
#[derive(Debug, Clone)]
pub struct Provenance {
    /// axishell's version.
    pub version: &'static str,
    /// The commit it was built from.
    pub commit: &'static str,
    /// The command and the options that affect the results.
    pub settings: String,
}

/// Where the files of a figure or table go, without their extension.
fn stem(page: &Page, id: &str) -> String {
    format!("{}/{id}", page.name)
}

/// Where the copy of an input goes. Its name is made safe for a link, and inert in a browser or spreadsheet.
fn input_path(page: &Page, index: usize) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() || "-_.".contains(c) { c } else { '_' };
    let name: String = page.inputs[index].name.chars().map(plain).take(80).collect();
    let suffix = if name.ends_with(".toml") || name.ends_with(".json") { "" } else { ".txt" };
    let repeats = page.inputs[..index].iter().any(|earlier| earlier.name == page.inputs[index].name)
        || name != page.inputs[index].name;
    format!("{}/inputs/{}{name}{suffix}", page.name, if repeats { format!("{index}-") } else { String::new() })
}

fn files_of(page: &Page, is_alone: bool, provenance: &Provenance, units: &DisplayUnits) -> Vec<File> {
    let mut files = vec![(format!("{}.html", page.name), html::page(page, is_alone, provenance, units).into_bytes())];
    for block in &page.blocks {
        let (id, forms) = match block {
            Block::Table(table) => {
                (&table.id, vec![("csv", csv::table(table, units)), ("tex", latex::table(table, units).into_bytes())])
            }
            Block::Figure(figure) => {
                let scene = figure::draw(figure, units);
                (
                    &figure.id,
                    vec![
                        ("svg", scene.svg(&figure.caption).into_bytes()),
                        ("pdf", scene.pdf()),
                        ("csv", csv::figure(figure, units)),
                    ],
                )
            }
            _ => continue,
        };
        files
            .extend(forms.into_iter().map(|(extension, content)| (format!("{}.{extension}", stem(page, id)), content)));
    }
    files.extend(
        page.inputs.iter().enumerate().map(|(index, input)| (input_path(page, index), input.text.clone().into_bytes())),
    );
    files
}

/// Every page, with the files that it links to, and `results.json`.
pub fn render(
    pages: &[Page],
    mut results: serde_json::Value,
    provenance: &Provenance,
    units: &DisplayUnits,
) -> Vec<File> {
    let mut files: Vec<File> =
        pages.par_iter().flat_map_iter(|page| files_of(page, pages.len() == 1, provenance, units)).collect();
    let inputs: Vec<String> =
        pages.iter().flat_map(|page| (0..page.inputs.len()).map(|index| input_path(page, index))).collect();
    results["provenance"] = serde_json::json!({ "version": provenance.version, "commit": provenance.commit, "settings": provenance.settings, "inputs": inputs });
    files.push(("results.json".into(), format!("{results:#}\n").into_bytes()));
    files
}

/// Text without the control characters that XML forbids and terminals obey.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || "\u{fffe}\u{ffff}".contains(c) { ' ' } else { c }).collect()
}
