//! Writing files under the protection of a Ctrl-C handler.
//!
//! Ctrl-C ends the program at once, except while files are being written. It then cancels the writing, which removes what
//! was staged.

use super::console;
use crate::{Error, OutputFile, Progress, Report, SuiteTemplate, WriteOptions};
use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

/// The exit status that shells give a program that Ctrl-C has ended.
pub(super) const INTERRUPTED_STATUS: u8 = 130;

static IS_WRITING: AtomicBool = AtomicBool::new(false);

/// A handle that Ctrl-C cancels. The handler is installed on first use.
static INTERRUPT: LazyLock<Progress> = LazyLock::new(|| {
    let interrupt = Progress::new();
    let handle = interrupt.clone();
    // This fails only if the program that embeds the command line has a handler of its own.
    let _ = ctrlc::set_handler(move || {
        handle.cancel();
        if !IS_WRITING.load(Ordering::SeqCst) {
            std::process::exit(INTERRUPTED_STATUS.into());
        }
    });
    interrupt
});

fn write_interruptibly(force: bool, write: impl FnOnce(&WriteOptions) -> Result<(), Error>) -> Result<(), Error> {
    let options = WriteOptions::new().force(force).progress(&INTERRUPT);
    IS_WRITING.store(true, Ordering::SeqCst);
    let outcome = write(&options);
    IS_WRITING.store(false, Ordering::SeqCst);
    outcome
}

/// Prints a file's warnings, writes it, and says so.
pub(super) fn write_file(file: &OutputFile, force: bool) -> Result<(), Error> {
    console::print_messages(file.messages());
    write_interruptibly(force, |options| file.write_with(options))?;
    console::print_to_stderr(&format!("wrote {}", file.path().display()));
    Ok(())
}

/// Prints a report's warnings, writes it, and says so.
pub(super) fn write_report(report: &Report, folder: &Path, force: bool) -> Result<(), Error> {
    console::print_messages(report.messages());
    write_interruptibly(force, |options| report.write_with(folder, options))?;
    console::print_to_stderr(&format!("wrote {}", folder.join("index.html").display()));
    Ok(())
}

/// Writes the template of a suite, and says how to run it.
pub(super) fn write_suite(folder: &Path, force: bool) -> Result<(), Error> {
    write_interruptibly(force, |options| SuiteTemplate::write(folder, options))?;
    console::print_to_stderr(&format!("wrote {0}; run it with: axishell verify --suite {0}", folder.display()));
    Ok(())
}
