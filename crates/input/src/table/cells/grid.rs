//! A sheet as rows of text cells.

use crate::limits;
use crate::text::{parse_plain_number, parse_with_decimal_mark, to_halfwidth};
use crate::units::{Unit, split_quantity};
use std::ops::Range;

/// The number of characters to which a longer cell is cut.
const MAX_CELL_LENGTH: usize = 200;

/// The text that stands for a date in a workbook. It looks like a spreadsheet's error, so it is never skipped as a
/// remark.
pub(crate) const DATE_CELL: &str = "#DATE!";
/// The text that stands for a formula with no stored value, as in a workbook that a script wrote.
pub(crate) const UNCALCULATED_CELL: &str = "#FORMULA!";

/// Where a row is in the file, and in the grid's `cell_offsets`.
#[derive(Debug, Clone, Copy)]
struct RowSpan {
    line: u32,
    first_cell: u32,
    /// One past the row's last cell.
    end_cell: u32,
}

/// The non-empty rows of one sheet. All cells share one buffer, since a log may have millions.
///
/// A row has two numbers: its *index* among the rows of the grid, from 0, and its *line* in the file, from 1.
#[derive(Debug)]
pub(crate) struct Grid {
    /// The name of the sheet, if the file is a workbook.
    pub(crate) sheet: Option<String>,
    /// Whether the sheet is hidden in its workbook.
    pub(crate) is_hidden: bool,
    /// The ranges of lines that are hidden or filtered out, in ascending order.
    pub(crate) hidden_lines: Vec<Range<usize>>,
    /// The character that separated the cells, and that joins them again in messages.
    pub(crate) delimiter: char,
    /// The text of all cells, end to end.
    text: String,
    /// The offset in `text` at which each cell starts, and last the offset at which the final cell ends.
    cell_offsets: Vec<u32>,
    rows: Vec<RowSpan>,
}

impl Grid {
    pub(crate) fn new(delimiter: char) -> Self {
        Self {
            sheet: None,
            is_hidden: false,
            hidden_lines: Vec::new(),
            delimiter,
            text: String::new(),
            cell_offsets: vec![0],
            rows: Vec::new(),
        }
    }

    /// Appends a row without its trailing empty cells. An empty row is dropped, and so is any row once the grid is over
    /// its limit.
    pub(crate) fn push<T: AsRef<str>>(&mut self, line: usize, cells: impl IntoIterator<Item = T>) {
        if self.is_over_limit() {
            return;
        }

        let first_cell = self.cell_offsets.len() - 1;
        let mut end_cell = first_cell;
        for cell in cells {
            let length_before = self.text.len();
            match cell.as_ref().trim() {
                plain if plain.is_ascii() && plain.len() <= MAX_CELL_LENGTH => self.text.push_str(plain),
                other => self.text.extend(to_halfwidth(other).trim().chars().take(MAX_CELL_LENGTH)),
            }
            if self.text.len() > length_before {
                end_cell = self.cell_offsets.len();
            }
            self.cell_offsets.push(self.text.len() as u32);
        }

        self.cell_offsets.truncate(end_cell + 1);
        if end_cell > first_cell {
            self.rows.push(RowSpan { line: line as u32, first_cell: first_cell as u32, end_cell: end_cell as u32 });
        }
    }

    /// Whether the grid has passed a limit on its size, and so has stopped taking rows.
    pub(crate) fn is_over_limit(&self) -> bool {
        self.rows.len() > limits::TABLE_ROWS
            || self.cell_offsets.len() > limits::TABLE_CELLS
            || self.text.len() as u64 > limits::TABLE_BYTES
    }

    /// Returns the number of non-empty rows.
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn row(&self, index: usize) -> Row<'_> {
        let RowSpan { line, first_cell, end_cell } = self.rows[index];
        Row {
            line: line as usize,
            grid: self,
            cell_offsets: &self.cell_offsets[first_cell as usize..=end_cell as usize],
        }
    }

    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Whether a line of a workbook's sheet is hidden or filtered out.
    pub(crate) fn is_line_hidden(&self, line: usize) -> bool {
        let next = self.hidden_lines.partition_point(|lines| lines.end <= line);
        self.hidden_lines.get(next).is_some_and(|lines| lines.contains(&line))
    }

    /// Whether the line of the file directly above the row with this index holds a number.
    pub(crate) fn follows_numbers(&self, index: usize) -> bool {
        let above = index.checked_sub(1).map(|above| self.row(above));
        above.is_some_and(|above| above.line + 1 == self.row(index).line && above.has_numbers(1))
    }

    /// Formats the sheet as delimited text, for the record in a report. A long log is cut short.
    pub(crate) fn to_source_text(&self) -> String {
        let kept = self.rows().take(limits::SEGMENTS).map(|row| row.to_text() + "\n");
        let rest = self.len().checked_sub(limits::SEGMENTS).filter(|count| *count > 0);
        kept.chain(rest.map(|count| format!("# and {count} more rows\n"))).collect()
    }
}

/// A row with at least one filled cell.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Row<'a> {
    /// The line of the file, or the row number of the spreadsheet, counted from 1.
    pub(crate) line: usize,
    grid: &'a Grid,
    /// The offsets at which the row's cells start, and at which its last cell ends.
    cell_offsets: &'a [u32],
}

impl<'a> Row<'a> {
    /// Returns the trimmed text of a cell, which is empty beyond the end of the row.
    pub(crate) fn cell(self, column: usize) -> &'a str {
        self.cell_offsets.get(column..column + 2).map_or("", |ends| &self.grid.text[ends[0] as usize..ends[1] as usize])
    }

    pub(crate) fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator {
        (0..self.cell_offsets.len() - 1).map(move |column| self.cell(column))
    }

    pub(crate) fn filled_cells(self) -> impl Iterator<Item = &'a str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Whether at least `count` cells hold a number, with or without a unit.
    pub(crate) fn has_numbers(self, count: usize) -> bool {
        self.filled_cells().filter(|cell| is_numeric_cell(cell)).take(count).count() == count
    }

    /// Whether any cell holds a formula with no stored value.
    pub(crate) fn has_uncalculated_cell(self) -> bool {
        self.cells().any(|cell| cell == UNCALCULATED_CELL)
    }

    /// Returns the number of columns up to and including the last numeric cell.
    pub(crate) fn numeric_width(self) -> usize {
        self.cells().rposition(is_numeric_cell).map_or(0, |last| last + 1)
    }

    /// Joins the cells with the grid's delimiter, to quote the row in a message.
    pub(crate) fn to_text(self) -> String {
        self.cells().collect::<Vec<&str>>().join(&self.grid.delimiter.to_string())
    }
}

/// Whether a cell holds a number, with either decimal mark, and with no unit or a known one.
pub(crate) fn is_numeric_cell(cell: &str) -> bool {
    if parse_plain_number(cell).is_some() {
        return true;
    }

    let (digits, unit) = split_quantity(cell);
    let is_number =
        !digits.ends_with(',') && ['.', ','].iter().any(|&mark| parse_with_decimal_mark(digits, mark).is_some());
    is_number && (unit.is_empty() || Unit::parse(unit).is_ok())
}

pub(crate) fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

/// Returns a unit that stands alone in a cell without the brackets round it: `kPa` for `[kPa]`.
pub(crate) fn strip_unit_brackets(cell: &str) -> &str {
    cell.trim_matches(|c: char| "[](){}#".contains(c) || c.is_whitespace())
}
