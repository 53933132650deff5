//! The command line. Exit status: 0 done, 1 a check failed or the solver could not finish, 2 bad input.

mod analyse;
mod arguments;
mod console;
mod error;
mod export;
mod files;
mod fit;
mod map;
mod mend;
mod new;
mod presenter;
mod progress;
mod readings;
mod verify;

use arguments::{Arguments, Command};
use clap::Parser;
use error::Error;
use std::ffi::OsString;
use std::process::ExitCode;

/// Runs a command line, whose first word is the program's name.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    let outcome = match Arguments::parse_from(words).command {
        Command::Solve { case, output } => analyse::run(&case, None, &output),
        Command::Compare { case, comparing, output } => analyse::run(&case, Some(&comparing), &output),
        Command::Fit(request) => fit::run(&request),
        Command::Map { study, formula, output } => map::run(&study, &formula, &output),
        Command::Export(request) => export::run(&request),
        Command::Verify(request) => verify::run(&request),
        Command::New(request) => new::run(&request),
        Command::Schema { format } => console::json(&format.into_format().schema()),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    console::message(&format!("error: {error}"));
    ExitCode::from(match error {
        Error::Unfinished(_) => 1,
        Error::Input(_) => 2,
        Error::Interrupted => 130,
    })
}
