//! A first pass over an `.xls` or `.ods` workbook, for what calamine does not tell of them.
//!
//! It finds the cells that are shown in per cent, which hold 0.02 and mean 2%. It also measures the sheets, since
//! calamine keeps every cell of the rectangle that holds the filled ones.

use crate::limits;
use quick_xml::events::{BytesStart, Event};
use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::io::{BufReader, Cursor, Read};

/// Each as [sheet, row, column], from 0.
pub(super) type PerCentCells = HashSet<[usize; 3]>;

/// Of a run of equal cells or rows, no more than this are marked.
const LONGEST_RUN: [usize; 2] = [1 << 16, 256];

/// The rows and columns of each sheet, up to its last filled cell.
#[derive(Default)]
struct Extents(BTreeMap<usize, [usize; 2]>);

impl Extents {
    fn reach(&mut self, sheet: usize, [rows, columns]: [usize; 2]) -> Result<(), Box<dyn Error>> {
        let extent = self.0.entry(sheet).or_default();
        *extent = [extent[0].max(rows), extent[1].max(columns)];
        let cells = self.0.values().map(|[rows, columns]| rows.saturating_mul(*columns)).fold(0, usize::saturating_add);
        if cells <= limits::DENSE_CELLS {
            return Ok(());
        }
        Err(format!(
            "with row {rows}, column {columns} its sheets span over {} cells; clear stray cells, or save it as .xlsx",
            limits::DENSE_CELLS
        )
        .into())
    }
}

/// Whether a number format multiplies by 100. A quoted or escaped sign is mere text.
pub(super) fn scales(code: &str) -> bool {
    code.replace("\\%", "").split('"').step_by(2).any(|unquoted| unquoted.contains('%'))
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.value.into_owned())
}

/// `None` if the bytes are no OpenDocument file.
pub(super) fn in_ods(bytes: &[u8]) -> Option<Result<PerCentCells, Box<dyn Error>>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let content = archive.by_name("content.xml").ok()?;
    Some(scan_ods(BufReader::new(content)))
}

fn scan_ods(content: impl std::io::BufRead) -> Result<PerCentCells, Box<dyn Error>> {
    let (mut reader, mut buffer, mut marked) = (quick_xml::Reader::from_reader(content), Vec::new(), HashSet::new());
    let (mut sheets, mut rows, mut column) = (0_usize, 0..0_usize, 0_usize);
    let mut extents = Extents::default();
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(marked),
            _ => continue,
        };
        let repeats = |name: &str| attribute(&element, name).and_then(|count| count.parse().ok()).unwrap_or(1_usize);

        match element.name().0 {
            "table:table" => (sheets, rows) = (sheets + 1, 0..0),
            "table:table-row" => {
                (rows, column) = (rows.end..rows.end.saturating_add(repeats("table:number-rows-repeated")), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let columns = column..column.saturating_add(repeats("table:number-columns-repeated"));
                column = columns.end;
                let kind = attribute(&element, "office:value-type");
                kind.iter().try_for_each(|_| extents.reach(sheets, [rows.end, columns.end]))?;
                if kind.as_deref() == Some("percentage") {
                    for row in rows.clone().take(LONGEST_RUN[0]) {
                        let run = columns.clone().take(LONGEST_RUN[1]);
                        marked.extend(run.map(|column| [sheets.saturating_sub(1), row, column]));
                    }
                }
            }
            _ => {}
        }
    }
}

/// The records of [MS-XLS] that bear on a cell's format.
mod record {
    pub(super) const FORMULA: usize = 0x0006;
    pub(super) const SHEET: usize = 0x0085;
    pub(super) const NUMBERS: usize = 0x00bd;
    pub(super) const STYLE: usize = 0x00e0;
    pub(super) const NUMBER: usize = 0x0203;
    pub(super) const SHORT_NUMBER: usize = 0x027e;
    pub(super) const FORMAT: usize = 0x041e;
    /// Those that fill a cell: numbers, then shared text, text and truth values.
    pub(super) const CELLS: [usize; 7] = [FORMULA, NUMBERS, NUMBER, SHORT_NUMBER, 0x00fd, 0x0204, 0x0205];
}

fn word(bytes: &[u8], at: usize) -> usize {
    bytes.get(at..at + 2).map_or(0, |pair| usize::from(u16::from_le_bytes([pair[0], pair[1]])))
}

pub(super) fn in_xls(bytes: &[u8]) -> Result<PerCentCells, Box<dyn Error>> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name));
    let mut stream = Vec::new();
    container.open_stream(name.ok_or("it is encrypted, or no spreadsheet")?)?.read_to_end(&mut stream)?;

    // Formats 9 and 10 are the built-in 0% and 0.00%.
    let (mut formats, mut styles, mut sheet_starts) = (vec![9, 10], Vec::new(), Vec::new());
    let (mut at, mut marked, mut extents) = (0, HashSet::new(), Extents::default());
    while let Some(body) = stream.get(at + 4..at + 4 + word(&stream, at + 2)) {
        let sheet = sheet_starts.iter().enumerate().filter(|(_, start)| **start <= at).max_by_key(|(_, start)| **start);
        if let Some((sheet, _)) = sheet.filter(|_| record::CELLS.contains(&word(&stream, at))) {
            extents.reach(sheet, [word(body, 0) + 1, word(body, 2) + 1])?;
        }
        let mut mark = |column: usize, style: usize| {
            let place = sheet.map(|(sheet, _)| [sheet, word(body, 0), column]);
            marked.extend(place.filter(|_| styles.get(style) == Some(&true)));
        };

        match word(&stream, at) {
            record::FORMAT => {
                let code = body.get(5..).unwrap_or_default().iter().filter(|byte| **byte != 0);
                formats.extend(scales(&code.map(|&byte| char::from(byte)).collect::<String>()).then(|| word(body, 0)));
            }
            record::STYLE => styles.push(formats.contains(&word(body, 2))),
            record::SHEET => sheet_starts.push(word(body, 0) + (word(body, 2) << 16)),
            record::NUMBER | record::SHORT_NUMBER | record::FORMULA => mark(word(body, 2), word(body, 4)),
            record::NUMBERS => {
                (0..body.len().saturating_sub(6) / 6).for_each(|i| mark(word(body, 2) + i, word(body, 4 + 6 * i)));
            }
            _ => {}
        }
        at += 4 + body.len();
    }
    Ok(marked)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_far_off_cell_is_refused_and_empty_padding_is_not() {
        let sheet = |last_cell: &str| {
            let gap = r#"<table:table-row table:number-rows-repeated="900000"><table:table-cell/></table:table-row>"#;
            let row = format!(
                r#"<table:table-row><table:table-cell table:number-columns-repeated="99"/>{last_cell}</table:table-row>"#
            );
            scan_ods(format!("<table:table>{gap}{row}</table:table>").as_bytes()).map_err(|why| why.to_string())
        };
        assert!(sheet("<table:table-cell/>").is_ok());
        assert!(
            sheet(r#"<table:table-cell office:value-type="string"/>"#).unwrap_err().contains("row 900001, column 100")
        );
    }
}
