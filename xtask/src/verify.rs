//! `cargo xtask verify`: `axishell verify` on the checkout's reference data.

use crate::support::workspace_root;
use std::ffi::OsString;
use std::process::ExitCode;

/// Runs the suite with the user's options. Unless they name other folders, it reads `reference-data/` and writes
/// `reports/`, which is the project's own and so is overwritten.
pub(crate) fn run(options: Vec<OsString>) -> ExitCode {
    let is_given = |flag: &str| options.iter().any(|option| option.to_string_lossy().starts_with(flag));

    let mut arguments: Vec<OsString> = vec!["axishell".into(), "verify".into()];
    if !is_given("--reference-data") {
        arguments.extend(["--reference-data".into(), workspace_root().join("reference-data").into()]);
    }
    if !is_given("--out") {
        arguments.extend(["--out".into(), workspace_root().join("reports").into()]);
        if !is_given("--force") {
            arguments.push("--force".into());
        }
    }
    axishell::cli::run(arguments.into_iter().chain(options))
}
