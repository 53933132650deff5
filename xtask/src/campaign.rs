//! The robustness campaign, and the shares of it that must succeed.

use crate::support::Result;
use axishell_fem::Failure;
use axishell_suite::campaign::{random_case, run};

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
}

impl Campaign {
    pub(crate) fn run(&self) -> Result<()> {
        if let Some(seed) = self.show {
            print!("{}", random_case(seed));
            return Ok(());
        }
        let started = std::time::Instant::now();
        let trials = run(self.first..self.first.saturating_add(self.parts))?;
        for trial in &trials {
            match (&trial.failure, trial.error_ratio) {
                (Some(reason), _) => println!("seed {}: {reason}", trial.seed),
                (None, None) => println!("seed {}: the tighter run did not finish", trial.seed),
                (None, Some(ratio)) if ratio > 1.0 => {
                    println!("seed {}: the error is {ratio:.1e} times the tolerance", trial.seed)
                }
                _ => {}
            }
        }
        let finished = trials.iter().filter(|trial| trial.failure.is_none()).count();
        let mut ratios: Vec<f64> =
            trials.iter().filter_map(|trial| trial.error_ratio).filter(|ratio| *ratio <= 1.0).collect();
        ratios.sort_by(f64::total_cmp);
        println!(
            "{finished} of {} parts finish; {} pass a limit point",
            self.parts,
            trials.iter().filter(|trial| trial.limit_points > 0).count()
        );
        let unreachable =
            trials.iter().filter(|trial| trial.failure.as_ref().is_some_and(Failure::is_unreachable)).count();
        println!("{unreachable} have no state at the target on their path, so no solver could finish them");
        println!("{} are within their tolerance of a run 100 times tighter", ratios.len());
        if let Some(largest) = ratios.last() {
            println!(
                "among those, error over tolerance has median {:.1e} and maximum {largest:.1e}",
                ratios[ratios.len() / 2]
            );
        }
        println!("{:.1} s", started.elapsed().as_secs_f64());
        let share = |count: usize| count as f64 / (trials.len() - unreachable).max(1) as f64;
        if share(finished) >= MUST_FINISH && share(ratios.len()) >= MUST_BE_ACCURATE {
            Ok(())
        } else {
            Err("of the parts that can be finished, at least 99.5% must finish, and 99% be within their tolerance"
                .into())
        }
    }
}
