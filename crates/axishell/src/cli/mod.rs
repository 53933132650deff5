//! The command line: it parses arguments, calls the public library, prints, and sets the exit status.

mod arguments;
mod commands;
mod console;
mod output;
mod progress;
mod readings;
mod writing;

use crate::{Error, Schema};
use arguments::{Arguments, Command};
use clap::Parser;
use std::ffi::OsString;
use std::process::ExitCode;

/// Runs a command line, whose first word is the program's name.
///
/// The exit status is 0 if it is done, 1 if a check failed or the solver could not finish, and 2 for bad input.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    let outcome = match Arguments::parse_from(words).command {
        Command::New(arguments) => commands::new(&arguments),
        Command::Solve { case, output } => commands::solve(&case, &output),
        Command::Compare { case, comparison, output } => commands::compare(&case, &comparison, &output),
        Command::Fit(arguments) => commands::fit(&arguments),
        Command::Map { study, formula, output } => commands::map(&study, &formula, &output),
        Command::Claim { study, formula, output } => commands::claim(&study, &formula, &output),
        Command::Export(arguments) => commands::export(&arguments),
        Command::Verify(arguments) => commands::verify(&arguments),
        Command::Schema { format } => console::print_json(&Schema::from(format).to_value()),
    };

    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(Error::Cancelled) => {
            console::print_to_stderr("error: interrupted; no file was changed");
            ExitCode::from(writing::INTERRUPTED_STATUS)
        }
        Err(error) => {
            console::print_to_stderr(&format!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Input(_)) { 2 } else { 1 })
        }
    }
}
