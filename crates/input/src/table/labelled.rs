//! Logs that repeat the names in every line, as in `Deflection: 0.09 mm | Pressure: 1.12 kPa`, `p=1.12 w=0.09` or a
//! JSON object on each line.

use super::grid::{Grid, is_number};
use super::heading::bare_unit;
use crate::units::Unit;

/// How many lines from each end of a text show whether it is such a log.
const SAMPLE: usize = 100;
/// Further names in a log are not read.
const MOST_NAMES: usize = 256;

fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "\"'{},;|".contains(c))
}

fn first_cell(text: &str) -> &str {
    text.trim().split(['|', ';', '\t']).next().unwrap_or_default()
}

/// Divides the text between two colons into the value of one name and the next name.
fn value_and_name(text: &str) -> (&str, &str) {
    let text = text.trim();
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal = |at: usize| text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit);
    let delimiter =
        text.rfind(['|', ';', '\t']).or_else(|| text.match_indices(',').map(|(at, _)| at).find(|&at| !is_decimal(at)));
    if let Some(at) = delimiter {
        return (&text[..at], &text[at + 1..]);
    }

    // With spaces alone, the word after the number is its unit if it is a known one and a name is left.
    let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
    match rest.trim_start().split_once(' ') {
        Some((unit, name)) if Unit::parse(bare_unit(unit)).is_ok() || ["s", "ms"].contains(&unit) => {
            (&text[..text.len() - name.len()], name)
        }
        _ => (number, rest),
    }
}

/// Each name of a line with its value. A time of day, such as 12:00:01, is not divided.
fn pairs(line: &str) -> Vec<(&str, &str)> {
    let is_time = |at: usize| {
        let word = line[..at].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        let hours = word.rsplit('T').next().unwrap_or_default();
        let is_hours = (1..=2).contains(&hours.len()) && word.starts_with(|c: char| c.is_ascii_digit());
        is_hours && line[at..].starts_with(':') && line[at + 1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let colons: Vec<usize> = line.match_indices([':', '=']).map(|(at, _)| at).filter(|&at| !is_time(at)).collect();
    let Some(&first) = colons.first() else { return Vec::new() };

    // A serial monitor may put a time stamp before the first name.
    let opening = line[..first].rsplit(['|', ';', '\t', ',', '>', '{']).next().unwrap_or_default();
    let mut name = opening.trim_start_matches(|c: char| c.is_ascii_digit() || " :.-/[]".contains(c));
    let mut pairs = Vec::new();
    for (index, &colon) in colons.iter().enumerate() {
        let (value, next) = match colons.get(index + 1) {
            Some(&end) => value_and_name(&line[colon + 1..end]),
            None => (&line[colon + 1..], ""),
        };
        pairs.push((trimmed(std::mem::replace(&mut name, next)), trimmed(first_cell(value))));
    }
    pairs
}

fn is_record(line: &str) -> bool {
    pairs(line).iter().filter(|(name, value)| !name.is_empty() && is_number(value)).count() >= 2
}

/// The log as a table with a column for each name; `None` unless most of its lines with digits are records.
pub(super) fn split(text: &str) -> Option<Grid> {
    let ends = text.lines().take(SAMPLE).chain(text.lines().rev().take(SAMPLE));
    let sample: Vec<&str> = ends.filter(|line| line.contains(|c: char| c.is_ascii_digit())).collect();
    let records: Vec<&str> = sample.iter().copied().filter(|line| is_record(line)).collect();
    if 2 * records.len() <= sample.len() {
        return None;
    }

    // The names of a banner or a line of settings are in few of the records.
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for (name, _) in records.iter().flat_map(|line| pairs(line).into_iter().take(MOST_NAMES)) {
        match counts.iter_mut().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, count)) => *count += 1,
            None => counts.push((name, 1)),
        }
    }
    let names: Vec<&str> =
        counts.iter().filter(|(_, count)| 2 * count >= records.len()).map(|(name, _)| *name).collect();

    let mut grid = Grid::new('|');
    for (index, line) in text.lines().enumerate() {
        let found = pairs(line);
        let value_of = |name: &&str| {
            found.iter().find(|(other, _)| other.eq_ignore_ascii_case(name)).map_or("", |(_, value)| *value)
        };
        let cells: Vec<&str> = names.iter().map(value_of).collect();

        if grid.len() == 0 && line.contains(|c: char| c.is_ascii_digit()) {
            grid.push(index + 1, &names);
        }
        if cells.iter().filter(|cell| !cell.is_empty()).count() >= 2 {
            grid.push(index + 1, cells);
        } else if grid.len() > 0 && !line.trim().is_empty() {
            // As a comment, a broken line is named and not read.
            grid.push(index + 1, [format!("# {line}")]);
        }
    }
    (grid.len() > 0).then_some(grid)
}
