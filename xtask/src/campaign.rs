//! `cargo xtask campaign`: the robustness campaign, and the shares of it that must succeed.

use crate::support::Result;
use axishell_fem::Failure;
use axishell_suite::campaign::{self, Audit, Trial};

/// The least share of the parts that can be finished which must finish.
const MIN_FINISHED_SHARE: f64 = 0.995;
/// The least share of the parts that can be finished which must be within their tolerance.
const MIN_ACCURATE_SHARE: f64 = 0.99;

#[derive(Debug, clap::Args)]
pub(crate) struct CampaignOptions {
    /// How many parts
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    parts: u32,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    first: u32,
    /// Print the case file of this seed, and run nothing
    #[arg(long, value_name = "SEED")]
    show: Option<u64>,
    /// Check the search for buckling against a scan of every harmonic, on the parts that need at most so many
    #[arg(long, value_name = "MOST")]
    every_harmonic: Option<usize>,
}

/// Runs the campaign, or what the options ask for in its place. Fails if the solver misses a target.
pub(crate) fn run(options: &CampaignOptions) -> Result<()> {
    if let Some(seed) = options.show {
        print!("{}", campaign::random_case_file(seed));
        return Ok(());
    }

    let seeds = options.first..options.first.saturating_add(options.parts);
    if let Some(max_harmonics) = options.every_harmonic {
        return report_audits(&campaign::audit(seeds, max_harmonics)?, options.parts);
    }

    let tally = Tally::of(&campaign::run(seeds, print_problem)?);
    tally.print();
    tally.check_targets()
}

/// Prints how many parts were scanned, and fails if the search for buckling missed a harmonic on any.
fn report_audits(audits: &[Audit], part_count: u32) -> Result<()> {
    let buckling = audits.iter().filter(|audit| audit.buckles).count();
    println!("{} of {part_count} parts were scanned, of which {buckling} buckle", audits.len());

    let misses: Vec<String> = audits
        .iter()
        .filter_map(|audit| {
            Some(format!("seed {}: harmonic {} is unstable earlier", audit.seed, audit.missed_harmonic?))
        })
        .collect();
    if misses.is_empty() { Ok(()) } else { Err(misses.join("\n").into()) }
}

/// Describes why a trial does not count as accurate. `None` if it does.
fn problem(trial: &Trial) -> Option<String> {
    if let Some(failure) = &trial.failure {
        return Some(failure.to_string());
    }
    let Some((load_ratio, buckling_ratio)) = trial.error_ratio.zip(trial.buckling_error_ratio) else {
        return Some("no tighter run finishes within its own tolerance".into());
    };

    if load_ratio > 1.0 {
        Some(format!("the error is {load_ratio:.1e} times the tolerance"))
    } else if buckling_ratio > 1.0 {
        Some(format!("the buckling load's error is {buckling_ratio:.1e} times the tolerance"))
    } else {
        None
    }
}

fn print_problem(trial: &Trial) {
    if let Some(problem) = problem(trial) {
        let warning = if trial.has_accuracy_warning { " (it carries a warning)" } else { "" };
        println!("seed {}: {problem}{warning}", trial.seed);
    }
}

/// Whether a part finishes, misses its tolerance, and does not say so.
fn misses_silently(trial: &Trial) -> bool {
    let ratios = [trial.error_ratio, trial.buckling_error_ratio];
    !trial.has_accuracy_warning && ratios.into_iter().flatten().any(|ratio| ratio > 1.0)
}

/// The numbers of trials with each outcome.
struct Tally {
    total: usize,
    finished: usize,
    /// The finished parts that pass a limit point.
    snapping: usize,
    /// The finished parts that buckle out of axisymmetry.
    buckling: usize,
    /// The parts whose path has no state at the target.
    unreachable: usize,
    /// The parts that are within their tolerance of a tighter run.
    accurate: usize,
    /// The parts that miss their tolerance without a warning.
    silent_misses: usize,
    /// The largest error of a load over the tolerance, among the accurate parts.
    largest_load_ratio: f64,
    /// The largest error of a buckling load over the tolerance, among the accurate parts.
    largest_buckling_ratio: f64,
}

impl Tally {
    fn of(trials: &[Trial]) -> Self {
        let finished = || trials.iter().filter(|trial| trial.failure.is_none());
        let accurate = || trials.iter().filter(|trial| problem(trial).is_none());
        Self {
            total: trials.len(),
            finished: finished().count(),
            snapping: finished().filter(|trial| trial.limit_points > 0).count(),
            buckling: finished().filter(|trial| trial.buckles).count(),
            unreachable: trials
                .iter()
                .filter(|trial| trial.failure.as_ref().is_some_and(Failure::is_unreachable))
                .count(),
            accurate: accurate().count(),
            silent_misses: trials.iter().filter(|trial| misses_silently(trial)).count(),
            largest_load_ratio: accurate().filter_map(|trial| trial.error_ratio).fold(0.0, f64::max),
            largest_buckling_ratio: accurate().filter_map(|trial| trial.buckling_error_ratio).fold(0.0, f64::max),
        }
    }

    fn print(&self) {
        println!(
            "{} of {} parts finish; of those, {} pass a limit point and {} buckle",
            self.finished, self.total, self.snapping, self.buckling
        );
        println!("{} have no state at the target on their path, so no solver could finish them", self.unreachable);
        println!("{} are within their tolerance of a run 100 times tighter", self.accurate);
        println!(
            "among those, error over tolerance is at most {:.2} in the loads, and {:.2} in the buckling load",
            self.largest_load_ratio, self.largest_buckling_ratio
        );
    }

    fn check_targets(&self) -> Result<()> {
        if self.silent_misses > 0 {
            return Err(format!("{} parts miss their tolerance without a warning", self.silent_misses).into());
        }

        let share = |count: usize| count as f64 / (self.total - self.unreachable).max(1) as f64;
        if share(self.finished) >= MIN_FINISHED_SHARE && share(self.accurate) >= MIN_ACCURATE_SHARE {
            Ok(())
        } else {
            Err("of the parts that can be finished, at least 99.5% must finish, and 99% be within their tolerance"
                .into())
        }
    }
}
