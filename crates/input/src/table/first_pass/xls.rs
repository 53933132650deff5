//! The first pass over a binary Excel workbook.

use super::{Extents, Notes, scales, settle_placeholders};
use std::error::Error;
use std::io::{Cursor, Read};

/// The records of [MS-XLS] that bear on a cell's format or a row's visibility.
mod record {
    pub(super) const FORMULA: usize = 0x0006;
    pub(super) const SHEET: usize = 0x0085;
    pub(super) const NUMBERS: usize = 0x00bd;
    pub(super) const STYLE: usize = 0x00e0;
    pub(super) const NUMBER: usize = 0x0203;
    pub(super) const ROW: usize = 0x0208;
    pub(super) const SHORT_NUMBER: usize = 0x027e;
    pub(super) const FORMAT: usize = 0x041e;
    /// Those that fill a cell: numbers, then shared text, text and truth values.
    pub(super) const CELLS: [usize; 7] = [FORMULA, NUMBERS, NUMBER, SHORT_NUMBER, 0x00fd, 0x0204, 0x0205];
}

/// The bit of a row's flags that hides it.
const HIDDEN: usize = 0x20;

fn word(bytes: &[u8], at: usize) -> usize {
    bytes.get(at..at + 2).map_or(0, |pair| usize::from(u16::from_le_bytes([pair[0], pair[1]])))
}

pub(in crate::table) fn in_xls(bytes: &[u8]) -> Result<Notes, Box<dyn Error>> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name));
    let mut stream = Vec::new();
    container.open_stream(name.ok_or("it is encrypted, or no spreadsheet")?)?.read_to_end(&mut stream)?;

    // Formats 9 and 10 are the built-in 0% and 0.00%.
    let (mut formats, mut styles, mut sheet_starts) = (vec![9, 10], Vec::new(), Vec::new());
    let (mut at, mut notes, mut extents) = (0, Notes::new(), Extents::default());
    while let Some(body) = stream.get(at + 4..at + 4 + word(&stream, at + 2)) {
        let sheet = sheet_starts.iter().enumerate().filter(|(_, start)| **start <= at).max_by_key(|(_, start)| **start);
        if let Some((sheet, _)) = sheet.filter(|_| record::CELLS.contains(&word(&stream, at))) {
            extents.reach(sheet, [word(body, 0) + 1, word(body, 2) + 1])?;
        }
        let (sheet, row) = (notes.entry(sheet.map_or(0, |(sheet, _)| sheet)).or_default(), word(body, 0));
        let mut mark = |column: usize, style: usize| {
            sheet.per_cent.extend((styles.get(style) == Some(&true)).then_some([row, column]));
        };

        match word(&stream, at) {
            record::FORMAT => {
                let code = body.get(5..).unwrap_or_default().iter().filter(|byte| **byte != 0);
                formats.extend(scales(&code.map(|&byte| char::from(byte)).collect::<String>()).then(|| word(body, 0)));
            }
            record::STYLE => styles.push(formats.contains(&word(body, 2))),
            record::SHEET => sheet_starts.push(word(body, 0) + (word(body, 2) << 16)),
            record::ROW if word(body, 12) & HIDDEN != 0 => sheet.hidden_rows.push(row..row + 1),
            record::NUMBER | record::SHORT_NUMBER => mark(word(body, 2), word(body, 4)),
            record::FORMULA => {
                mark(word(body, 2), word(body, 4));
                match body.get(6..14) {
                    // The value is empty text.
                    Some([3, .., 0xff, 0xff]) => sheet.placeholders.push([row, word(body, 2)]),
                    _ => sheet.is_calculated = true,
                }
            }
            record::NUMBERS => {
                (0..body.len().saturating_sub(6) / 6).for_each(|i| mark(word(body, 2) + i, word(body, 4 + 6 * i)));
            }
            _ => {}
        }
        at += 4 + body.len();
    }
    Ok(settle_placeholders(notes))
}
