//! Timing work, and comparing the time with a target.

use crate::support::Result;
use axishell_model::significant;
use std::hint::black_box;
use std::time::Instant;

/// The head of the Markdown table whose rows [`print_row`] prints.
pub(super) const TABLE_HEADING: &str = "| work | time | against | ratio | target |\n|---|--:|---|--:|---|";

/// Runs some work repeatedly, and returns its shortest time in seconds. Other work on the machine can only add to a
/// time.
pub(super) fn best_time<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    let mut best = f64::MAX;
    for _ in 0..runs {
        let started = Instant::now();
        black_box(work()?);
        best = best.min(started.elapsed().as_secs_f64());
    }
    Ok(best)
}

/// The time with which another is compared.
#[derive(Debug)]
pub(super) struct Baseline {
    /// What takes this time, as the table names it.
    name: String,
    pub(super) seconds: f64,
}

impl Baseline {
    pub(super) fn new(name: impl Into<String>, seconds: f64) -> Self {
        Self { name: name.into(), seconds }
    }
}

/// A bound on a time, relative to its baseline.
#[derive(Debug, Clone, Copy)]
pub(super) enum Target {
    /// The baseline must take at least so many times as long.
    MinSpeedup(f64),
    /// The work may take at most so many times as long as the baseline.
    MaxSlowdown(f64),
}

/// Prints a time beside its baseline and its target, as a row of the table.
pub(super) fn print_row(work: &str, seconds: f64, baseline: &Baseline, target: Target) {
    let (ratio, bound, is_met) = match target {
        Target::MinSpeedup(min) => (baseline.seconds / seconds, format!("≥ {min}"), baseline.seconds >= min * seconds),
        Target::MaxSlowdown(max) => (seconds / baseline.seconds, format!("≤ {max}"), seconds <= max * baseline.seconds),
    };
    let milliseconds = |seconds: f64| significant(1e3 * seconds, 3);
    println!(
        "| {work} | {} ms | {}, {} ms | {ratio:.1} | {bound}, {} |",
        milliseconds(seconds),
        baseline.name,
        milliseconds(baseline.seconds),
        if is_met { "met" } else { "missed" },
    );
}
