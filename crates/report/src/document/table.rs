//! Tables and their cells.

use super::{Label, QuantityKind};

/// One entry of a table.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// No value. It is shown as a dash, and left blank in CSV.
    Empty,
    /// Plain text.
    Text(String),
    /// A number in the base units, and how many significant digits to show. CSV has them all.
    Number(f64, usize),
    /// A link to another page, by its name.
    PageLink(String),
    /// A coloured verdict such as "pass", and whether it is a good one.
    Verdict(&'static str, bool),
}

impl Cell {
    /// Creates a cell that shows three significant digits, as suits an error. `None` gives an empty cell.
    pub fn three_digits(value: impl Into<Option<f64>>) -> Self {
        Self::with_digits(value.into(), 3)
    }

    /// Creates a cell that shows so many significant digits. `None` gives an empty cell.
    pub(crate) fn with_digits(value: Option<f64>, digits: usize) -> Self {
        value.map_or(Self::Empty, |value| Self::Number(value, digits))
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(value, 6)
    }
}

impl From<usize> for Cell {
    fn from(count: usize) -> Self {
        Self::Number(count as f64, 7)
    }
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// Builds a row of a table from numbers, counts, text, options of those, and cells.
#[macro_export]
macro_rules! cells {
    ($($value:expr),* $(,)?) => { vec![$($crate::document::Cell::from($value)),*] };
}

/// A captioned table.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// The name of the table's files, without an extension. It is unique on its page.
    pub id: String,
    /// The caption, without a full stop.
    pub caption: String,
    /// The heading of each column.
    pub columns: Vec<Label>,
    /// The rows, each with one cell for every column.
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// Creates a table. `columns` has the heading and the kind of quantity of each column.
    pub fn new(
        id: &str,
        caption: impl Into<String>,
        columns: &[(&str, QuantityKind)],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            id: id.into(),
            caption: caption.into(),
            columns: columns.iter().map(|&column| column.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// Keeps at most `max_rows` rows, evenly spread from the first to the last, and says so in the caption.
    ///
    /// `max_rows` must be at least 2.
    pub fn abridged(self, max_rows: usize) -> Self {
        let count = self.rows.len();
        if count <= max_rows {
            return self;
        }
        let rows = (0..max_rows).map(|index| self.rows[index * (count - 1) / (max_rows - 1)].clone()).collect();
        let caption = format!("{} ({max_rows} of {count} rows; --json and --out have all)", self.caption);
        Self { caption, rows, ..self }
    }

    /// Whether a column holds nothing but numbers and empty cells, and so is aligned to the right.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().all(|row| matches!(row[column], Cell::Number(..) | Cell::Empty))
    }

    /// Removes a column's heading and its cell in every row.
    pub(crate) fn remove_column(&mut self, column: usize) {
        self.columns.remove(column);
        for row in &mut self.rows {
            row.remove(column);
        }
    }

    /// Removes the columns in which every cell is empty.
    pub(crate) fn without_empty_columns(mut self) -> Self {
        for column in (0..self.columns.len()).rev() {
            if self.rows.iter().all(|row| row[column] == Cell::Empty) {
                self.remove_column(column);
            }
        }
        self
    }
}
