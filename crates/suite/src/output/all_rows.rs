//! The front page's table of every row, which a reader can fold by page and filter.

use crate::framework::chapter::ChapterOutput;
use crate::framework::reference::ReferenceKind;
use crate::framework::row::{Row, RowClass};
use crate::framework::row_tables::{row_cells, row_columns};
use axishell_report::document::{Cell, GroupedTable, RowGroup, Table, unitless};

/// Tabulates the rows of every page. The pages that have a failure come first, and so does a failure within its page.
pub(super) fn all_rows_table(chapters: &[ChapterOutput]) -> GroupedTable {
    let mut chapters: Vec<&ChapterOutput> = chapters.iter().collect();
    chapters.sort_by_key(|chapter| chapter.rows.iter().all(|row| row.passed));

    let mut rows: Vec<&Row> = Vec::new();
    let mut groups = Vec::new();
    for chapter in chapters {
        let (passed, failed): (Vec<&Row>, Vec<&Row>) = chapter.rows.iter().partition(|row| row.passed);
        groups.push(RowGroup {
            page: chapter.page.name.clone(),
            title: chapter.page.title.clone(),
            summary: if failed.is_empty() {
                format!("{} pass", passed.len())
            } else {
                format!("{} FAIL", failed.len())
            },
            is_good: failed.is_empty(),
            rows: rows.len()..rows.len() + chapter.rows.len(),
        });
        rows.extend(failed.into_iter().chain(passed));
    }

    let mut columns = vec![unitless("page")];
    columns.extend(row_columns(unitless("rel. error"), "tolerance, pin or condition"));
    let lines = rows.iter().map(|row| [vec![Cell::PageLink(row.page.clone())], row_cells(row)].concat());
    GroupedTable {
        table: Table::new("rows", "Checks, assessments and conclusions by page", &columns, lines),
        groups,
        filters: filters(&rows),
    }
}

/// Lists the filters that the table offers: the name of each, and whether it keeps each row.
fn filters(rows: &[&Row]) -> Vec<(String, Vec<bool>)> {
    let filter = |name: String, keeps: &dyn Fn(&Row) -> bool| (name, rows.iter().map(|row| keeps(row)).collect());
    let has_kind = |row: &Row, kind: ReferenceKind| {
        !row.self_check && row.reference.as_ref().is_some_and(|reference| reference.kind == kind)
    };

    let mut filters = vec![filter("failed".into(), &|row| !row.passed)];
    filters.extend(RowClass::ALL.map(|class| filter(format!("{}s", class.name()), &|row| row.class() == class)));
    filters.extend(ReferenceKind::ALL.map(|kind| filter(kind.name().into(), &|row| has_kind(row, kind))));
    filters
}
