//! The data of tables and figures as CSV, at full precision.

use crate::content::{Cell, Field, Figure, Mark, Patch, Plot, Series, Surface, Table};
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
    let text = writer.into_inner().unwrap_or_default();

    // Without a byte-order mark Excel assumes a legacy code page. Plain ASCII needs none, and scripts prefer that.
    if text.is_ascii() { text } else { ["\u{feff}".as_bytes(), &text].concat() }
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

/// A figure's axes: their headings, and what their values are divided by.
struct Axes {
    headings: Vec<String>,
    factors: [f64; 2],
}

impl Axes {
    fn header(&self, more: &[&str]) -> Vec<String> {
        self.headings.iter().cloned().chain(more.iter().copied().map(inert)).collect()
    }

    fn place(&self, [x, y]: [f64; 2]) -> Vec<String> {
        vec![number(x / self.factors[0]), number(y / self.factors[1])]
    }
}

fn series_rows(all: &[Series], axes: &Axes) -> Vec<Vec<String>> {
    let has_bars = all.iter().any(|series| !series.bars.is_empty());
    let mut rows = vec![[vec!["series".into()], axes.header(if has_bars { &["error bar"] } else { &[] })].concat()];

    for series in all.iter().filter(|series| !matches!(series.mark, Mark::Arrows | Mark::Shade)) {
        for (index, &point) in series.pieces.iter().flatten().enumerate() {
            let mut row = [vec![inert(&series.name)], axes.place(point)].concat();
            if has_bars {
                row.push(series.bars.get(index).map_or(String::new(), |bar| number(bar / axes.factors[1])));
            }
            rows.push(row);
        }
    }
    rows
}

fn field_rows(field: &Field, axes: &Axes) -> Vec<Vec<String>> {
    let [across, up] = &field.centres;
    let mut rows =
        vec![axes.header(&[field.scale.as_ref().map_or("value", |scale| &scale.title), "category", Field::HATCHED])];

    for (index, tile) in field.tiles.iter().enumerate() {
        let mut content = match tile.patch {
            Patch::Value(value) => vec![number(value), String::new()],
            Patch::Category(category) => vec![String::new(), inert(&field.categories[category])],
        };
        content.push(if tile.is_hatched { "yes" } else { "no" }.into());
        rows.push([axes.place([across[index % across.len()], up[index / across.len()]]), content].concat());
    }
    rows
}

fn surface_rows(surface: &Surface, axes: &Axes) -> Vec<Vec<String>> {
    let rings =
        surface.rings.iter().map(|ring| [axes.place([ring.r, ring.z]), ring.motion.map(number).into()].concat());
    std::iter::once(axes.header(&["u", "v", "w"])).chain(rings).collect()
}

pub(crate) fn figure(figure: &Figure, units: &DisplayUnits) -> Vec<u8> {
    let axes = Axes {
        headings: figure.axes.iter().map(|axis| inert(&units.heading(&axis.label))).collect(),
        factors: figure.axes.each_ref().map(|axis| units.factor(&axis.label)),
    };
    write(match &figure.plot {
        Plot::Chart(all) | Plot::Drawing(all) => series_rows(all, &axes),
        Plot::Map(field) => field_rows(field, &axes),
        Plot::Surface(surface) => surface_rows(surface, &axes),
    })
}
