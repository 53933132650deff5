//! Checks, assessments and conclusions as tables.

use crate::row::{Class, Criterion, Kind, Origin, Row};
use axishell_report::content::{Cell, Group, Ledger, Measure, Page, Table, cells, plain};

/// A row's numbers and verdict.
fn cells_of(row: &Row) -> Vec<Cell> {
    let (error, limit) = match &row.criterion {
        Criterion::Check { tolerance, .. } => {
            (row.error.map_or(Cell::Empty, |error| Cell::Number(error, 2)), Cell::Number(*tolerance, 2))
        }
        Criterion::Assessment { pinned } => (Cell::rough(row.error), (*pinned).into()),
        Criterion::Conclusion { condition, .. } => (Cell::Empty, condition.to_string().into()),
    };
    let reference = row.reference.as_ref();
    let kind = reference.map(|reference| if row.self_check { Class::SelfCheck.name() } else { reference.kind.name() });
    let verdict = Cell::Verdict(row.verdict(), row.passed);
    cells![row.quantity.as_str(), reference.map(|reference| reference.value), kind, row.computed, error, limit, verdict]
}

fn columns<'a>(error: (&'a str, Measure), limit: &'a str) -> [(&'a str, Measure); 7] {
    [plain("quantity"), plain("reference"), plain("kind"), plain("computed"), error, plain(limit), plain("verdict")]
}

fn conclusions_table(rows: &[Row]) -> Table {
    let line = |row: &Row| {
        let Criterion::Conclusion { evidence, condition } = &row.criterion else { return None };
        let (value, verdict) = (Cell::rough(row.computed), Cell::Verdict(row.verdict(), row.passed));
        Some(cells![row.quantity.as_str(), evidence.as_str(), value, condition.to_string(), verdict])
    };
    let columns = ["conclusion", "the number that it rests on", "computed", "must be", "verdict"].map(plain);
    Table::new(
        "conclusions",
        "Conclusions, each with the condition under which it is true",
        &columns,
        rows.iter().filter_map(line),
    )
}

/// The checks, counted by what they are compared with. Origins that no check has are left out.
pub(crate) fn checks_by_origin(rows: &[Row]) -> Vec<(Origin, Vec<&Row>)> {
    let checks = || rows.iter().filter(|row| row.class() == Class::Check);
    let of = |origin: Origin| {
        checks().filter(|row| row.reference.as_ref().is_some_and(|reference| reference.origin == origin)).collect()
    };
    let all = Origin::ALL.into_iter().map(|origin| (origin, of(origin)));
    all.filter(|(_, checks): &(Origin, Vec<&Row>)| !checks.is_empty()).collect()
}

/// The checks, the assessments and the conclusions of one page.
pub(crate) fn summary_tables(rows: &[Row]) -> [Table; 3] {
    let checks = rows.iter().filter(|row| row.is_check()).map(cells_of);
    let assessed = rows.iter().filter(|row| row.class() == Class::Assessment).map(cells_of);
    let assessments = "Assessments: a large error is a result, and only a drift from the pinned value fails. \
                       A w/h of 0 means that nothing can be claimed";
    [
        Table::new("checks", "Checks, which must agree", &columns(plain("rel. error"), "tolerance"), checks),
        Table::new("assessments", assessments, &columns(("error", Measure::Percent), "pinned"), assessed),
        conclusions_table(rows),
    ]
}

fn filters(rows: &[&Row]) -> Vec<(String, Vec<bool>)> {
    let filter = |name: String, passes: &dyn Fn(&Row) -> bool| (name, rows.iter().map(|row| passes(row)).collect());
    let has_kind =
        |row: &Row, kind: Kind| !row.self_check && row.reference.as_ref().is_some_and(|own| own.kind == kind);

    let mut filters: Vec<(String, Vec<bool>)> = vec![filter("failed".into(), &|row| !row.passed)];
    filters.extend(Class::ALL.map(|class| filter(format!("{}s", class.name()), &|row| row.class() == class)));
    filters.extend(Kind::ALL.map(|kind| filter(kind.name().into(), &|row| has_kind(row, kind))));
    filters
}

/// The rows of every page. The pages that have a failure come first, and so does a failure within its page.
pub(crate) fn ledger<'a>(pages: impl Iterator<Item = (&'a Page, &'a [Row])>) -> Ledger {
    let mut pages: Vec<(&Page, &[Row])> = pages.collect();
    pages.sort_by_key(|(_, rows)| rows.iter().all(|row| row.passed));

    let (mut all, mut groups): (Vec<&Row>, Vec<Group>) = (Vec::new(), Vec::new());
    for (page, rows) in pages {
        let (good, bad): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(|row| row.passed);
        groups.push(Group {
            page: page.name.clone(),
            title: page.title.clone(),
            summary: if bad.is_empty() { format!("{} pass", good.len()) } else { format!("{} FAIL", bad.len()) },
            is_good: bad.is_empty(),
            rows: all.len()..all.len() + rows.len(),
        });
        all.extend(bad.into_iter().chain(good));
    }

    let headings = [&[plain("page")][..], &columns(plain("rel. error"), "tolerance, pin or condition")].concat();
    let lines = all.iter().map(|row| [vec![Cell::Page(row.case.clone())], cells_of(row)].concat());
    Ledger {
        table: Table::new("rows", "Checks, assessments and conclusions by page", &headings, lines),
        groups,
        filters: filters(&all),
    }
}

/// Each distinct source with its kind, and the reasons for its tolerances.
pub(crate) fn sources(rows: &[Row]) -> Vec<String> {
    let mut sources: Vec<(String, Vec<&str>)> = Vec::new();
    for row in rows {
        let Some(reference) = &row.reference else { continue };
        let kind = if row.self_check { Class::SelfCheck.name() } else { reference.kind.name() };
        let source = format!("{} ({kind}).", reference.source);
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
