//! Running `ccx` on a deck.

use std::process::{Command, Stdio};

/// Why CalculiX gave no answer.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// It could not be started.
    #[error("`ccx` could not be run: {0}; install CalculiX (Debian: calculix-ccx), or leave out --calculix")]
    Launch(#[from] std::io::Error),
    /// It ran and stopped early.
    #[error("CalculiX did not finish: {0}")]
    Unfinished(String),
}

/// What CalculiX found.
#[derive(Debug, Clone)]
pub struct Run {
    /// Its version.
    pub version: String,
    /// The deflection at the end of the last step.
    pub deflection: f64,
}

/// What a finished run left.
pub(crate) struct Output {
    pub(crate) version: String,
    /// The `.dat` file.
    pub(crate) printed: String,
}

/// Runs `ccx` on a deck, on one core and in a folder of its own.
pub(crate) fn execute(deck: &str) -> Result<Output, RunError> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("part.inp"), deck)?;
    let mut command = Command::new("ccx");
    let output =
        command.arg("part").current_dir(folder.path()).env("OMP_NUM_THREADS", "1").stdin(Stdio::null()).output()?;

    let log = String::from_utf8_lossy(&output.stdout);
    let error = log.lines().find(|line| line.contains("*ERROR"));
    if error.is_some() || !log.contains("Job finished") {
        return Err(RunError::Unfinished(error.unwrap_or("no result").trim().into()));
    }

    let version = log.split("Version ").nth(1).and_then(|rest| rest.split(',').next()).unwrap_or("unknown");
    Ok(Output {
        version: version.into(),
        printed: std::fs::read_to_string(folder.path().join("part.dat")).unwrap_or_default(),
    })
}

/// Runs an axisymmetric deck.
pub fn run(deck: &str) -> Result<Run, RunError> {
    let Output { version, printed } = execute(deck)?;
    let last_line = printed.lines().rfind(|line| !line.trim().is_empty());
    let deflection = last_line.and_then(|line| line.split_whitespace().nth(2)?.parse().ok());
    Ok(Run { version, deflection: deflection.ok_or(RunError::Unfinished("no result".into()))? })
}
