//! A long table in groups, which the reader can filter.

use super::Table;
use std::ops::Range;

/// Rows that belong to one page.
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    /// The name of that page.
    pub page: String,
    /// Its title.
    pub title: String,
    /// What the rows come to, in a few words.
    pub summary: String,
    /// Whether that is good. A bad group is shown open.
    pub is_good: bool,
    /// Its rows in the table.
    pub rows: Range<usize>,
}

/// A table whose first column, the page, is shown once for each group.
#[derive(Debug, Clone, PartialEq)]
pub struct Ledger {
    /// Every row.
    pub table: Table,
    /// In the order of the rows.
    pub groups: Vec<Group>,
    /// The name of each filter, and whether each row passes it.
    pub filters: Vec<(String, Vec<bool>)>,
}
