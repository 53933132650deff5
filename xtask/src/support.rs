//! What the tasks share.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The result of a task. Its error is only ever printed.
pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The folder of the checkout.
pub(crate) fn workspace_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// Runs a command, and fails unless it exits with success.
pub(crate) fn run_checked(command: &mut Command) -> Result<()> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}
