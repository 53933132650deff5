//! The rows of a chapter as tables and a list of sources.

use super::row::{Criterion, Row, RowClass};
use axishell_report::document::{Cell, Page, QuantityKind, Table, cells, unitless};

/// Appends to a page the tables of its rows, and the sources of their references.
pub(crate) fn append_rows(page: &mut Page, rows: &[Row]) {
    page.add_tables(row_tables(rows));
    page.add_list(source_list(rows));
}

/// Tabulates the checks, the assessments and the conclusions among `rows`, in that order.
pub(crate) fn row_tables(rows: &[Row]) -> [Table; 3] {
    let checks = Table::new(
        "checks",
        "Checks, which must agree",
        &row_columns(unitless("rel. error"), "tolerance"),
        rows.iter().filter(|row| row.is_check()).map(row_cells),
    );
    let assessments = Table::new(
        "assessments",
        "Assessments: a large error is a result, and only a drift from the pinned value fails. \
         A w/h of 0 means that nothing can be claimed",
        &row_columns(("error", QuantityKind::Percent), "pinned"),
        rows.iter().filter(|row| row.class() == RowClass::Assessment).map(row_cells),
    );
    let conclusions = Table::new(
        "conclusions",
        "Conclusions, each with the condition under which it is true",
        &["conclusion", "the number that it rests on", "computed", "must be", "verdict"].map(unitless),
        rows.iter().filter_map(conclusion_cells),
    );
    [checks, assessments, conclusions]
}

/// The headings over [`row_cells`]. Those of the error and of the criterion differ from table to table.
pub(crate) fn row_columns<'a>(error: (&'a str, QuantityKind), criterion: &'a str) -> [(&'a str, QuantityKind); 7] {
    [
        unitless("quantity"),
        unitless("reference"),
        unitless("kind"),
        unitless("computed"),
        error,
        unitless(criterion),
        unitless("verdict"),
    ]
}

/// Lays out a row's numbers and verdict as one line of a table.
pub(crate) fn row_cells(row: &Row) -> Vec<Cell> {
    let (error, criterion) = match &row.criterion {
        Criterion::Check { tolerance, .. } => {
            (row.error.map_or(Cell::Empty, |error| Cell::Number(error, 2)), Cell::Number(*tolerance, 2))
        }
        Criterion::Assessment { pinned } => (Cell::three_digits(row.error), (*pinned).into()),
        Criterion::Conclusion { condition, .. } => (Cell::Empty, condition.to_string().into()),
    };
    let reference = row.reference.as_ref().map(|reference| reference.value);
    let verdict = Cell::Verdict(row.verdict(), row.passed);
    cells![row.quantity.as_str(), reference, reference_label(row), row.computed, error, criterion, verdict]
}

/// Lays out a conclusion as one line of a table. `None` for any other row.
fn conclusion_cells(row: &Row) -> Option<Vec<Cell>> {
    let Criterion::Conclusion { evidence, condition } = &row.criterion else { return None };
    let verdict = Cell::Verdict(row.verdict(), row.passed);
    Some(cells![
        row.quantity.as_str(),
        evidence.as_str(),
        Cell::three_digits(row.computed),
        condition.to_string(),
        verdict
    ])
}

/// The label of the kind of a row's reference, which for a self-check is "self-check".
fn reference_label(row: &Row) -> Option<&'static str> {
    let reference = row.reference.as_ref()?;
    Some(if row.self_check { RowClass::SelfCheck.name() } else { reference.kind.name() })
}

/// Lists each distinct source of the rows' references, with its kind and the reasons for its tolerances.
pub(crate) fn source_list(rows: &[Row]) -> Vec<String> {
    struct Entry<'a> {
        citation: String,
        reasons: Vec<&'a str>,
    }

    let mut entries: Vec<Entry<'_>> = Vec::new();
    for row in rows {
        let Some((reference, label)) = row.reference.as_ref().zip(reference_label(row)) else { continue };
        let citation = format!("{} ({label}).", reference.source);
        let index = entries.iter().position(|entry| entry.citation == citation).unwrap_or_else(|| {
            entries.push(Entry { citation, reasons: Vec::new() });
            entries.len() - 1
        });

        if let Criterion::Check { reason, .. } = &row.criterion
            && !entries[index].reasons.contains(&reason.as_str())
        {
            entries[index].reasons.push(reason);
        }
    }

    let line = |Entry { citation, reasons }: Entry<'_>| {
        if reasons.is_empty() { citation } else { format!("{citation} Tolerance: {}.", reasons.join("; ")) }
    };
    entries.into_iter().map(line).collect()
}
