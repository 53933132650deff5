//! The data of tables and figures as CSV, in the reader's units and at full precision.

use crate::document::{
    Cell, DisplayUnits, Figure, HeatMap, ModeSurface, Plot, Series, SeriesKind, Table, TileFill, printable,
};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The fields of one line.
type Record = Vec<String>;

/// Writes a table: one line of headings, and then its rows.
pub(super) fn write_table(table: &Table, units: &DisplayUnits) -> Vec<u8> {
    let mut records: Vec<Record> =
        vec![table.columns.iter().map(|column| text_field(&units.format_label(column))).collect()];
    for row in &table.rows {
        let fields = row.iter().zip(&table.columns).map(|(cell, column)| match cell {
            Cell::Empty => String::new(),
            Cell::Number(value, _) => number_field(value / units.unit_size(column.kind)),
            _ => text_field(&units.format_cell(cell, column)),
        });
        records.push(fields.collect());
    }
    write_records(records)
}

/// Writes the data of a figure: one line for each point, tile or ring.
pub(super) fn write_figure(figure: &Figure, units: &DisplayUnits) -> Vec<u8> {
    let axes = AxisColumns {
        headings: figure.axes.iter().map(|axis| text_field(&units.format_label(&axis.label))).collect(),
        unit_sizes: figure.axes.each_ref().map(|axis| units.unit_size(axis.label.kind)),
    };
    write_records(match &figure.plot {
        Plot::Chart(chart) | Plot::Drawing(chart) => chart_records(chart, &axes),
        Plot::HeatMap(map) => heat_map_records(map, &axes),
        Plot::Surface(surface) => surface_records(surface, &axes),
    })
}

/// The two columns that hold a figure's x and y.
struct AxisColumns {
    headings: Record,
    /// What x and y are divided by to give the reader's units.
    unit_sizes: [f64; 2],
}

impl AxisColumns {
    /// Returns the headings of x and y, followed by those of further columns.
    fn headings_with(&self, further: &[&str]) -> Record {
        self.headings.iter().cloned().chain(further.iter().copied().map(text_field)).collect()
    }

    fn coordinates(&self, [x, y]: [f64; 2]) -> Record {
        vec![number_field(x / self.unit_sizes[0]), number_field(y / self.unit_sizes[1])]
    }
}

fn chart_records(chart: &[Series], axes: &AxisColumns) -> Vec<Record> {
    let has_error_bars = chart.iter().any(|series| !series.error_bars.is_empty());
    let mut header = vec!["series".to_string()];
    header.extend(axes.headings_with(if has_error_bars { &["error bar"] } else { &[] }));

    let mut records = vec![header];
    for series in chart.iter().filter(|series| !matches!(series.kind, SeriesKind::Arrows | SeriesKind::ShadedRegion)) {
        for (index, point) in series.points().enumerate() {
            let mut record = vec![text_field(&series.name)];
            record.extend(axes.coordinates(point));
            if has_error_bars {
                let error_bar = series.error_bars.get(index);
                record.push(error_bar.map_or(String::new(), |length| number_field(length / axes.unit_sizes[1])));
            }
            records.push(record);
        }
    }
    records
}

fn heat_map_records(map: &HeatMap, axes: &AxisColumns) -> Vec<Record> {
    let [columns, rows] = &map.centres;
    let value_heading = map.scale.as_ref().map_or("value", |scale| &scale.title);
    let mut records = vec![axes.headings_with(&[value_heading, "category", HeatMap::HATCHING_LABEL])];

    for (index, tile) in map.tiles.iter().enumerate() {
        let mut record = axes.coordinates([columns[index % columns.len()], rows[index / columns.len()]]);
        record.extend(match tile.fill {
            TileFill::Value(value) => [number_field(value), String::new()],
            TileFill::Category(category) => [String::new(), text_field(&map.categories[category])],
        });
        record.push(if tile.is_hatched { "yes" } else { "no" }.into());
        records.push(record);
    }
    records
}

fn surface_records(surface: &ModeSurface, axes: &AxisColumns) -> Vec<Record> {
    let mut records = vec![axes.headings_with(&["u", "v", "w"])];
    for ring in &surface.rings {
        let mut record = axes.coordinates([ring.r, ring.z]);
        record.extend(ring.displacement.map(number_field));
        records.push(record);
    }
    records
}

/// Escapes text so that a spreadsheet will not run it as a formula.
fn text_field(text: &str) -> String {
    let text = printable(text);
    if text.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text }
}

/// Formats a number with as many digits as it takes to read it back exactly.
fn number_field(value: f64) -> String {
    format!("{value:?}")
}

fn write_records(records: Vec<Record>) -> Vec<u8> {
    let mut writer = ::csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for record in records {
        writer.write_record(record).expect("a flexible writer to memory cannot fail");
    }
    let bytes = writer.into_inner().unwrap_or_default();

    // Without a byte-order mark Excel assumes a legacy code page. Plain ASCII needs none, and scripts prefer that.
    if bytes.is_ascii() { bytes } else { [BYTE_ORDER_MARK.as_bytes(), &bytes].concat() }
}
