//! Tables, plain and grouped.
//!
//! A grouped table is filtered without a script. Each row and group that filter n shows has the class `fn`, and style
//! rules hide the others while that filter's radio button is checked.

use super::downloads::{TABLE_FORMATS, download_links};
use crate::document::{Cell, DisplayUnits, GroupedTable, Label, Page, RowGroup, Table, printable};
use crate::writers::paths::file_stem;
use maud::{Markup, html};
use std::ops::Range;

/// Returns a table under its numbered caption.
pub(super) fn table_markup(page: &Page, table: &Table, number: usize, units: &DisplayUnits) -> Markup {
    html! {
        (caption_markup(page, table, number))
        (grid_markup(table, 0..table.rows.len(), 0, |_| None, units))
    }
}

/// Returns a grouped table under its numbered caption and the radio buttons of its filters.
pub(super) fn grouped_table_markup(page: &Page, grouped: &GroupedTable, number: usize, units: &DisplayUnits) -> Markup {
    html! {
        (caption_markup(page, &grouped.table, number))
        div.grouped {
            input #show-all type="radio" name="show" checked;
            label for="show-all" { "all (" (grouped.table.rows.len()) ")" }
            @for (filter, (name, is_shown)) in grouped.filters.iter().enumerate() {
                @let shown_count = is_shown.iter().filter(|is_shown| **is_shown).count();
                input id={ "show-" (filter) } type="radio" name="show";
                label for={ "show-" (filter) } { (name) " (" (shown_count) ")" }
            }
            @for group in &grouped.groups { (group_markup(grouped, group, units)) }
        }
    }
}

/// Returns the style rules by which a grouped table's radio buttons hide rows and groups.
pub(super) fn filter_css(grouped: &GroupedTable) -> String {
    let rule = |filter: usize| {
        let groups = format!("#show-{filter}:checked ~ details");
        format!("{groups}:not(.f{filter}), {groups} tbody tr:not(.f{filter}) {{ display: none; }}\n")
    };
    (0..grouped.filters.len()).map(rule).collect()
}

/// Returns the classes of the filters that show at least one of these rows.
fn filter_classes(grouped: &GroupedTable, rows: Range<usize>) -> String {
    let classes: Vec<String> = (grouped.filters.iter().enumerate())
        .filter(|(_, (_, is_shown))| is_shown[rows.clone()].contains(&true))
        .map(|(filter, _)| format!("f{filter}"))
        .collect();
    classes.join(" ")
}

fn group_markup(grouped: &GroupedTable, group: &RowGroup, units: &DisplayUnits) -> Markup {
    let RowGroup { page, title, summary, is_good, rows } = group;
    let row_classes = |row: usize| Some(filter_classes(grouped, row..row + 1));
    html! {
        details class=(filter_classes(grouped, rows.clone())) open[!is_good] {
            summary {
                a href={ (page) ".html" } { (page) } " " (printable(title)) " "
                span.good[*is_good].bad[!is_good] { (summary) }
            }
            // The first column is the page, which the summary already shows.
            (grid_markup(&grouped.table, rows.clone(), 1, row_classes, units))
        }
    }
}

fn caption_markup(page: &Page, table: &Table, number: usize) -> Markup {
    let links = download_links(&file_stem(page, &table.id), TABLE_FORMATS);
    html! { p.caption { b { "Table " (number) ". " } (printable(&table.caption)) "." (links) } }
}

/// Returns a `table` element with some of a table's rows, from `first_column` on.
fn grid_markup(
    table: &Table,
    rows: Range<usize>,
    first_column: usize,
    row_classes: impl Fn(usize) -> Option<String>,
    units: &DisplayUnits,
) -> Markup {
    let columns = first_column..table.columns.len();
    let is_numeric: Vec<bool> = (0..table.columns.len()).map(|column| table.is_numeric(column)).collect();
    html! {
        div.scroll { table {
            thead { tr {
                @for column in columns.clone() {
                    th.number[is_numeric[column]] scope="col" { (units.format_label(&table.columns[column])) }
                }
            } }
            tbody {
                @for row in rows {
                    tr class=[row_classes(row)] {
                        @for column in columns.clone() {
                            (cell_markup(&table.rows[row][column], &table.columns[column], is_numeric[column], units))
                        }
                    }
                    "\n"
                }
            }
        } }
    }
}

fn cell_markup(cell: &Cell, column: &Label, is_numeric: bool, units: &DisplayUnits) -> Markup {
    let text = units.format_cell(cell, column);
    match cell {
        Cell::PageLink(name) => html! { td.name { a href={ (name) ".html" } { (text) } } },
        Cell::Verdict(_, is_good) => html! { td.good[*is_good].bad[!is_good] { (text) } },
        _ if is_numeric => html! { td.number { (text.replace('-', "−")) } },
        _ => html! { td { (text) } },
    }
}
