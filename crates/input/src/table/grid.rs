//! A file as rows of cells, before anything is known of their meaning.

use crate::text::{decodings, halfwidth};
use crate::units::split_quantity;
use crate::{InputError, number};
use calamine::{DataRef, Reader, Xlsx};

/// A row with at least one filled cell.
#[derive(Debug, Clone)]
pub(super) struct Row {
    /// Its line or row number, from 1.
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

impl Row {
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// How many cells hold a number, with or without a unit.
    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }
}

pub(super) fn is_number(cell: &str) -> bool {
    let (digits, unit) = split_quantity(cell);
    let known = || unit.is_empty() || crate::units::Unit::parse(unit).is_ok();
    !digits.ends_with(',') && ['.', ','].iter().any(|&mark| number::parse(digits, mark).is_some()) && known()
}

/// One way of reading the file.
pub(super) struct Grid {
    pub(super) rows: Vec<Row>,
    pub(super) delimiter: char,
}

impl Grid {
    fn new(rows: impl Iterator<Item = (usize, Vec<String>)>, delimiter: char) -> Self {
        let tidy = |(line, cells): (usize, Vec<String>)| {
            let mut cells: Vec<String> = cells.iter().map(|cell| halfwidth(cell).trim().to_string()).collect();
            cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
            Row { line, cells }
        };
        Self { rows: rows.map(tidy).filter(|row| !row.cells.is_empty()).collect(), delimiter }
    }

    pub(super) fn show(&self, row: &Row) -> String {
        row.cells.join(&self.delimiter.to_string())
    }
}

/// The readings of a file to try in turn: each sheet of a workbook, or each encoding of a text.
pub(super) fn grids(name: &str, bytes: &[u8]) -> Result<Vec<Grid>, InputError> {
    if bytes.starts_with(b"PK\x03\x04") {
        sheets(bytes).map_err(|why| {
            InputError::new(name, format!("is not a readable .xlsx workbook: {why}"), "save it as .xlsx or .csv")
        })
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        Err(InputError::new(name, "is an old or encrypted Excel workbook", "save it as .xlsx or .csv"))
    } else {
        Ok(decodings(bytes).map(|text| delimited(&text)).collect())
    }
}

/// Reads cell by cell, since one stray cell far out would make a dense range enormous.
fn sheets(bytes: &[u8]) -> Result<Vec<Grid>, calamine::XlsxError> {
    const WIDEST: usize = 256;
    let mut workbook = Xlsx::new(std::io::Cursor::new(bytes))?;
    let mut grids = Vec::new();
    for name in workbook.sheet_names() {
        let Ok(mut reader) = workbook.worksheet_cells_reader(&name) else { continue };
        let mut rows: Vec<(usize, Vec<String>)> = Vec::new();
        while let Some(cell) = reader.next_cell()? {
            let (line, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let text = match cell.get_value() {
                DataRef::Empty => continue,
                // The exponent keeps a stored number from looking as if its digits were grouped.
                DataRef::Float(value) => format!("{value:e}"),
                other => calamine::Data::from(other.clone()).to_string(),
            };
            if rows.last().is_none_or(|row| row.0 != line) {
                rows.push((line, Vec::new()));
            }
            if let Some((_, cells)) = rows.last_mut().filter(|_| column < WIDEST) {
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = text;
            }
            if rows.len() > 2 * crate::limits::SEGMENTS {
                break;
            }
        }
        grids.push(Grid::new(rows.into_iter(), ';'));
    }
    Ok(grids)
}

/// Splits at the delimiter that yields the most rows of numbers. A comma comes last among equals,
/// since it may be a decimal mark.
fn delimited(text: &str) -> Grid {
    let sample = &text[..text.match_indices('\n').nth(200).map_or(text.len(), |(end, _)| end)];
    let score = |delimiter: &char| split(sample, *delimiter).rows.iter().filter(|row| row.numbers() >= 2).count();
    split(text, [',', ' ', '|', ';', '\t'].into_iter().max_by_key(score).unwrap_or(','))
}

fn split(text: &str, delimiter: char) -> Grid {
    if delimiter == ' ' {
        return Grid::new(text.lines().enumerate().map(|(index, line)| (index + 1, words(line))), delimiter);
    }
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(delimiter as u8).from_reader(text.as_bytes());
    let rows = reader.into_records().map_while(Result::ok).map(|record| {
        // A record's position is that of the empty lines before it.
        let (line, start) = record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let skipped = text.bytes().skip(start).take_while(|&byte| byte == b'\n').count();
        (line + skipped, record.iter().map(|cell| cell.trim().trim_matches('"').to_string()).collect())
    });
    Grid::new(rows, delimiter)
}

/// The cells of a line that spaces separate. A unit in brackets stays with the name before it.
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_ascii_whitespace() {
        match cells.last_mut() {
            Some(name) if name == "#" => *name += word,
            Some(name) if word.starts_with(['[', '(']) && !name.starts_with(['[', '(']) => *name += word,
            _ => cells.push(word.into()),
        }
    }
    cells
}
