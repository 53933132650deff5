//! Tables, and the ledger with its filter.

use crate::content::{Cell, Group, Ledger, Page, Table};
use crate::display::is_numeric;
use crate::layout::stem;
use crate::{DisplayUnits, printable};
use maud::{Markup, html};
use std::ops::Range;

/// Links to the files of a figure or a table.
pub(super) fn downloads(stem: &str, forms: &[(&str, &str)]) -> Markup {
    html! { span.downloads { @for (name, extension) in forms { " " a href={ (stem) "." (extension) } { (name) } } } }
}

fn caption(page: &Page, table: &Table, number: usize) -> Markup {
    let files = downloads(&stem(page, &table.id), &[("LaTeX", "tex"), ("CSV", "csv")]);
    html! { p.caption { b { "Table " (number) ". " } (printable(&table.caption)) "." (files) } }
}

/// Some rows of a table from a column on, each with its classes.
fn grid(
    table: &Table,
    rows: Range<usize>,
    first_column: usize,
    classes: impl Fn(usize) -> Option<String>,
    units: &DisplayUnits,
) -> Markup {
    let columns: Vec<(usize, bool)> =
        (first_column..table.columns.len()).map(|column| (column, is_numeric(&table.rows, column))).collect();
    html! {
        div.scroll { table {
            thead { tr { @for &(column, numeric) in &columns { th.number[numeric] scope="col" { (units.heading(&table.columns[column])) } } } }
            tbody { @for row in rows { tr class=[classes(row)] {
                @for &(column, numeric) in &columns {
                    @let cell = &table.rows[row][column];
                    @let text = units.show(cell, &table.columns[column]);
                    @match cell {
                        Cell::Page(name) => td.name { a href={ (name) ".html" } { (text) } },
                        Cell::Verdict(_, good) => td.good[*good].bad[!*good] { (text) },
                        _ if numeric => td.number { (text.replace('-', "−")) },
                        _ => td { (text) },
                    }
                }
            } "\n" } }
        } }
    }
}

pub(super) fn table(page: &Page, table: &Table, number: usize, units: &DisplayUnits) -> Markup {
    html! { (caption(page, table, number)) (grid(table, 0..table.rows.len(), 0, |_| None, units)) }
}

/// The style rules by which a ledger's radio buttons hide the rows and groups that lack their class.
pub(super) fn filter_rules(ledger: &Ledger) -> String {
    let rule = |filter: usize| {
        let chosen = format!("#show-{filter}:checked ~ details");
        format!("{chosen}:not(.f{filter}), {chosen} tbody tr:not(.f{filter}) {{ display: none; }}\n")
    };
    (0..ledger.filters.len()).map(rule).collect()
}

pub(super) fn ledger(page: &Page, ledger: &Ledger, number: usize, units: &DisplayUnits) -> Markup {
    let classes = |rows: Range<usize>| {
        let passed = ledger.filters.iter().enumerate().filter(|(_, (_, passes))| passes[rows.clone()].contains(&true));
        passed.map(|(filter, _)| format!("f{filter}")).collect::<Vec<String>>().join(" ")
    };
    html! {
        (caption(page, &ledger.table, number))
        div.ledger {
            input #show-all type="radio" name="show" checked;
            label for="show-all" { "all (" (ledger.table.rows.len()) ")" }
            @for (filter, (name, passes)) in ledger.filters.iter().enumerate() {
                input id={ "show-" (filter) } type="radio" name="show";
                label for={ "show-" (filter) } { (name) " (" (passes.iter().filter(|passes| **passes).count()) ")" }
            }
            @for Group { page, title, summary, is_good, rows } in &ledger.groups {
                details class=(classes(rows.clone())) open[!is_good] {
                    summary { a href={ (page) ".html" } { (page) } " " (printable(title)) " " span.good[*is_good].bad[!is_good] { (summary) } }
                    (grid(&ledger.table, rows.clone(), 1, |row| Some(classes(row..row + 1)), units))
                }
            }
        }
    }
}
