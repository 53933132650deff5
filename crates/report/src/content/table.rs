//! Tables.

use super::{Label, Measure};

/// One entry of a table.
#[derive(Debug, Clone, PartialEq)]
pub enum Cell {
    /// There is no value.
    Empty,
    /// Words.
    Text(String),
    /// A number, and how many of its digits to show.
    Number(f64, usize),
    /// The name of another page, linked to it.
    Page(String),
    /// A verdict, and whether it is a good one.
    Verdict(&'static str, bool),
}

impl Cell {
    /// A number of which three digits are enough.
    pub fn rough(value: impl Into<Option<f64>>) -> Self {
        value.into().map_or(Self::Empty, |value| Self::Number(value, 3))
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

/// A row of cells from values of any kind.
#[macro_export]
macro_rules! cells {
    ($($value:expr),* $(,)?) => { vec![$($crate::content::Cell::from($value)),*] };
}

/// A table.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    /// Names its files; unique on its page.
    pub id: String,
    /// What it shows.
    pub caption: String,
    /// The headings.
    pub columns: Vec<Label>,
    /// One cell per column in each.
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A table from its headings and its rows.
    pub fn new(
        id: &str,
        caption: impl Into<String>,
        columns: &[(&str, Measure)],
        rows: impl IntoIterator<Item = Vec<Cell>>,
    ) -> Self {
        Self {
            id: id.into(),
            caption: caption.into(),
            columns: columns.iter().map(|&column| column.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// At most so many of its rows, evenly spread from the first to the last.
    pub fn abridged(self, most: usize) -> Self {
        let count = self.rows.len();
        if count <= most {
            return self;
        }
        let rows = (0..most).map(|index| self.rows[index * (count - 1) / (most - 1)].clone()).collect();
        Self { caption: format!("{} ({most} of {count} rows; --json and --out have all)", self.caption), rows, ..self }
    }
}
