//! `cargo xtask limits`: the time and memory of an input at each stated limit, and at a tenth of it.

mod inputs;

use crate::support::Result;
use inputs::{LIMITS, Limit};
use std::ffi::OsString;
use std::fmt::{self, Display};
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

/// The most memory that the manual allows an input within the limits to take.
const MAX_MEGABYTES: f64 = 4000.0;

/// What one run of a command takes.
struct Cost {
    seconds: f64,
    /// The peak resident memory, which is zero where the system does not tell it.
    megabytes: f64,
}

impl Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:.2} s, {:.0} MB", self.seconds, self.megabytes)
    }
}

/// Measures the limits whose names contain `filter`, and prints a Markdown table. Fails if any takes too much memory.
pub(crate) fn run(filter: &str) -> Result<()> {
    println!("| limit | size | a tenth of it | all of it |\n|---|--:|--:|--:|");

    let mut most_megabytes = 0.0_f64;
    for limit in LIMITS.iter().filter(|limit| limit.name.contains(filter)) {
        let folder = tempfile::tempdir()?;
        let at_a_tenth = measure(limit, limit.size / 10, folder.path())?;
        let at_the_limit = measure(limit, limit.size, folder.path())?;
        println!("| {} | {} | {at_a_tenth} | {at_the_limit} |", limit.name, limit.size);
        most_megabytes = most_megabytes.max(at_the_limit.megabytes);
    }

    if most_megabytes > MAX_MEGABYTES {
        return Err(format!("an input within the limits takes over {MAX_MEGABYTES} MB").into());
    }
    Ok(())
}

/// Writes a limit's input at some size into `folder`, and runs its command there in a process of its own.
fn measure(limit: &Limit, size: usize, folder: &Path) -> Result<Cost> {
    for file in (limit.files)(size) {
        std::fs::write(folder.join(file.name), file.content)?;
    }

    let mut command = Command::new(std::env::current_exe()?);
    command.arg("measure").args(limit.command.split(' ')).current_dir(folder).stdout(Stdio::null());
    let started = Instant::now();
    let output = command.output()?;
    let seconds = started.elapsed().as_secs_f64();

    let messages = String::from_utf8(output.stderr)?;
    if !output.status.success() {
        return Err(format!("{size} {}: {messages}", limit.name).into());
    }
    let kilobytes: f64 = messages.lines().last().unwrap_or_default().parse()?;
    Ok(Cost { seconds, megabytes: kilobytes / 1e3 })
}

/// Runs a command line of axishell in this process. Then prints the peak memory in kB, which only Linux tells, as the
/// last line of the standard error.
pub(crate) fn run_and_print_peak_memory(arguments: Vec<OsString>) -> ExitCode {
    let exit_code = axishell::cli::run(std::iter::once("axishell".into()).chain(arguments));

    let process_status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = process_status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next());
    eprintln!("{}", kilobytes.unwrap_or("0"));
    exit_code
}
