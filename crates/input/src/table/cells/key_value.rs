//! Logs that repeat the names in every line, as in `Deflection: 0.09 mm | Pressure: 1.12 kPa`, `p=1.12 w=0.09`, or a
//! JSON object on each line.

use super::grid::{Grid, has_digit, is_numeric_cell, strip_unit_brackets};
use crate::units::Unit;

/// The number of lines from each end of a text that decide whether it is such a log.
const SAMPLE_LINES: usize = 100;
/// The most names that are taken from one line.
const MAX_NAMES: usize = 256;
/// The characters that certainly end a value. A comma may be a decimal mark, and a space may precede a unit.
const FIELD_SEPARATORS: [char; 3] = ['|', ';', '\t'];

/// One `name: value` or `name=value` in a line.
struct Field<'a> {
    name: &'a str,
    value: &'a str,
}

/// Converts a log to a grid with a header row and a column for each name.
///
/// Returns `None` unless most of the lines that have digits are records of two or more named numbers.
pub(crate) fn split_key_value_log(text: &str) -> Option<Grid> {
    let ends = text.lines().take(SAMPLE_LINES).chain(text.lines().rev().take(SAMPLE_LINES));
    let sample: Vec<&str> = ends.filter(|line| has_digit(line)).collect();
    let records: Vec<&str> = sample.iter().copied().filter(|line| is_record(line)).collect();
    if 2 * records.len() <= sample.len() {
        return None;
    }
    let names = common_names(&records);

    let mut grid = Grid::new('|');
    for (index, line) in text.lines().enumerate() {
        let line_number = index + 1;
        let fields = parse_fields(line);
        let value_of = |name: &&str| {
            fields.iter().find(|field| field.name.eq_ignore_ascii_case(name)).map_or("", |field| field.value)
        };
        let cells: Vec<&str> = names.iter().map(value_of).collect();

        if grid.len() == 0 && has_digit(line) {
            grid.push(line_number, &names);
        }
        if cells.iter().filter(|cell| !cell.is_empty()).count() >= 2 {
            grid.push(line_number, cells);
        } else if grid.len() > 0 && !line.trim().is_empty() {
            // A broken line becomes a comment, so that a warning names it and it is not read.
            grid.push(line_number, [format!("# {line}")]);
        }
    }
    (grid.len() > 0).then_some(grid)
}

fn is_record(line: &str) -> bool {
    parse_fields(line).iter().filter(|field| !field.name.is_empty() && is_numeric_cell(field.value)).count() >= 2
}

/// Lists the names that occur in at least half of the records. Those of a banner or a line of settings do not.
fn common_names<'a>(records: &[&'a str]) -> Vec<&'a str> {
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for Field { name, .. } in records.iter().flat_map(|line| parse_fields(line).into_iter().take(MAX_NAMES)) {
        match counts.iter_mut().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, count)) => *count += 1,
            None => counts.push((name, 1)),
        }
    }
    counts.into_iter().filter(|(_, count)| 2 * count >= records.len()).map(|(name, _)| name).collect()
}

/// Splits a line into its fields, at each `:` or `=` that is no part of a time of day.
fn parse_fields(line: &str) -> Vec<Field<'_>> {
    let offsets = line.match_indices([':', '=']).map(|(offset, _)| offset);
    let colons: Vec<usize> = offsets.filter(|&offset| !is_within_time_of_day(line, offset)).collect();
    let Some(&first_colon) = colons.first() else { return Vec::new() };

    // A serial monitor may put a time stamp before the first name.
    let opening = line[..first_colon].rsplit(['|', ';', '\t', ',', '>', '{']).next().unwrap_or_default();
    let mut name = opening.trim_start_matches(|c: char| c.is_ascii_digit() || " :.-/[]".contains(c));

    let mut fields = Vec::new();
    for (index, &colon) in colons.iter().enumerate() {
        let (value, next_name) = match colons.get(index + 1) {
            Some(&next_colon) => split_value_from_next_name(&line[colon + 1..next_colon]),
            None => (&line[colon + 1..], ""),
        };
        let value = value.trim().split(FIELD_SEPARATORS).next().unwrap_or_default();
        fields.push(Field { name: trim_punctuation(name), value: trim_punctuation(value) });
        name = next_name;
    }
    fields
}

/// Whether the character at `offset` is a colon in a time such as `12:00:01` or `2024-05-01T12:00`.
fn is_within_time_of_day(line: &str, offset: usize) -> bool {
    let starts_with_digit = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let word_before = line[..offset].rsplit(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    let hours = word_before.rsplit('T').next().unwrap_or_default();

    let follows_hours = (1..=2).contains(&hours.len()) && starts_with_digit(word_before);
    follows_hours && line[offset..].starts_with(':') && starts_with_digit(&line[offset + 1..])
}

/// Splits the text between two colons into the value of one field and the name of the next.
fn split_value_from_next_name(text: &str) -> (&str, &str) {
    let text = text.trim();
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal_mark =
        |offset: usize| text[..offset].ends_with(is_digit) && text[offset + 1..].starts_with(is_digit);
    let separating_comma =
        || text.match_indices(',').map(|(offset, _)| offset).find(|&offset| !is_decimal_mark(offset));
    if let Some(separator) = text.rfind(FIELD_SEPARATORS).or_else(separating_comma) {
        return (&text[..separator], &text[separator + 1..]);
    }

    // With spaces alone, the word after the number is its unit if it is a known one and a name is left.
    let (number, rest) = text.split_once(' ').unwrap_or((text, ""));
    match rest.trim_start().split_once(' ') {
        Some((unit, name)) if Unit::parse(strip_unit_brackets(unit)).is_ok() || ["s", "ms"].contains(&unit) => {
            (&text[..text.len() - name.len()], name)
        }
        _ => (number, rest),
    }
}

fn trim_punctuation(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "\"'{},;|".contains(c))
}
