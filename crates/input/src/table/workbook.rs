//! The sheets of a workbook as grids.

use super::first_pass::{self, PerCentCells};
use super::grid::Grid;
use calamine::{Data, Ods, Reader, SheetVisible, Xls, Xlsx};
use std::error::Error;
use std::io::Cursor;

/// Cells further to the right are not read.
const WIDEST: usize = 256;
/// Stands for a date. As it looks like a spreadsheet's error, it is never passed over as a remark.
pub(super) const DATE: &str = "#DATE!";

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Every sheet, or `None` if the bytes are no workbook.
pub(super) fn sheets(bytes: &[u8]) -> Option<Outcome<Vec<Grid>>> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        Some(first_pass::in_xls(bytes).and_then(|marked| whole_sheets(Xls::new(Cursor::new(bytes))?, &marked)))
    } else if !bytes.starts_with(b"PK\x03\x04") {
        None
    } else if let Some(marked) = first_pass::in_ods(bytes) {
        Some(marked.and_then(|marked| whole_sheets(Ods::new(Cursor::new(bytes))?, &marked)))
    } else {
        Some(xlsx_sheets(bytes))
    }
}

fn as_text(value: &Data, is_per_cent: bool) -> String {
    // The exponent keeps a stored number from looking as if its digits were grouped.
    let number = |value: f64| if is_per_cent { format!("{:e}%", 100.0 * value) } else { format!("{value:e}") };
    match value {
        Data::Float(value) => number(*value),
        Data::Int(value) => number(*value as f64),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => DATE.into(),
        other => other.to_string(),
    }
}

/// Gathers cells, which come row by row, into a grid.
struct Sheet {
    grid: Grid,
    line: usize,
    cells: Vec<String>,
}

impl Sheet {
    fn new(about: &calamine::Sheet) -> Self {
        let mut grid = Grid::new(';');
        (grid.sheet, grid.is_hidden) = (Some(about.name.clone()), about.visible != SheetVisible::Visible);
        Self { grid, line: 0, cells: Vec::new() }
    }

    fn put(&mut self, row: usize, column: usize, text: String) {
        if row + 1 != self.line {
            self.grid.push(std::mem::replace(&mut self.line, row + 1), self.cells.drain(..));
        }
        if column < WIDEST && !text.is_empty() {
            self.cells.resize(self.cells.len().max(column + 1), String::new());
            self.cells[column] = text;
        }
    }

    fn finish(mut self) -> Grid {
        self.grid.push(self.line, self.cells);
        self.grid
    }
}

fn worksheets<'a>(workbook: &impl Reader<Cursor<&'a [u8]>>) -> Vec<(usize, calamine::Sheet)> {
    let all = workbook.sheets_metadata().iter().cloned().enumerate();
    all.filter(|(_, sheet)| sheet.typ == calamine::SheetType::WorkSheet).collect()
}

/// Reads cell by cell, since one stray cell far out would make a dense range enormous.
fn xlsx_sheets(bytes: &[u8]) -> Outcome<Vec<Grid>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut grids = Vec::new();
    for (_, about) in worksheets(&workbook) {
        let (mut reader, mut sheet) = (workbook.worksheet_cells_reader(&about.name)?, Sheet::new(&about));
        let formats = reader.styles().iter().map(|style| style.number_format.as_ref());
        let scaled: Vec<bool> =
            formats.map(|own| own.is_some_and(|own| first_pass::scales(&own.format_code))).collect();

        while let Some((cell, style)) = reader.next_cell_with_style_id()?.filter(|_| !sheet.grid.is_over_the_limit()) {
            let text = as_text(&cell.get_value().clone().into(), scaled.get(style) == Some(&true));
            sheet.put(cell.get_position().0 as usize, cell.get_position().1 as usize, text);
        }
        grids.push(sheet.finish());
    }
    Ok(grids)
}

fn whole_sheets<'a, R>(mut workbook: R, marked: &PerCentCells) -> Outcome<Vec<Grid>>
where
    R: Reader<Cursor<&'a [u8]>, Error: Error + 'static>,
{
    let mut grids = Vec::new();
    for (index, about) in worksheets(&workbook) {
        let (range, mut sheet) = (workbook.worksheet_range(&about.name)?, Sheet::new(&about));
        let (top, left) = range.start().unwrap_or_default();
        for (down, across, value) in range.used_cells() {
            let (row, column) = (top as usize + down, left as usize + across);
            sheet.put(row, column, as_text(value, marked.contains(&[index, row, column])));
        }
        grids.push(sheet.finish());
    }
    Ok(grids)
}
