//! Checks and assessments as tables.

use crate::row::{Criterion, Row};
use axishell_report::content::{Cell, Measure, Table, cells, plain};

/// The checks and the assessments. With `linked`, each row starts with a link to its page.
pub(crate) fn summary_tables(rows: &[Row], linked: bool) -> [Table; 2] {
    let cells_of = |row: &Row| {
        let (error, limit) = match row.criterion {
            Criterion::Check { tolerance, .. } => {
                (row.error.map_or(Cell::Empty, |error| Cell::Number(error, 2)), Cell::Number(tolerance, 2))
            }
            Criterion::Assessment { pinned } => (Cell::rough(row.error), pinned.into()),
        };
        let (value, kind) = (row.reference.as_ref().map(|r| r.value), row.reference.as_ref().map(|r| r.kind.name()));
        let verdict = Cell::Verdict(row.verdict(), row.passed);
        cells![Cell::Page(row.case.clone()), row.quantity.as_str(), value, kind, row.computed, error, limit, verdict]
            .split_off(usize::from(!linked))
    };
    let table = |id: &str, caption: &str, error: (&str, Measure), limit: &str, checks: bool| {
        let columns = [
            plain("case"),
            plain("quantity"),
            plain("reference"),
            plain("kind"),
            plain("computed"),
            error,
            plain(limit),
            plain("verdict"),
        ];
        Table::new(
            id,
            caption,
            &columns[usize::from(!linked)..],
            rows.iter().filter(|row| row.is_check() == checks).map(cells_of),
        )
    };
    [
        table("checks", "Checks, which must agree", plain("rel. error"), "tolerance", true),
        table(
            "assessments",
            "Assessments: a large error is a result, and only a drift from the pinned value fails. A w/h of 0 means wrong from the start",
            ("error", Measure::Percent),
            "pinned",
            false,
        ),
    ]
}

/// Each distinct source with its kind, and the reasons for its tolerances.
pub(crate) fn sources(rows: &[Row]) -> Vec<String> {
    let mut sources: Vec<(String, Vec<&str>)> = Vec::new();
    for row in rows {
        let Some(reference) = &row.reference else { continue };
        let source = format!("{} ({}).", reference.source, reference.kind.name());
        let at = sources.iter().position(|known| known.0 == source).unwrap_or(sources.len());
        sources.extend((at == sources.len()).then_some((source, Vec::new())));
        if let Criterion::Check { reason, .. } = &row.criterion
            && !sources[at].1.contains(&reason.as_str())
        {
            sources[at].1.push(reason);
        }
    }
    let line = |(source, reasons): (String, Vec<&str>)| {
        if reasons.is_empty() { source } else { format!("{source} Tolerance: {}.", reasons.join("; ")) }
    };
    sources.into_iter().map(line).collect()
}
