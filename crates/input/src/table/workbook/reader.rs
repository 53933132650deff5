//! Reading the sheets of a workbook into grids, by calamine.

use super::metadata::{CellPosition, SheetMetadata, WorkbookMetadata, WorkbookResult, is_per_cent_format};
use super::ods::scan_ods;
use super::xls::scan_xls;
use super::xlsx::scan_xlsx;
use crate::table::cells::{DATE_CELL, Grid, UNCALCULATED_CELL};
use calamine::{Data, Ods, Reader, SheetVisible, Xls, Xlsx};
use std::error::Error;
use std::io::Cursor;

/// The number of columns that are read. Cells further to the right are ignored.
const MAX_COLUMNS: usize = 256;
/// The first bytes of a compound file, the container of `.xls`.
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
/// The first bytes of a zip archive, the container of `.xlsx` and `.ods`.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// Reads every worksheet, or returns `None` if the bytes are no workbook. The format is told from the content.
pub(crate) fn read_workbook(bytes: &[u8]) -> Option<WorkbookResult<Vec<Grid>>> {
    if bytes.starts_with(COMPOUND_FILE_SIGNATURE) {
        Some(scan_xls(bytes).and_then(|metadata| read_dense_sheets(Xls::new(Cursor::new(bytes))?, metadata)))
    } else if !bytes.starts_with(ZIP_SIGNATURE) {
        None
    } else if let Some(metadata) = scan_ods(bytes) {
        Some(metadata.and_then(|metadata| read_dense_sheets(Ods::new(Cursor::new(bytes))?, metadata)))
    } else {
        Some(read_xlsx_sheets(bytes))
    }
}

/// Reads an `.xlsx` workbook cell by cell, since one stray cell far out would make a dense range enormous.
fn read_xlsx_sheets(bytes: &[u8]) -> WorkbookResult<Vec<Grid>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut metadata = scan_xlsx(bytes)?;

    let mut grids = Vec::new();
    for (index, sheet) in worksheets(&workbook) {
        let mut builder = GridBuilder::new(&sheet, metadata.entry(index).or_default());
        let mut reader = workbook.worksheet_cells_reader(&sheet.name)?;
        let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
        let style_is_per_cent: Vec<bool> =
            formats.map(|format| format.is_some_and(|format| is_per_cent_format(&format.format_code))).collect();

        while let Some((cell, style)) = reader.next_cell_with_style_id()?.filter(|_| !builder.grid.is_over_limit()) {
            let (row, column) = cell.get_position();
            let text = cell_text(&cell.get_value().clone().into(), style_is_per_cent.get(style) == Some(&true));
            builder.add_cell([row as usize, column as usize], text);
        }
        grids.push(builder.finish());
    }
    Ok(grids)
}

/// Reads an `.xls` or `.ods` workbook, whose sheets calamine gives only as dense ranges.
fn read_dense_sheets<'a, R>(mut workbook: R, mut metadata: WorkbookMetadata) -> WorkbookResult<Vec<Grid>>
where
    R: Reader<Cursor<&'a [u8]>, Error: Error + 'static>,
{
    let mut grids = Vec::new();
    for (index, sheet) in worksheets(&workbook) {
        let sheet_metadata = metadata.entry(index).or_default();
        let mut builder = GridBuilder::new(&sheet, sheet_metadata);

        let range = workbook.worksheet_range(&sheet.name)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row_offset, column_offset, value) in range.used_cells() {
            let position = [top as usize + row_offset, left as usize + column_offset];
            builder.add_cell(position, cell_text(value, sheet_metadata.per_cent_cells.contains(&position)));
        }
        grids.push(builder.finish());
    }
    Ok(grids)
}

/// Lists the sheets that hold cells, rather than charts or macros, each with its index in the workbook.
fn worksheets<'a>(workbook: &impl Reader<Cursor<&'a [u8]>>) -> Vec<(usize, calamine::Sheet)> {
    let sheets = workbook.sheets_metadata().iter().cloned().enumerate();
    sheets.filter(|(_, sheet)| sheet.typ == calamine::SheetType::WorkSheet).collect()
}

/// Converts the value of a cell to text, so that workbooks and delimited files can be read alike from here on.
fn cell_text(value: &Data, is_per_cent: bool) -> String {
    // The exponent keeps a stored number such as 1.234 from looking as if its digits were grouped.
    let format_number =
        |number: f64| if is_per_cent { format!("{:e}%", 100.0 * number) } else { format!("{number:e}") };
    match value {
        Data::Float(number) => format_number(*number),
        Data::Int(number) => format_number(*number as f64),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => DATE_CELL.into(),
        other => other.to_string(),
    }
}

/// Gathers cells, which must arrive in reading order, into a grid. It merges in the formulas that have no stored value.
struct GridBuilder {
    grid: Grid,
    /// The line of the row that is being gathered, counted from 1.
    current_line: usize,
    current_cells: Vec<String>,
    /// The uncalculated formulas that are still to come, as a stack with the next one on top.
    pending_uncalculated: Vec<CellPosition>,
}

impl GridBuilder {
    fn new(sheet: &calamine::Sheet, metadata: &SheetMetadata) -> Self {
        let mut grid = Grid::new(';');
        grid.sheet = Some(sheet.name.clone());
        grid.is_hidden = sheet.visible != SheetVisible::Visible;
        grid.hidden_lines =
            metadata.hidden_rows.iter().map(|rows| rows.start.saturating_add(1)..rows.end.saturating_add(1)).collect();
        grid.hidden_lines.sort_by_key(|lines| lines.start);

        let mut pending_uncalculated = metadata.uncalculated_cells.clone();
        pending_uncalculated.sort_by(|a, b| b.cmp(a));
        Self { grid, current_line: 0, current_cells: Vec::new(), pending_uncalculated }
    }

    /// Adds the next cell. If it is an uncalculated formula, its text is only a placeholder and is dropped.
    fn add_cell(&mut self, position: CellPosition, text: String) {
        if self.add_uncalculated_through(position) != Some(position) {
            self.store(position, text);
        }
    }

    /// Adds the pending uncalculated formulas up to and including a position, and returns the position of the last.
    fn add_uncalculated_through(&mut self, end: CellPosition) -> Option<CellPosition> {
        let mut last = None;
        while let Some(position) = self.pending_uncalculated.pop_if(|next| *next <= end) {
            self.store(position, UNCALCULATED_CELL.into());
            last = Some(position);
        }
        last
    }

    fn store(&mut self, [row, column]: CellPosition, text: String) {
        let line = row + 1;
        if line != self.current_line {
            self.grid.push(self.current_line, self.current_cells.drain(..));
            self.current_line = line;
        }
        if column < MAX_COLUMNS && !text.is_empty() {
            self.current_cells.resize(self.current_cells.len().max(column + 1), String::new());
            self.current_cells[column] = text;
        }
    }

    fn finish(mut self) -> Grid {
        self.add_uncalculated_through([usize::MAX; 2]);
        self.grid.push(self.current_line, self.current_cells);
        self.grid
    }
}
