//! A long table in collapsible groups, which the reader can filter.

use super::Table;
use std::ops::Range;

/// Consecutive rows of a grouped table that come from one page.
#[derive(Debug, Clone, PartialEq)]
pub struct RowGroup {
    /// The name of the page that the group links to.
    pub page: String,
    /// The title of the linked page.
    pub title: String,
    /// The outcome of the group's rows, in a few words.
    pub summary: String,
    /// Whether the outcome is good. A good group starts collapsed, and a bad one open.
    pub is_good: bool,
    /// The indices of the group's rows in the table.
    pub rows: Range<usize>,
}

/// A table in groups of rows. Its first column names a page, and HTML shows that once for each group.
#[derive(Debug, Clone, PartialEq)]
pub struct GroupedTable {
    /// The rows of all groups.
    pub table: Table,
    /// The groups, in the order of their rows.
    pub groups: Vec<RowGroup>,
    /// The name of each filter, with one flag for each row that says whether the filter shows it.
    pub filters: Vec<(String, Vec<bool>)>,
}
