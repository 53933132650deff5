//! Units that a file states in the rows above its header.

use super::heading::{Heading, is_units_row};
use super::request::ColumnRequest;
use super::section::Section;
use crate::table::cells::{Row, strip_unit_brackets};

/// The stems of the word "unit" in English, German, Russian, Chinese and Japanese.
const UNIT_STEMS: [&str; 5] = ["unit", "einheit", "единиц", "单位", "単位"];
/// The number of rows above the header that are searched.
const MAX_PREAMBLE_ROWS: usize = 200;

/// A unit that was found above the header.
pub(super) struct PreambleUnit {
    pub(super) unit: String,
    /// The line that states the unit.
    pub(super) line: usize,
}

/// Finds the unit of a wanted column above the section's header. Returns `None` if no line states one, or two disagree.
pub(super) fn unit_from_preamble(
    section: &Section<'_>,
    column: usize,
    wanted: &ColumnRequest<'_>,
) -> Option<PreambleUnit> {
    let end = section.header.unwrap_or(section.bodies[0].start);
    let rows_upwards = || (end.saturating_sub(MAX_PREAMBLE_ROWS)..end).rev().map(|index| section.grid.row(index));

    rows_upwards().find_map(|row| unit_over_column(row, column, wanted)).or_else(|| {
        let mut statements = rows_upwards().filter_map(|row| unit_in_sentence(row, wanted));
        let nearest = statements.next()?;
        statements.all(|other| other.unit == nearest.unit).then_some(nearest)
    })
}

/// Reads a row that has a unit over each column, as LabVIEW writes.
fn unit_over_column(row: Row<'_>, column: usize, wanted: &ColumnRequest<'_>) -> Option<PreambleUnit> {
    let unit = strip_unit_brackets(row.cell(column));
    let lists_units = mentions_units(row.cell(0)) || is_units_row(row);
    (lists_units && wanted.accepts_unit(unit)).then(|| PreambleUnit { unit: unit.into(), line: row.line })
}

/// Reads a line such as "Force unit: kN" or "Units: mm, N". A line with a number gives a setting, not a unit.
fn unit_in_sentence(row: Row<'_>, wanted: &ColumnRequest<'_>) -> Option<PreambleUnit> {
    let text = row.cells().collect::<Vec<&str>>().join(" ");
    let tokens: Vec<&str> = text.split(|c: char| ":=,;[]()".contains(c) || c.is_whitespace()).collect();

    let names_quantity =
        |token: &&str| wanted.roles.iter().any(|&role| Heading::parse(token).match_role(role).is_some());
    let is_relevant = mentions_units(&text) || tokens.iter().any(names_quantity);
    let has_number = tokens.iter().any(|token| token.starts_with(|c: char| c.is_ascii_digit()));
    if !is_relevant || has_number {
        return None;
    }

    let units: Vec<&str> = tokens.into_iter().filter(|token| wanted.accepts_unit(token)).collect();
    match units[..] {
        // In "travel in mm", the first is no inch.
        [unit] | ["in", unit] => Some(PreambleUnit { unit: unit.into(), line: row.line }),
        _ => None,
    }
}

fn mentions_units(text: &str) -> bool {
    let text = text.to_lowercase();
    UNIT_STEMS.iter().any(|stem| text.contains(stem))
}
