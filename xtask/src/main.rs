//! The project's tasks: `cargo xtask verify`, `bench`, `limits`, `campaign`, `references` and `ci`.

mod bench;
mod campaign;
mod limits;
mod references;
mod support;

use clap::Parser;
use std::ffi::OsString;
use std::process::{Command, ExitCode};
use support::{root, succeed};

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the verification suite into reports/; takes the options of `axishell verify`
    #[command(disable_help_flag = true)]
    Verify {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        options: Vec<OsString>,
    },
    /// Time axishell and CalculiX side by side
    Bench,
    /// Measure the time and memory of an input at each stated limit
    Limits {
        /// Only the limits with this in their name
        name: Option<String>,
    },
    /// Solve seeded random parts at two tolerances
    Campaign(campaign::Campaign),
    /// Recompute the reference values of kind "computed" with their Python generators
    #[command(disable_help_flag = true)]
    References {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        options: Vec<OsString>,
    },
    /// Run everything that CI runs
    Ci,
    /// Run a command of axishell, so that `limits` can measure the memory of a whole process
    #[command(hide = true)]
    Measure {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        words: Vec<OsString>,
    },
}

/// `axishell verify` on the checkout's reference data. `reports/` is the project's own, so it is overwritten.
fn verify(options: Vec<OsString>) -> ExitCode {
    let lacks = |name: &str| !options.iter().any(|option| option.to_string_lossy().starts_with(name));
    let mut words: Vec<OsString> = vec!["axishell".into(), "verify".into()];
    if lacks("--reference-data") {
        words.extend(["--reference-data".into(), root().join("reference-data").into()]);
    }
    if lacks("--out") {
        words.extend(["--out".into(), root().join("reports").into()]);
        words.extend(lacks("--force").then(|| "--force".into()));
    }
    axishell::cli::run(words.into_iter().chain(options))
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify { options } => return verify(options),
        Task::Bench => bench::run(),
        Task::Campaign(campaign) => campaign.run(),
        Task::Ci => succeed(Command::new("bash").arg(root().join(".ci/run"))),
        Task::Limits { name } => limits::run(&name.unwrap_or_default()),
        Task::References { options } => references::run(options),
        Task::Measure { words } => return limits::measure(words),
    };
    outcome.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
