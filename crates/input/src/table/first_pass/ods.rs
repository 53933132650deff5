//! The first pass over an OpenDocument spreadsheet.

use super::{Extents, Notes, attribute, settle_placeholders};
use quick_xml::events::Event;
use std::error::Error;
use std::io::{BufReader, Cursor};

/// Of a run of equal rows or cells, no more than this are marked.
const LONGEST_RUN: [usize; 2] = [1 << 16, 256];
/// calamine reads no further row.
const MOST_ROWS: usize = 1 << 20;

/// `None` if the bytes are no OpenDocument file.
pub(in crate::table) fn in_ods(bytes: &[u8]) -> Option<Result<Notes, Box<dyn Error>>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let content = archive.by_name("content.xml").ok()?;
    Some(scan_ods(BufReader::new(content)))
}

fn scan_ods(content: impl std::io::BufRead) -> Result<Notes, Box<dyn Error>> {
    let (mut reader, mut buffer, mut notes) = (quick_xml::Reader::from_reader(content), Vec::new(), Notes::new());
    let (mut sheets, mut rows, mut column) = (0_usize, 0..0_usize, 0_usize);
    let mut extents = Extents::default();
    loop {
        buffer.clear();
        let (element, is_empty) = match reader.read_event_into(&mut buffer)? {
            Event::Start(element) => (element, false),
            Event::Empty(element) => (element, true),
            Event::Eof => return Ok(settle_placeholders(notes)),
            _ => continue,
        };
        let repeats = |name: &str| attribute(&element, name).and_then(|count| count.parse().ok()).unwrap_or(1_usize);
        let sheet = notes.entry(sheets.saturating_sub(1)).or_default();

        match element.name().0 {
            "table:table" => (sheets, rows) = (sheets + 1, 0..0),
            "table:table-row" => {
                (rows, column) = (rows.end..rows.end.saturating_add(repeats("table:number-rows-repeated")), 0);
                if attribute(&element, "table:visibility").is_some_and(|visibility| visibility != "visible") {
                    sheet.hidden_rows.push(rows.clone());
                }
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let columns = column..column.saturating_add(repeats("table:number-columns-repeated"));
                column = columns.end;
                let kind = attribute(&element, "office:value-type");
                let is_formula = attribute(&element, "table:formula").is_some();
                if kind.is_none() && !is_formula {
                    continue;
                }
                if rows.end > MOST_ROWS {
                    return Err(format!("a sheet has more than {MOST_ROWS} rows").into());
                }
                extents.reach(sheets, [rows.end, columns.end])?;

                let run = rows.clone().take(LONGEST_RUN[0]);
                let cells = run.flat_map(|row| columns.clone().take(LONGEST_RUN[1]).map(move |column| [row, column]));
                sheet.is_calculated |= is_formula && kind.is_some();
                match kind.as_deref() {
                    Some("percentage") => sheet.per_cent.extend(cells),
                    Some(_) => {}
                    None if is_empty => sheet.unstored.extend(cells),
                    None => sheet.placeholders.extend(cells),
                }
            }
            _ => {}
        }
    }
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
