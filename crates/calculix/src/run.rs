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

/// Runs `ccx` on a deck, on one core and in a folder of its own.
pub fn run(deck: &str) -> Result<Run, RunError> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("part.inp"), deck)?;
    let output = Command::new("ccx")
        .arg("part")
        .current_dir(folder.path())
        .env("OMP_NUM_THREADS", "1")
        .stdin(Stdio::null())
        .output()?;
    let log = String::from_utf8_lossy(&output.stdout);
    let printed = std::fs::read_to_string(folder.path().join("part.dat")).unwrap_or_default();
    let deflection = printed
        .lines()
        .rfind(|line| !line.trim().is_empty())
        .and_then(|line| line.split_whitespace().nth(2)?.parse().ok());
    let version = log.split("Version ").nth(1).and_then(|rest| rest.split(',').next()).unwrap_or("unknown");
    match deflection {
        Some(deflection) if log.contains("Job finished") && !log.contains("*ERROR") => {
            Ok(Run { version: version.into(), deflection })
        }
        _ => Err(RunError::Unfinished(
            log.lines().find(|line| line.contains("*ERROR")).unwrap_or("no result").trim().into(),
        )),
    }
}
