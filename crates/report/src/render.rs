//! Pages as the files of a report.

use crate::content::{Block, Page};
use crate::layout::{input_path, stem};
use crate::{DisplayUnits, Provenance, csv, figure, html, latex};
use rayon::prelude::*;

/// A file's path within the report, and its content.
pub type File = (String, Vec<u8>);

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
