//! The project's tasks: `cargo xtask verify`, `bench`, `limits`, `campaign`, `references`, `mutants` and `ci`.

mod bench;
mod campaign;
mod limits;
mod mutants;
mod references;
mod support;
mod verify;

use clap::Parser;
use std::ffi::OsString;
use std::process::{Command, ExitCode};
use support::{run_checked, workspace_root};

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
    Campaign(campaign::CampaignOptions),
    /// Recompute the reference values of kind "computed" with their Python generators
    #[command(disable_help_flag = true)]
    References {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        options: Vec<OsString>,
    },
    /// Seed mistakes in the mechanics one at a time, and see that the suite or the tests catch each
    Mutants {
        /// Only the mistakes with this in their name
        name: Option<String>,
    },
    /// Run everything that CI runs
    Ci,
    /// Run a command of axishell, so that `limits` can measure the memory of a whole process
    #[command(hide = true)]
    Measure {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify { options } => return verify::run(options),
        Task::Measure { arguments } => return limits::run_and_print_peak_memory(arguments),
        Task::Bench => bench::run(),
        Task::Campaign(options) => campaign::run(&options),
        Task::Ci => run_checked(Command::new("bash").arg(workspace_root().join(".ci/run"))),
        Task::Limits { name } => limits::run(&name.unwrap_or_default()),
        Task::Mutants { name } => mutants::run(&name.unwrap_or_default()),
        Task::References { options } => references::run(options),
    };

    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
