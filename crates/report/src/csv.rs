//! The data of tables and figures as CSV, at full precision.

use crate::content::{Cell, Figure, Mark, Patch, Plot, Table};
use crate::{DisplayUnits, printable};

/// Text that a spreadsheet will not run as a formula.
fn inert(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

fn number(value: f64) -> String {
    format!("{value:?}")
}

fn write(rows: impl IntoIterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = ::csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    rows.into_iter().for_each(|row| writer.write_record(row).expect("a flexible writer to memory cannot fail"));
    writer.into_inner().unwrap_or_default()
}

pub(crate) fn table(table: &Table, units: &DisplayUnits) -> Vec<u8> {
    let header = table.columns.iter().map(|column| inert(&units.heading(column))).collect();
    let rows = table.rows.iter().map(|row| {
        let cells = row.iter().zip(&table.columns).map(|(cell, column)| match cell {
            Cell::Empty => String::new(),
            Cell::Number(value, _) => number(value / units.factor(column)),
            text => inert(&units.show(text, column)),
        });
        cells.collect()
    });
    write(std::iter::once(header).chain(rows))
}

pub(crate) fn figure(figure: &Figure, units: &DisplayUnits) -> Vec<u8> {
    let [x, y] = figure.axes.each_ref().map(|axis| inert(&units.heading(&axis.label)));
    let [per_x, per_y] = figure.axes.each_ref().map(|axis| units.factor(&axis.label));
    let mut rows = Vec::new();
    match &figure.plot {
        Plot::Chart(all) | Plot::Drawing(all) => {
            let has_bars = all.iter().any(|series| !series.bars.is_empty());
            rows.push(["series".into(), x, y].into_iter().chain(has_bars.then(|| "error bar".into())).collect());
            for series in all.iter().filter(|series| series.mark != Mark::Arrows) {
                for (index, point) in series.pieces.iter().flatten().enumerate() {
                    let bar = has_bars.then(|| series.bars.get(index).map_or(String::new(), |bar| number(bar / per_y)));
                    rows.push(
                        [inert(&series.name), number(point[0] / per_x), number(point[1] / per_y)]
                            .into_iter()
                            .chain(bar)
                            .collect(),
                    );
                }
            }
        }
        Plot::Map(field) => {
            rows.push(vec![
                x,
                y,
                field.scale.as_ref().map_or("value".into(), |scale| inert(&scale.0)),
                "category".into(),
            ]);
            let [across, up] = &field.centres;
            for (index, patch) in field.patches.iter().enumerate() {
                let (value, category) = match *patch {
                    Patch::Value(value) => (number(value), String::new()),
                    Patch::Category(category) => (String::new(), inert(&field.categories[category])),
                };
                rows.push(vec![
                    number(across[index % across.len()] / per_x),
                    number(up[index / across.len()] / per_y),
                    value,
                    category,
                ]);
            }
        }
    }
    write(rows)
}
