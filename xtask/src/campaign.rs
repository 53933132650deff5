//! The robustness campaign, and the shares of it that must succeed.

use crate::support::Result;
use axishell_fem::Failure;
use axishell_suite::campaign::{Audit, Trial, audit, random_case, run};

const MUST_FINISH: f64 = 0.995;
const MUST_BE_ACCURATE: f64 = 0.99;

#[derive(Debug, clap::Args)]
pub(crate) struct Campaign {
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

impl Campaign {
    pub(crate) fn run(&self) -> Result<()> {
        let seeds = self.first..self.first.saturating_add(self.parts);
        match (self.show, self.every_harmonic) {
            (Some(seed), _) => {
                print!("{}", random_case(seed));
                Ok(())
            }
            (_, Some(most)) => report_audits(&audit(seeds, most)?, self.parts),
            _ => report_trials(&run(seeds, print_fault)?),
        }
    }
}

fn report_audits(audits: &[Audit], parts: u32) -> Result<()> {
    let buckling = audits.iter().filter(|audit| audit.buckles).count();
    println!("{} of {parts} parts were scanned, of which {buckling} buckle", audits.len());

    let misses: Vec<String> = audits
        .iter()
        .filter_map(|audit| Some(format!("seed {}: harmonic {} is unstable earlier", audit.seed, audit.missed?)))
        .collect();
    if misses.is_empty() { Ok(()) } else { Err(misses.join("\n").into()) }
}

fn fault(trial: &Trial) -> Option<String> {
    match (&trial.failure, trial.error_ratio.zip(trial.buckling_error_ratio)) {
        (Some(reason), _) => Some(reason.to_string()),
        (_, None) => Some("no tighter run finishes within its own tolerance".into()),
        (_, Some((ratio, _))) if ratio > 1.0 => Some(format!("the error is {ratio:.1e} times the tolerance")),
        (_, Some((_, ratio))) if ratio > 1.0 => {
            Some(format!("the buckling load's error is {ratio:.1e} times the tolerance"))
        }
        _ => None,
    }
}

fn print_fault(trial: &Trial) {
    let warned = if trial.is_warned { " (it carries a warning)" } else { "" };
    fault(trial).inspect(|fault| println!("seed {}: {fault}{warned}", trial.seed));
}

/// Whether a part finishes, misses its tolerance, and does not say so.
fn misses_silently(trial: &Trial) -> bool {
    let ratios = [trial.error_ratio, trial.buckling_error_ratio];
    !trial.is_warned && ratios.into_iter().flatten().any(|ratio| ratio > 1.0)
}

fn report_trials(trials: &[Trial]) -> Result<()> {
    let count = |test: fn(&Trial) -> bool| trials.iter().filter(|trial| test(trial)).count();
    let finished = count(|trial| trial.failure.is_none());
    let unreachable = count(|trial| trial.failure.as_ref().is_some_and(Failure::is_unreachable));
    let accurate = count(|trial| fault(trial).is_none());
    let snapping = count(|trial| trial.failure.is_none() && trial.limit_points > 0);
    let buckling = count(|trial| trial.failure.is_none() && trial.buckles);
    println!(
        "{finished} of {} parts finish; of those, {snapping} pass a limit point and {buckling} buckle",
        trials.len()
    );
    println!("{unreachable} have no state at the target on their path, so no solver could finish them");

    let sound = || trials.iter().filter(|trial| fault(trial).is_none());
    let load = sound().filter_map(|trial| trial.error_ratio).fold(0.0, f64::max);
    let critical = sound().filter_map(|trial| trial.buckling_error_ratio).fold(0.0, f64::max);
    println!("{accurate} are within their tolerance of a run 100 times tighter");
    println!(
        "among those, error over tolerance is at most {load:.2} in the loads, and {critical:.2} in the buckling load"
    );

    let share = |count: usize| count as f64 / (trials.len() - unreachable).max(1) as f64;
    let silent = count(misses_silently);
    if silent > 0 {
        Err(format!("{silent} parts miss their tolerance without a warning").into())
    } else if share(finished) >= MUST_FINISH && share(accurate) >= MUST_BE_ACCURATE {
        Ok(())
    } else {
        Err("of the parts that can be finished, at least 99.5% must finish, and 99% be within their tolerance".into())
    }
}
