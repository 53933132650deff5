//! Running `ccx` on a deck.

use crate::deck::{Loading, WEDGES_PER_CIRCLE};
use axishell_model::Case;
use std::ffi::OsString;
use std::fs::File;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;
use wait_timeout::ChildExt;

/// The environment variable that names the program, if it is not `ccx`.
const PROGRAM_VARIABLE: &str = "AXISHELL_CCX";
/// The environment variable that gives the program's time limit, in seconds.
const TIME_LIMIT_VARIABLE: &str = "AXISHELL_CCX_SECONDS";
const DEFAULT_TIME_LIMIT_SECONDS: u64 = 600;

/// Why CalculiX gave no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The program could not be started, or its files could not be written or read.
    #[error("CalculiX could not be run: {0}; install it (Debian: calculix-ccx), or set {PROGRAM_VARIABLE} to its path")]
    Launch(#[from] std::io::Error),
    /// The program was stopped at its time limit, of so many seconds.
    #[error("CalculiX was stopped after {0} s; set {TIME_LIMIT_VARIABLE} to give it longer")]
    TimedOut(u64),
    /// The environment sets a time limit that is not a whole number.
    #[error("{TIME_LIMIT_VARIABLE} is not a whole number of seconds")]
    InvalidTimeLimit,
    /// The program reported an error, or left no result.
    #[error("CalculiX did not finish: {0}")]
    Unfinished(String),
}

/// The result of a static analysis in CalculiX.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct StaticResult {
    /// The version of CalculiX.
    pub version: String,
    /// The axial displacement of the start of the meridian at the end of the last step, in mm.
    pub deflection: f64,
    /// The results at the end of each step, that of any preload included.
    pub steps: Vec<StepResult>,
}

impl StaticResult {
    /// Returns what each value of the deck's loading causes: a deflection in mm, or else a load factor.
    pub fn responses(&self, case: &Case, loading: &Loading) -> Vec<f64> {
        let load_factor = |force: f64| (force - case.preload.force) / case.load.force;
        let asked_for = &self.steps[self.steps.len().saturating_sub(loading.values.len())..];
        asked_for.iter().map(|step| step.force.map_or(step.deflection, load_factor)).collect()
    }
}

/// The start of the meridian at the end of one step.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct StepResult {
    /// Its axial displacement, in mm.
    pub deflection: f64,
    /// The axial force on its whole circle, in N, if its deflection is prescribed.
    pub force: Option<f64>,
}

/// Runs CalculiX on a deck that [`write_deck`](crate::write_deck) wrote, and reads the result of each step.
///
/// # Errors
///
/// Fails if the program cannot be started, passes its time limit, reports an error, or prints no displacement.
pub fn run(deck: &str) -> Result<StaticResult, RunError> {
    let JobOutput { version, dat_file } = run_job(deck)?;

    let steps = read_steps(&dat_file).unwrap_or_default();
    let last = steps.last().ok_or(RunError::Unfinished("no result".into()))?;
    Ok(StaticResult { version, deflection: last.deflection, steps })
}

/// Reads the printed results. Each is a heading, and a line with a node's number and three components, of which the
/// second is axial.
fn read_steps(dat_file: &str) -> Option<Vec<StepResult>> {
    let lines: Vec<&str> = dat_file.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let mut steps: Vec<StepResult> = Vec::new();
    for pair in lines.windows(2) {
        let axial = || pair[1].split_whitespace().nth(2)?.parse::<f64>().ok();
        if pair[0].starts_with("displacements") {
            steps.push(StepResult { deflection: axial()?, force: None });
        } else if pair[0].starts_with("forces") {
            steps.last_mut()?.force = Some(WEDGES_PER_CIRCLE * axial()?);
        }
    }
    Some(steps)
}

/// What a finished job leaves.
pub(crate) struct JobOutput {
    /// The version of CalculiX, or "unknown".
    pub(crate) version: String,
    /// The text of the `.dat` file, which holds what the deck asks to have printed.
    pub(crate) dat_file: String,
}

/// Runs CalculiX on any deck, on one core and in a temporary folder.
pub(crate) fn run_job(deck: &str) -> Result<JobOutput, RunError> {
    let folder = tempfile::tempdir()?;
    let log_path = folder.path().join("log");
    std::fs::write(folder.path().join("part.inp"), deck)?;

    let time_limit = time_limit_seconds()?;
    let mut process = Command::new(program()?)
        .arg("part")
        .current_dir(folder.path())
        .env("OMP_NUM_THREADS", "1")
        .stdin(Stdio::null())
        .stdout(File::create(&log_path)?)
        .stderr(Stdio::null())
        .spawn()?;
    if process.wait_timeout(Duration::from_secs(time_limit))?.is_none() {
        process.kill()?;
        process.wait()?;
        return Err(RunError::TimedOut(time_limit));
    }

    let log = String::from_utf8_lossy(&std::fs::read(log_path)?).into_owned();
    let error = log.lines().find(|line| line.contains("*ERROR"));
    if error.is_some() || !log.contains("Job finished") {
        return Err(RunError::Unfinished(error.unwrap_or("no result").trim().into()));
    }

    let version = log.split("Version ").nth(1).and_then(|rest| rest.split(',').next()).unwrap_or("unknown");
    let dat_file = std::fs::read_to_string(folder.path().join("part.dat")).unwrap_or_default();
    Ok(JobOutput { version: version.into(), dat_file })
}

/// The program that the user names, or `ccx`. It runs in another folder, so a relative path is made absolute.
fn program() -> std::io::Result<OsString> {
    let program = PathBuf::from(std::env::var_os(PROGRAM_VARIABLE).unwrap_or("ccx".into()));
    let is_path = program.components().count() > 1;
    Ok(if is_path { std::path::absolute(program)? } else { program }.into())
}

fn time_limit_seconds() -> Result<u64, RunError> {
    match std::env::var(TIME_LIMIT_VARIABLE) {
        Ok(text) => text.trim().parse().map_err(|_| RunError::InvalidTimeLimit),
        Err(_) => Ok(DEFAULT_TIME_LIMIT_SECONDS),
    }
}
