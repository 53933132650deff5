//! Timing work, and holding it to a target.

use crate::support::Result;
use std::hint::black_box;
use std::time::Instant;

/// The shortest time of some runs, in seconds. Other work on the machine can only add to a time.
pub(super) fn best_time<T>(runs: usize, mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    (0..runs).try_fold(f64::MAX, |best, _| {
        let started = Instant::now();
        black_box(work()?);
        Ok(best.min(started.elapsed().as_secs_f64()))
    })
}

/// What a ratio of times should be.
#[derive(Debug, Clone, Copy)]
pub(super) enum Target {
    AtLeast(f64),
    AtMost(f64),
}

pub(super) const HEADING: &str = "| work | time | against | ratio | target |\n|---|--:|---|--:|---|";

/// Prints a row of the table. The ratio is a gain if it has a least value, and a cost if it has a greatest.
pub(super) fn report(work: &str, seconds: f64, (rival, rivals_seconds): (&str, f64), target: Target) {
    let (ratio, bound, is_met) = match target {
        Target::AtLeast(least) => (rivals_seconds / seconds, format!("≥ {least}"), rivals_seconds >= least * seconds),
        Target::AtMost(most) => (seconds / rivals_seconds, format!("≤ {most}"), seconds <= most * rivals_seconds),
    };
    let [own, other] = [seconds, rivals_seconds].map(|time| axishell_model::significant(1e3 * time, 3));
    println!(
        "| {work} | {own} ms | {rival}, {other} ms | {ratio:.1} | {bound}, {} |",
        if is_met { "met" } else { "missed" }
    );
}
