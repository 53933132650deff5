//! A sheet as rows of cells, before anything is known of their meaning.

use crate::text::halfwidth;
use crate::units::{Unit, split_quantity};
use crate::{limits, number};
use std::ops::Range;

/// The longest cell that is kept whole, in characters.
const LONGEST_CELL: usize = 200;

/// The cells of one sheet. They share one buffer, since a log may have millions.
#[derive(Debug)]
pub(super) struct Grid {
    /// The sheet's name, in a workbook.
    pub(super) sheet: Option<String>,
    pub(super) is_hidden: bool,
    /// The lines of a sheet that are hidden or filtered out, ascending.
    pub(super) hidden_lines: Vec<Range<usize>>,
    pub(super) delimiter: char,
    text: String,
    /// Where each cell starts in `text`, and where the last one ends.
    bounds: Vec<u32>,
    /// For each row that has a filled cell: its line, and its first and its last bound.
    rows: Vec<[u32; 3]>,
}

impl Grid {
    pub(super) fn new(delimiter: char) -> Self {
        Self {
            sheet: None,
            is_hidden: false,
            hidden_lines: Vec::new(),
            delimiter,
            text: String::new(),
            bounds: vec![0],
            rows: Vec::new(),
        }
    }

    /// Adds a row, unless it is empty or the grid is full.
    pub(super) fn push<T: AsRef<str>>(&mut self, line: usize, cells: impl IntoIterator<Item = T>) {
        if self.is_over_the_limit() {
            return;
        }

        let first = self.bounds.len() - 1;
        for cell in cells {
            match cell.as_ref().trim() {
                plain if plain.is_ascii() && plain.len() <= LONGEST_CELL => self.text.push_str(plain),
                other => self.text.extend(halfwidth(other).trim().chars().take(LONGEST_CELL)),
            }
            self.bounds.push(self.text.len() as u32);
        }
        while self.bounds.len() > first + 1 && self.bounds[self.bounds.len() - 2] as usize == self.text.len() {
            self.bounds.pop();
        }
        if self.bounds.len() > first + 1 {
            self.rows.push([line, first, self.bounds.len() - 1].map(|index| index as u32));
        }
    }

    pub(super) fn is_over_the_limit(&self) -> bool {
        self.rows.len() > limits::TABLE_ROWS
            || self.bounds.len() > limits::TABLE_CELLS
            || self.text.len() as u64 > limits::TABLE_BYTES
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let [line, first, last] = self.rows[index].map(|number| number as usize);
        Row { line, grid: self, bounds: &self.bounds[first..=last] }
    }

    pub(super) fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator {
        (0..self.len()).map(|index| self.row(index))
    }

    pub(super) fn hides(&self, line: usize) -> bool {
        let next = self.hidden_lines.partition_point(|lines| lines.end <= line);
        self.hidden_lines.get(next).is_some_and(|lines| lines.contains(&line))
    }

    /// Whether the line just above a row holds a number.
    pub(super) fn follows_numbers(&self, index: usize) -> bool {
        let above = index.checked_sub(1).map(|above| self.row(above));
        above.is_some_and(|above| above.line + 1 == self.row(index).line && above.has_numbers(1))
    }

    /// The sheet as delimited text, for a report's record. Of a long log, only the start.
    pub(super) fn as_text(&self) -> String {
        let kept = self.rows().take(limits::SEGMENTS).map(|row| row.show() + "\n");
        let rest = self.len().checked_sub(limits::SEGMENTS).filter(|count| *count > 0);
        kept.chain(rest.map(|count| format!("# and {count} more rows\n"))).collect()
    }
}

/// A row with at least one filled cell.
#[derive(Debug, Clone, Copy)]
pub(super) struct Row<'a> {
    /// Its line or row number, from 1.
    pub(super) line: usize,
    grid: &'a Grid,
    bounds: &'a [u32],
}

impl<'a> Row<'a> {
    pub(super) fn cell(self, column: usize) -> &'a str {
        self.bounds.get(column..column + 2).map_or("", |ends| &self.grid.text[ends[0] as usize..ends[1] as usize])
    }

    pub(super) fn cells(self) -> impl DoubleEndedIterator<Item = &'a str> + ExactSizeIterator {
        (0..self.bounds.len() - 1).map(move |column| self.cell(column))
    }

    pub(super) fn filled(self) -> impl Iterator<Item = &'a str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// Whether at least so many cells hold a number, with or without a unit.
    pub(super) fn has_numbers(self, count: usize) -> bool {
        self.filled().filter(|cell| is_number(cell)).take(count).count() == count
    }

    /// How many columns it spans, up to its last number.
    pub(super) fn numeric_width(self) -> usize {
        self.cells().rposition(is_number).map_or(0, |last| last + 1)
    }

    pub(super) fn show(self) -> String {
        self.cells().collect::<Vec<&str>>().join(&self.grid.delimiter.to_string())
    }
}

pub(super) fn is_number(cell: &str) -> bool {
    if number::plain(cell).is_some() {
        return true;
    }
    let (digits, unit) = split_quantity(cell);
    let known = || unit.is_empty() || Unit::parse(unit).is_ok();
    !digits.ends_with(',') && ['.', ','].iter().any(|&mark| number::parse(digits, mark).is_some()) && known()
}
