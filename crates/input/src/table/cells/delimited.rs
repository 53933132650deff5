//! Delimited text, such as CSV, whose delimiter is not known in advance.

use super::grid::{Grid, is_numeric_cell};

/// The delimiters that are tried. A later one wins a tie, so the comma, which may be a decimal mark, comes first.
const DELIMITERS: [char; 5] = [',', ' ', '|', ';', '\t'];
/// The number of lines from each end of a text from which its delimiter is chosen.
const SAMPLE_LINES: usize = 100;

/// Splits a text into cells, at whichever delimiter yields the most rows of numbers.
pub(crate) fn split_delimited(text: &str) -> Grid {
    let sample_lines: Vec<&str> =
        text.lines().take(SAMPLE_LINES).chain(text.lines().rev().take(SAMPLE_LINES)).collect();
    let sample = sample_lines.join("\n");

    // Rows with two numbers count first. Rows of one number beside other cells break a tie.
    let score = |&delimiter: &char| {
        let grid = split_at(&sample, delimiter);
        let numeric_rows = grid.rows().filter(|row| row.has_numbers(2)).count();
        if delimiter == ' ' {
            // Spaces also cut up every line of prose, so they must win by far.
            return (numeric_rows, 0);
        }
        (2 * numeric_rows, grid.rows().filter(|row| row.cells().len() > 1 && row.has_numbers(1)).count())
    };
    split_at(text, DELIMITERS.into_iter().max_by_key(score).unwrap_or(','))
}

fn split_at(text: &str, delimiter: char) -> Grid {
    if delimiter == ' ' { split_at_spaces(text) } else { split_quoted(text, delimiter) }
}

fn unquote(cell: &str) -> &str {
    cell.trim().trim_matches('"')
}

/// Splits a text by the rules of CSV, under which a quoted cell may contain delimiters and line breaks.
fn split_quoted(text: &str, delimiter: char) -> Grid {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.has_headers(false).flexible(true).delimiter(delimiter as u8).from_reader(text.as_bytes());
    let is_reading = |line: &str| line.split(delimiter).filter(|cell| is_numeric_cell(unquote(cell))).count() >= 2;

    let mut grid = Grid::new(delimiter);
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).unwrap_or(false) {
        // A record's position is that of the empty lines before it.
        let (start_line, start_byte) =
            record.position().map_or((1, 0), |start| (start.line() as usize, start.byte() as usize));
        let raw_record = text.get(start_byte..reader.position().byte() as usize).unwrap_or_default();
        let first_line = start_line + raw_record.bytes().take_while(|&byte| byte == b'\n').count();
        let raw_lines = || raw_record.trim_matches('\n').lines();

        if raw_lines().skip(1).any(is_reading) {
            // A quote that was never closed must not swallow the readings below it.
            for (offset, raw_line) in raw_lines().enumerate() {
                grid.push(first_line + offset, split_line(raw_line, delimiter));
            }
        } else {
            grid.push(first_line, record.iter().map(unquote));
        }
    }
    grid
}

/// Splits one line at a delimiter. Quotes protect a delimiter only if they pair up within the line.
fn split_line(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let mut quotes_left = line.matches('"').count() / 2 * 2;
    let mut is_quoted = false;
    let ends_cell = move |c: char| {
        if c == '"' && quotes_left > 0 {
            quotes_left -= 1;
            is_quoted = !is_quoted;
        }
        c == delimiter && !is_quoted
    };
    line.split(ends_cell).map(unquote)
}

/// Splits a text whose columns are separated by spaces.
///
/// Names may contain spaces themselves, so each line is split in the first way that gives as many cells as the last row
/// of numbers has.
fn split_at_spaces(text: &str) -> Grid {
    let is_all_numbers = |line: &&str| line.split_ascii_whitespace().all(is_numeric_cell) && !line.trim().is_empty();
    let column_count = text.lines().rev().find(is_all_numbers).map(|line| line.split_ascii_whitespace().count());

    let mut grid = Grid::new(' ');
    for (index, line) in text.lines().enumerate() {
        let cells = [split_at_each_space, split_at_wide_gaps, split_after_units]
            .into_iter()
            .map(|split| split(line))
            .find(|cells| Some(cells.len()) == column_count);
        grid.push(index + 1, cells.unwrap_or_else(|| split_at_each_space(line)));
    }
    grid
}

/// Splits a line into words, but keeps a unit in brackets with the name before it.
fn split_at_each_space(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_ascii_whitespace() {
        match cells.last_mut() {
            Some(name) if name == "#" => *name += word,
            Some(name) if word.starts_with(['[', '(']) && !name.starts_with(['[', '(']) => *name += word,
            _ => cells.push(unquote(word).into()),
        }
    }
    cells
}

fn non_empty_cells<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    cells.map(unquote).filter(|cell| !cell.is_empty() && *cell != "#").map(String::from).collect()
}

/// Splits a line into its quoted parts or, if it has no quotes, at runs of two spaces.
fn split_at_wide_gaps(line: &str) -> Vec<String> {
    if line.contains('"') { non_empty_cells(line.split('"')) } else { non_empty_cells(line.split("  ")) }
}

/// Splits a line after each closing bracket, as in `gauge pressure [kPa] centre deflection [mm]`.
fn split_after_units(line: &str) -> Vec<String> {
    non_empty_cells(line.split_inclusive([']', ')']))
}
