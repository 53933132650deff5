//! The sentences on a run as a whole.

use crate::framework::chapter::ChapterOutput;
use crate::framework::reference::Origin;
use crate::framework::row::{Row, RowClass};
use axishell_report::sentence::percent;

/// How many rows of some kind there are, and how many of them pass.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tally {
    pub(super) total: usize,
    pub(super) passed: usize,
}

impl Tally {
    /// Counts the rows that `is_counted` selects.
    pub(super) fn of(rows: &[Row], is_counted: impl Fn(&Row) -> bool) -> Self {
        let counted = || rows.iter().filter(|row| is_counted(row));
        Self { total: counted().count(), passed: counted().filter(|row| row.passed).count() }
    }
}

/// Counts the checks by what they are compared with. Origins that no check has are left out.
pub(super) fn checks_by_origin(rows: &[Row]) -> impl Iterator<Item = (Origin, Tally)> + '_ {
    let tally = |origin: Origin| {
        let has_origin = |row: &Row| row.reference.as_ref().is_some_and(|reference| reference.origin == origin);
        (origin, Tally::of(rows, |row| row.class() == RowClass::Check && has_origin(row)))
    };
    Origin::ALL.into_iter().map(tally).filter(|(_, tally)| tally.total > 0)
}

/// States whether the run passes, what its checks are compared with, and how the shell compares with CalculiX.
pub(super) fn headlines(chapters: &[ChapterOutput], rows: &[Row]) -> Vec<String> {
    let mut sentences = vec![outcome_sentence(rows)];
    sentences.extend(origins_sentence(rows));
    sentences.extend(calculix_sentence(chapters));
    sentences
}

/// States pass or fail, with the counts of each class of row.
pub(super) fn outcome_sentence(rows: &[Row]) -> String {
    let outcome = if rows.iter().all(|row| row.passed) { "Pass" } else { "FAIL" };
    let [checks, self_checks, assessments, conclusions] = RowClass::ALL.map(|class| {
        let Tally { total, passed } = Tally::of(rows, |row| row.class() == class);
        format!("{passed} of {total}")
    });
    format!(
        "{outcome}. {checks} checks against a reference pass, and {self_checks} self-checks. {assessments} assessments \
         are steady, and {conclusions} conclusions hold."
    )
}

/// States what the checks are compared with. `None` if there are no checks.
fn origins_sentence(rows: &[Row]) -> Option<String> {
    let counts: Vec<String> =
        checks_by_origin(rows).map(|(origin, tally)| format!("{} against {}", tally.total, origin.name())).collect();
    (!counts.is_empty()).then(|| format!("The checks are: {}.", counts.join("; ")))
}

/// States the largest difference between the shell and CalculiX. `None` if no part was solved by both.
pub(super) fn calculix_sentence(chapters: &[ChapterOutput]) -> Option<String> {
    let solids: Vec<_> = chapters.iter().filter_map(|chapter| chapter.attachments.solid.as_ref()).collect();
    let version = &solids.first()?.version;
    let largest = percent(solids.iter().map(|solid| solid.shell_difference.abs()).fold(0.0, f64::max));
    Some(format!("On {} parts the shell is within {largest} of a solid model in CalculiX {version}.", solids.len()))
}
