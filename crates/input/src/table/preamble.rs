//! Units that a file states above its header.

use super::grid::Row;
use super::heading::{Heading, bare_unit, holds_units};
use super::request::Want;
use super::section::Section;
use crate::units::Unit;

const UNIT_STEMS: [&str; 5] = ["unit", "einheit", "единиц", "单位", "単位"];
/// How many rows above the header are searched.
const REACH: usize = 200;

fn speaks_of_units(text: &str) -> bool {
    UNIT_STEMS.iter().any(|stem| text.to_lowercase().contains(stem))
}

/// The unit of a wanted column, and the line that gives it. `None` if no line does, or two disagree.
pub(super) fn unit_above(section: &Section<'_>, column: usize, want: &Want<'_>) -> Option<(String, usize)> {
    let end = section.header.unwrap_or(section.bodies[0].start);
    let rows = || (end.saturating_sub(REACH)..end).rev().map(|index| section.grid.row(index));
    let fits = |unit: &&str| {
        Unit::parse(unit).is_ok_and(|unit| want.roles.iter().any(|role| role.dimension() == unit.dimension))
    };

    // A row with a unit over each column, as LabVIEW writes.
    let aligned = |row: Row<'_>| {
        let is_units = speaks_of_units(row.cell(0)) || holds_units(row);
        Some(bare_unit(row.cell(column))).filter(fits).filter(|_| is_units).map(|unit| (unit.to_string(), row.line))
    };

    // A line such as "Force unit: kN" or "Units: mm, N". One with a number gives a setting, not a unit.
    let stated = |row: Row<'_>| {
        let text = row.cells().collect::<Vec<&str>>().join(" ");
        let tokens: Vec<&str> = text.split(|c: char| ":=,;[]()".contains(c) || c.is_whitespace()).collect();
        let names_it = |token: &&str| want.roles.iter().any(|&role| Heading::read(token).claim(role).is_some());
        let is_about = speaks_of_units(&text) || tokens.iter().any(names_it);
        let has_number = tokens.iter().any(|token| token.starts_with(|c: char| c.is_ascii_digit()));

        let mut units: Vec<&str> = tokens.into_iter().filter(fits).collect();
        // In "travel in mm", the first is no inch.
        units.drain(..usize::from(units.len() > 1 && units[0] == "in"));
        (is_about && !has_number && units.len() == 1).then(|| (units[0].to_string(), row.line))
    };

    rows().find_map(aligned).or_else(|| {
        let found: Vec<(String, usize)> = rows().filter_map(stated).collect();
        found.first().filter(|first| found.iter().all(|other| other.0 == first.0)).cloned()
    })
}
