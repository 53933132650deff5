//! The first pass over an OpenDocument spreadsheet (`.ods`).

use super::metadata::{
    SheetExtents, SheetMetadata, WorkbookMetadata, WorkbookResult, resolve_placeholders, xml_attribute,
};
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};
use std::ops::Range;

/// The most rows of a repeated row whose cells are recorded.
const MAX_REPEATED_ROWS: usize = 1 << 16;
/// The most columns of a repeated cell that are recorded.
const MAX_REPEATED_COLUMNS: usize = 256;
/// The number of rows beyond which calamine reads no more.
const MAX_ROWS: usize = 1 << 20;

/// Collects the metadata of a workbook, or returns `None` if the bytes are no OpenDocument file.
pub(super) fn scan_ods(bytes: &[u8]) -> Option<WorkbookResult<WorkbookMetadata>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let content = archive.by_name("content.xml").ok()?;
    Some(scan_content(BufReader::new(content)))
}

fn scan_content(content: impl std::io::BufRead) -> WorkbookResult<WorkbookMetadata> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut scanner = Scanner::default();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer)? {
            Event::Start(element) => scanner.visit(&element, true)?,
            Event::Empty(element) => scanner.visit(&element, false)?,
            Event::Eof => return Ok(resolve_placeholders(scanner.metadata)),
            _ => {}
        }
    }
}

/// The state of the pass. Positions are implicit in the format, and one element may stand for many equal rows or cells.
#[derive(Default)]
struct Scanner {
    metadata: WorkbookMetadata,
    extents: SheetExtents,
    /// The number of sheets that have begun.
    sheet_count: usize,
    /// The rows that the current row element stands for.
    rows: Range<usize>,
    /// The column at which the next cell element starts.
    next_column: usize,
}

impl Scanner {
    fn current_sheet(&mut self) -> &mut SheetMetadata {
        self.metadata.entry(self.sheet_count.saturating_sub(1)).or_default()
    }

    fn visit(&mut self, element: &BytesStart<'_>, has_content: bool) -> WorkbookResult<()> {
        match element.name().0 {
            "table:table" => {
                self.sheet_count += 1;
                self.rows = 0..0;
            }
            "table:table-row" => {
                let rows = repeated_range(self.rows.end, element, "table:number-rows-repeated");
                if xml_attribute(element, "table:visibility").is_some_and(|visibility| visibility != "visible") {
                    self.current_sheet().hidden_rows.push(rows.clone());
                }
                self.rows = rows;
                self.next_column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => self.visit_cell(element, has_content)?,
            _ => {}
        }
        Ok(())
    }

    fn visit_cell(&mut self, element: &BytesStart<'_>, has_content: bool) -> WorkbookResult<()> {
        let columns = repeated_range(self.next_column, element, "table:number-columns-repeated");
        self.next_column = columns.end;

        let value_type = xml_attribute(element, "office:value-type");
        let is_formula = xml_attribute(element, "table:formula").is_some();
        if value_type.is_none() && !is_formula {
            return Ok(());
        }
        if self.rows.end > MAX_ROWS {
            return Err(format!("a sheet has more than {MAX_ROWS} rows").into());
        }
        self.extents.extend_to(self.sheet_count, [self.rows.end, columns.end])?;

        let rows = self.rows.clone().take(MAX_REPEATED_ROWS);
        let cells = rows.flat_map(|row| columns.clone().take(MAX_REPEATED_COLUMNS).map(move |column| [row, column]));
        let sheet = self.current_sheet();
        sheet.is_calculated |= is_formula && value_type.is_some();
        match value_type.as_deref() {
            Some("percentage") => sheet.per_cent_cells.extend(cells),
            Some(_) => {}
            None if has_content => sheet.placeholder_cells.extend(cells),
            None => sheet.uncalculated_cells.extend(cells),
        }
        Ok(())
    }
}

/// Returns the rows or columns from `start` that an element stands for, given the attribute that holds its repeat
/// count.
fn repeated_range(start: usize, element: &BytesStart<'_>, count_attribute: &str) -> Range<usize> {
    let count = xml_attribute(element, count_attribute).and_then(|count| count.parse().ok()).unwrap_or(1);
    start..start.saturating_add(count)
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
            scan_content(format!("<table:table>{gap}{row}</table:table>").as_bytes()).map_err(|cause| cause.to_string())
        };
        assert!(sheet("<table:table-cell/>").is_ok());
        assert!(
            sheet(r#"<table:table-cell office:value-type="string"/>"#).unwrap_err().contains("row 900001, column 100")
        );
    }
}
