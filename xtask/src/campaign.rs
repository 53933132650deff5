//! `cargo xtask campaign`: the robustness campaign, and the shares of it that must succeed.

use crate::support::Result;
use axishell_fem::Failure;
use axishell_suite::campaign::{self, Audit, Trial};

/// Of the elastic parts that can be finished, the least shares that must finish, and be within their tolerance.
const ELASTIC_SHARES: [f64; 2] = [0.995, 0.99];
/// The same for plastic parts, of which more snap and wrinkle in ways that no discretisation settles.
const PLASTIC_SHARES: [f64; 2] = [0.9, 0.85];

#[derive(Debug, clap::Args)]
pub(crate) struct CampaignOptions {
    /// How many parts
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    parts: u32,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    first: u32,
    /// Give the parts a plastic wall and a load history
    #[arg(long, conflicts_with = "every_harmonic")]
    plastic: bool,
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
        let file =
            if options.plastic { campaign::random_plastic_case_file(seed)? } else { campaign::random_case_file(seed) };
        print!("{file}");
        return Ok(());
    }

    let seeds = options.first..options.first.saturating_add(options.parts);
    if let Some(max_harmonics) = options.every_harmonic {
        return report_audits(&campaign::audit(seeds, max_harmonics)?, options.parts);
    }

    let run = if options.plastic { campaign::run_plastic } else { campaign::run };
    let tally = Tally::of(&run(seeds, print_problem)?);
    tally.print();
    tally.check_targets(if options.plastic { PLASTIC_SHARES } else { ELASTIC_SHARES })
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
        println!("{} are within their tolerance of a tighter run", self.accurate);
        println!(
            "among those, error over tolerance is at most {:.2} in the loads, and {:.2} in the buckling load",
            self.largest_load_ratio, self.largest_buckling_ratio
        );
    }

    fn check_targets(&self, [min_finished, min_accurate]: [f64; 2]) -> Result<()> {
        if self.silent_misses > 0 {
            return Err(format!("{} parts miss their tolerance without a warning", self.silent_misses).into());
        }

        let share = |count: usize| count as f64 / (self.total - self.unreachable).max(1) as f64;
        if share(self.finished) >= min_finished && share(self.accurate) >= min_accurate {
            Ok(())
        } else {
            let [finish, accurate] = [min_finished, min_accurate].map(|share| 100.0 * share);
            let target = format!("at least {finish}% must finish, and {accurate}% be within their tolerance");
            Err(format!("of the parts that can be finished, {target}").into())
        }
    }
}
