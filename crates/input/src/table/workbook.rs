//! The sheets of a workbook as grids.

use super::first_pass::{self, Notes, SheetNotes};
use super::grid::Grid;
use calamine::{Data, Ods, Reader, SheetVisible, Xls, Xlsx};
use std::error::Error;
use std::io::Cursor;

/// Cells further to the right are not read.
const WIDEST: usize = 256;
/// Stands for a date. As it looks like a spreadsheet's error, it is never passed over as a remark.
pub(super) const DATE: &str = "#DATE!";
/// Stands for a formula that has no stored value, as when a script wrote the workbook.
pub(super) const UNSTORED: &str = "#FORMULA!";

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Every sheet, or `None` if the bytes are no workbook.
pub(super) fn sheets(bytes: &[u8]) -> Option<Outcome<Vec<Grid>>> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        Some(first_pass::in_xls(bytes).and_then(|notes| whole_sheets(Xls::new(Cursor::new(bytes))?, notes)))
    } else if !bytes.starts_with(b"PK\x03\x04") {
        None
    } else if let Some(notes) = first_pass::in_ods(bytes) {
        Some(notes.and_then(|notes| whole_sheets(Ods::new(Cursor::new(bytes))?, notes)))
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
    /// The formulas with no stored value that are yet to come, the next one last.
    unstored: Vec<[usize; 2]>,
}

impl Sheet {
    fn new(about: &calamine::Sheet, notes: &SheetNotes) -> Self {
        let mut grid = Grid::new(';');
        (grid.sheet, grid.is_hidden) = (Some(about.name.clone()), about.visible != SheetVisible::Visible);
        grid.hidden_lines =
            notes.hidden_rows.iter().map(|rows| rows.start.saturating_add(1)..rows.end.saturating_add(1)).collect();
        grid.hidden_lines.sort_by_key(|lines| lines.start);

        let mut unstored = notes.unstored.clone();
        unstored.sort_by(|a, b| b.cmp(a));
        Self { grid, line: 0, cells: Vec::new(), unstored }
    }

    /// Adds the formulas with no stored value up to a cell. Returns whether that cell is one.
    fn put_unstored_up_to(&mut self, cell: [usize; 2]) -> bool {
        let mut is_unstored = false;
        while let Some([row, column]) = self.unstored.pop_if(|next| *next <= cell) {
            self.place(row, column, UNSTORED.into());
            is_unstored = [row, column] == cell;
        }
        is_unstored
    }

    fn put(&mut self, row: usize, column: usize, text: String) {
        if !self.put_unstored_up_to([row, column]) {
            self.place(row, column, text);
        }
    }

    fn place(&mut self, row: usize, column: usize, text: String) {
        if row + 1 != self.line {
            self.grid.push(std::mem::replace(&mut self.line, row + 1), self.cells.drain(..));
        }
        if column < WIDEST && !text.is_empty() {
            self.cells.resize(self.cells.len().max(column + 1), String::new());
            self.cells[column] = text;
        }
    }

    fn finish(mut self) -> Grid {
        self.put_unstored_up_to([usize::MAX; 2]);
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
    let (mut notes, mut grids) = (first_pass::in_xlsx(bytes)?, Vec::new());
    for (index, about) in worksheets(&workbook) {
        let mut sheet = Sheet::new(&about, notes.entry(index).or_default());
        let mut reader = workbook.worksheet_cells_reader(&about.name)?;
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

fn whole_sheets<'a, R>(mut workbook: R, mut notes: Notes) -> Outcome<Vec<Grid>>
where
    R: Reader<Cursor<&'a [u8]>, Error: Error + 'static>,
{
    let mut grids = Vec::new();
    for (index, about) in worksheets(&workbook) {
        let notes = notes.entry(index).or_default();
        let (range, mut sheet) = (workbook.worksheet_range(&about.name)?, Sheet::new(&about, notes));
        let (top, left) = range.start().unwrap_or_default();
        for (down, across, value) in range.used_cells() {
            let (row, column) = (top as usize + down, left as usize + across);
            sheet.put(row, column, as_text(value, notes.per_cent.contains(&[row, column])));
        }
        grids.push(sheet.finish());
    }
    Ok(grids)
}
