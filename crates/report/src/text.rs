//! Tables for the terminal.

use crate::content::Table;
use crate::display::is_numeric;
use crate::{DisplayUnits, printable};

/// A table in aligned columns under its caption, with the units on a line of their own.
pub fn table_as_text(table: &Table, units: &DisplayUnits) -> String {
    let mut lines: Vec<Vec<String>> = vec![table.columns.iter().map(|column| printable(&column.name)).collect()];
    let unit_names: Vec<String> = table.columns.iter().map(|column| units.name(column)).collect();
    lines.extend(unit_names.iter().any(|name| !name.is_empty()).then_some(unit_names));
    lines.extend(
        table
            .rows
            .iter()
            .map(|row| row.iter().zip(&table.columns).map(|(cell, column)| units.show(cell, column)).collect()),
    );
    let layout = |column: usize| {
        (lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0), is_numeric(&table.rows, column))
    };
    let layout: Vec<(usize, bool)> = (0..table.columns.len()).map(layout).collect();
    let mut text = printable(&table.caption) + "\n";
    for line in &lines {
        let pad = |(cell, &(width, numeric)): (&String, &(usize, bool))| {
            // `format!` panics on a width above 65,535.
            let padding = " ".repeat(width - cell.chars().count());
            if numeric { format!("  {padding}{cell}") } else { format!("  {cell}{padding}") }
        };
        text += line.iter().zip(&layout).map(pad).collect::<String>().trim_end();
        text.push('\n');
    }
    text
}
