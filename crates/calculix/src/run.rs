//! Running `ccx` on a deck.

use std::ffi::OsString;
use std::fs::File;
use std::process::{Command, Stdio};
use std::time::Duration;
use wait_timeout::ChildExt;

/// The variable that names the program, and the one that gives its time limit in seconds.
const PROGRAM: &str = "AXISHELL_CCX";
const TIME_LIMIT: &str = "AXISHELL_CCX_SECONDS";
const USUAL_SECONDS: u64 = 600;

/// Why CalculiX gave no answer.
#[derive(Debug, thiserror::Error)]
pub enum RunError {
    /// It could not be started.
    #[error("CalculiX could not be run: {0}; install it (Debian: calculix-ccx), or name its program in {PROGRAM}")]
    Launch(#[from] std::io::Error),
    /// It was stopped.
    #[error("CalculiX was stopped after {0} s; set {TIME_LIMIT} to give it longer")]
    TimedOut(u64),
    /// Its time limit is no number.
    #[error("{TIME_LIMIT} is not a whole number of seconds")]
    TimeLimit,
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

/// The program that the user names, or `ccx`. It runs in another folder, so a relative path is made absolute.
fn program() -> std::io::Result<OsString> {
    let named = std::path::PathBuf::from(std::env::var_os(PROGRAM).unwrap_or("ccx".into()));
    Ok(if named.components().count() > 1 { std::path::absolute(named)? } else { named }.into())
}

/// Runs CalculiX on a deck, on one core and in a folder of its own.
pub(crate) fn execute(deck: &str) -> Result<Output, RunError> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("part.inp"), deck)?;
    let seconds =
        std::env::var(TIME_LIMIT).map_or(Ok(USUAL_SECONDS), |text| text.trim().parse()).or(Err(RunError::TimeLimit))?;
    let (log, mut command) = (folder.path().join("log"), Command::new(program()?));
    command.arg("part").current_dir(folder.path()).env("OMP_NUM_THREADS", "1");

    let mut child = command.stdin(Stdio::null()).stdout(File::create(&log)?).stderr(Stdio::null()).spawn()?;
    if child.wait_timeout(Duration::from_secs(seconds))?.is_none() {
        child.kill().and_then(|()| child.wait())?;
        return Err(RunError::TimedOut(seconds));
    }

    let log = String::from_utf8_lossy(&std::fs::read(log)?).into_owned();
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
