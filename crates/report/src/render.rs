//! Pages as the files of a report.

use crate::content::{Block, Ledger, Page};
use crate::layout::{input_path, stem};
use crate::{DisplayUnits, FigureSize, Provenance, csv, figure, html, latex};
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeSet;

/// A file's path within the report, and its content.
pub type File = (String, Vec<u8>);

/// How a report looks.
#[derive(Debug, Clone, Default)]
pub struct Style {
    /// The units of tables and figures.
    pub units: DisplayUnits,
    /// The size of figures.
    pub size: FigureSize,
}

/// A report, ready to be written.
#[derive(Debug, Default)]
pub struct Rendered {
    /// Every file.
    pub files: Vec<File>,
    /// The PDF files that show some character as an empty box, and those characters.
    boxed: (Vec<String>, BTreeSet<char>),
}

impl Rendered {
    /// What the user should know of the files.
    pub fn warning(&self) -> Option<String> {
        let (files, characters) = &self.boxed;
        let others = if files.len() > 1 { format!(" and {} more", files.len() - 1) } else { String::new() };
        Some(format!(
            "the font of the PDF figures lacks {}, so {}{others} show empty boxes; convert the SVG instead, which uses the system's fonts",
            characters.iter().take(12).collect::<String>(),
            files.first()?
        ))
    }

    fn merge(mut self, other: Self) -> Self {
        self.files.extend(other.files);
        self.boxed.0.extend(other.boxed.0);
        self.boxed.1.extend(other.boxed.1);
        self
    }
}

fn render_page(page: &Page, is_alone: bool, provenance: &Provenance, Style { units, size }: &Style) -> Rendered {
    let (mut rendered, mut svgs) = (Rendered::default(), Vec::new());
    for block in &page.blocks {
        let (id, forms) = match block {
            Block::Table(table) | Block::Ledger(Ledger { table, .. }) => {
                (&table.id, vec![("csv", csv::table(table, units)), ("tex", latex::table(table, units).into_bytes())])
            }
            Block::Figure(figure) => {
                let scene = figure::draw(figure, units, *size);
                if cfg!(feature = "pdf") && scene.missing_characters().next().is_some() {
                    rendered.boxed.0.push(format!("{}.pdf", stem(page, &figure.id)));
                    rendered.boxed.1.extend(scene.missing_characters());
                }

                let svg = scene.svg(&figure.caption);
                svgs.push(svg.clone());
                let forms = vec![
                    ("svg", svg.into_bytes()),
                    #[cfg(feature = "pdf")]
                    ("pdf", scene.pdf()),
                    ("csv", csv::figure(figure, units)),
                ];
                (&figure.id, forms)
            }
            _ => continue,
        };
        let named = forms.into_iter().map(|(extension, content)| (format!("{}.{extension}", stem(page, id)), content));
        rendered.files.extend(named);
    }

    let html = html::page(page, &svgs, is_alone, provenance, units);
    rendered.files.insert(0, (format!("{}.html", page.name), html.into_bytes()));
    let copies =
        page.inputs.iter().enumerate().map(|(index, input)| (input_path(page, index), input.text.clone().into_bytes()));
    rendered.files.extend(copies);
    rendered
}

/// The fields of a result, and then how it was made.
#[derive(Serialize)]
struct Recorded<'a, T> {
    #[serde(flatten)]
    result: &'a T,
    provenance: serde_json::Value,
}

/// A larger result is written without indentation, which would double it.
const LARGEST_INDENTED: usize = 8 << 20;

fn json(value: &impl Serialize) -> Vec<u8> {
    let compact = serde_json::to_vec(value).unwrap_or_default();
    let mut text =
        if compact.len() > LARGEST_INDENTED { compact } else { serde_json::to_vec_pretty(value).unwrap_or(compact) };
    text.push(b'\n');
    text
}

/// Every page, with the files that it links to, and `results.json`.
pub fn render(pages: &[Page], result: &impl Serialize, provenance: &Provenance, style: &Style) -> Rendered {
    let each = pages.par_iter().map(|page| render_page(page, pages.len() == 1, provenance, style));
    let mut rendered = each.reduce(Rendered::default, Rendered::merge);

    let inputs: Vec<String> =
        pages.iter().flat_map(|page| (0..page.inputs.len()).map(|index| input_path(page, index))).collect();
    let provenance = serde_json::json!({ "version": provenance.version, "commit": provenance.commit, "settings": provenance.settings, "inputs": inputs });
    rendered.files.push(("results.json".into(), json(&Recorded { result, provenance })));
    rendered
}
