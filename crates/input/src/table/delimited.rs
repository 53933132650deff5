//! Text split into cells.

use super::grid::{Grid, is_number};

/// A comma comes first, and so loses among equals, since it may be a decimal mark.
const DELIMITERS: [char; 5] = [',', ' ', '|', ';', '\t'];
/// How many lines from each end of a text show what its delimiter is.
const SAMPLE: usize = 100;

/// Splits at the delimiter that yields the most rows of numbers.
pub(super) fn split(text: &str) -> Grid {
    let ends: Vec<&str> = text.lines().take(SAMPLE).chain(text.lines().rev().take(SAMPLE)).collect();
    let sample = ends.join("\n");

    let score = |delimiter: &char| {
        let grid = split_at(&sample, *delimiter);
        let labelled = grid.rows().filter(|row| *delimiter != ' ' && row.cells().len() > 1 && row.has_numbers(1));
        let numeric = grid.rows().filter(|row| row.has_numbers(2)).count();
        // Spaces also cut up every line of prose, so they must win by far.
        (if *delimiter == ' ' { numeric } else { 2 * numeric }, labelled.count())
    };
    split_at(text, DELIMITERS.into_iter().max_by_key(score).unwrap_or(','))
}

fn split_at(text: &str, delimiter: char) -> Grid {
    if delimiter == ' ' { split_at_spaces(text) } else { split_quoted(text, delimiter) }
}

fn unquoted(cell: &str) -> &str {
    cell.trim().trim_matches('"')
}

fn split_quoted(text: &str, delimiter: char) -> Grid {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader = builder.has_headers(false).flexible(true).delimiter(delimiter as u8).from_reader(text.as_bytes());
    let (mut grid, mut record) = (Grid::new(delimiter), csv::StringRecord::new());
    let has_numbers = |line: &str| line.split(delimiter).filter(|cell| is_number(unquoted(cell))).count() >= 2;

    while reader.read_record(&mut record).unwrap_or(false) {
        // A record's position is that of the empty lines before it.
        let (line, start) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let written = text.get(start..reader.position().byte() as usize).unwrap_or_default();
        let line = line + written.bytes().take_while(|&byte| byte == b'\n').count();
        let lines = || written.trim_matches('\n').lines();

        // A quote that was never closed must not swallow the readings below it.
        if lines().skip(1).any(has_numbers) {
            lines().enumerate().for_each(|(below, text)| grid.push(line + below, cells_of_line(text, delimiter)));
        } else {
            grid.push(line, record.iter().map(unquoted));
        }
    }
    grid
}

/// The cells of one line, in which quotes count only if they pair up.
fn cells_of_line(line: &str, delimiter: char) -> impl Iterator<Item = &str> {
    let (mut quotes_left, mut is_quoted) = (line.matches('"').count() / 2 * 2, false);
    let ends_cell = move |c: char| {
        if c == '"' && quotes_left > 0 {
            (quotes_left, is_quoted) = (quotes_left - 1, !is_quoted);
        }
        c == delimiter && !is_quoted
    };
    line.split(ends_cell).map(unquoted)
}

fn split_at_spaces(text: &str) -> Grid {
    let is_numeric = |line: &&str| line.split_ascii_whitespace().all(is_number) && !line.trim().is_empty();
    let width = text.lines().rev().find(is_numeric).map(|line| line.split_ascii_whitespace().count());

    let mut grid = Grid::new(' ');
    for (index, line) in text.lines().enumerate() {
        // Names may hold spaces themselves, so a header is split in the way that gives one for each column.
        let ways = [words, wide_gaps, up_to_each_unit].into_iter().map(|way| way(line));
        let mut fitting = ways.filter(|cells| Some(cells.len()) == width);
        grid.push(index + 1, fitting.next().unwrap_or_else(|| words(line)));
    }
    grid
}

/// A unit in brackets stays with the name before it.
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_ascii_whitespace() {
        match cells.last_mut() {
            Some(name) if name == "#" => *name += word,
            Some(name) if word.starts_with(['[', '(']) && !name.starts_with(['[', '(']) => *name += word,
            _ => cells.push(unquoted(word).into()),
        }
    }
    cells
}

fn filled<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    cells.map(unquoted).filter(|cell| !cell.is_empty() && *cell != "#").map(String::from).collect()
}

/// Cells that quotes or two spaces set apart.
fn wide_gaps(line: &str) -> Vec<String> {
    if line.contains('"') { filled(line.split('"')) } else { filled(line.split("  ")) }
}

fn up_to_each_unit(line: &str) -> Vec<String> {
    filled(line.split_inclusive([']', ')']))
}
