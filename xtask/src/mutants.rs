//! `cargo xtask mutants`: shows that the suite can fail, by seeding mistakes in the mechanics one at a time.
//!
//! A copy of the checkout is built once with every mistake behind a switch, which an environment variable sets.

use crate::support::{Result, run_checked, workspace_root};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The variable that holds the number of the active mutant, counted from 1.
const SWITCH: &str = "AXISHELL_MUTANT";
/// A mistake can make a path endless. A run that takes longer than this is stopped, and decides nothing.
const TIME_LIMIT: Duration = Duration::from_secs(900);

/// One seeded mistake, as `xtask/mutants.toml` lists it.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Mutant {
    name: String,
    /// The source file, below `crates/`.
    file: String,
    /// An expression that occurs exactly once in the file.
    original: String,
    /// The expression that takes its place.
    mutated: String,
    /// The rows of the suite that are run first, because they are likely to notice.
    likely_rows: Option<String>,
    /// The tests that are run next, for the same reason.
    likely_tests: Option<String>,
}

#[derive(Debug, Deserialize)]
struct MutantList {
    mutant: Vec<Mutant>,
}

/// What noticed a mistake.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Verdict {
    /// A row of the suite with an outside reference fails.
    Check,
    /// Only a self-check, a pinned assessment or a conclusion fails.
    OtherRow,
    Test,
    Survives,
}

impl Verdict {
    fn describe(self) -> &'static str {
        match self {
            Self::Check => "caught by a check",
            Self::OtherRow => "caught by another row",
            Self::Test => "caught by a test",
            Self::Survives => "SURVIVES",
        }
    }
}

fn listed_mutants() -> Result<Vec<Mutant>> {
    Ok(toml::from_str::<MutantList>(include_str!("../mutants.toml"))?.mutant)
}

/// Returns a source text with a mutant behind its switch. Fails unless the original occurs exactly once.
fn with_switch(source: &str, number: usize, mutant: &Mutant) -> Result<String> {
    let Mutant { name, file, original, mutated, .. } = mutant;
    match source.matches(original.as_str()).count() {
        1 => Ok(source
            .replace(original, &format!("(if crate::mutant() == {number} {{ {mutated} }} else {{ {original} }})"))),
        count => {
            Err(format!("\"{name}\": `{original}` occurs {count} times in {file}; update xtask/mutants.toml").into())
        }
    }
}

/// Returns a crate's `lib.rs` with the function that tells which mutant is active.
fn with_switch_reader(library_root: &str) -> String {
    // A switch may stand where its parentheses are not needed.
    format!(
        "#![allow(unused_parens)]
        {library_root}
        pub(crate) fn mutant() -> usize {{
            static ACTIVE: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
            *ACTIVE.get_or_init(|| std::env::var({SWITCH:?}).ok().and_then(|text| text.parse().ok()).unwrap_or(0))
        }}"
    )
}

/// Copies the checkout's files into a folder, with all mutants behind their switches.
fn write_mutated_copy(copy: &Path, mutants: &[Mutant]) -> Result<()> {
    let mutated_crates = mutants.iter().filter_map(|mutant| mutant.file.split('/').next());
    let library_roots: BTreeSet<String> = mutated_crates.map(|name| format!("crates/{name}/src/lib.rs")).collect();

    let listing = Command::new("git").arg("ls-files").current_dir(workspace_root()).output()?;
    for file in String::from_utf8(listing.stdout)?.lines() {
        // The link to the reference data is left out, and the suite then finds the folder itself.
        let original = workspace_root().join(file);
        if !original.is_file() {
            continue;
        }

        let mut contents = fs::read(original)?;
        for (index, mutant) in mutants.iter().enumerate() {
            if file.strip_prefix("crates/") == Some(&mutant.file) {
                contents = with_switch(str::from_utf8(&contents)?, index + 1, mutant)?.into_bytes();
            }
        }
        if library_roots.contains(file) {
            contents = with_switch_reader(str::from_utf8(&contents)?).into_bytes();
        }

        // An unchanged file keeps its date, so that a second run need not build again.
        let target = copy.join(file);
        if fs::read(&target).ok().as_ref() != Some(&contents) {
            fs::create_dir_all(target.with_file_name(""))?;
            fs::write(target, contents)?;
        }
    }
    Ok(())
}

/// The mutated copy of the checkout.
struct Workbench {
    folder: PathBuf,
}

impl Workbench {
    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(&self.folder).env("CARGO_TARGET_DIR", self.folder.join("target"));
        command
    }

    /// Runs a command with one mutant active, or none if `number` is 0, and tells whether it succeeds.
    fn succeeds(mut command: Command, number: usize) -> Result<bool> {
        let mut child = command.env(SWITCH, number.to_string()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()?;
        let start = Instant::now();
        while start.elapsed() < TIME_LIMIT {
            if let Some(status) = child.try_wait()? {
                return Ok(status.success());
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        child.kill()?;
        child.wait()?;
        Err(format!("{command:?} did not end within {} s", TIME_LIMIT.as_secs()).into())
    }

    /// Runs the suite's rows that have `rows` in their name, and tells which kind of row fails, if any does.
    fn verify(&self, number: usize, rows: &str) -> Result<Option<Verdict>> {
        let report = tempfile::tempdir()?;
        let mut command = Command::new(self.folder.join("target/release/xtask"));
        command.arg("verify").args((!rows.is_empty()).then_some(rows)).arg("--out").arg(report.path());
        if Self::succeeds(command, number)? {
            return Ok(None);
        }

        // A run that fails without results has not judged anything, as when `rows` names none.
        let results = fs::read_to_string(report.path().join("results.json"))
            .map_err(|_| format!("`verify {rows}` wrote no results with mutant {number}"))?;
        let results: serde_json::Value = serde_json::from_str(&results)?;
        let mut rows = results["rows"].as_array().into_iter().flatten();
        let fails_check = rows.any(|row| row["passed"] == false && row["class"] == "check");
        Ok(Some(if fails_check { Verdict::Check } else { Verdict::OtherRow }))
    }

    /// Runs the tests that have `tests` in their name, and tells whether the mutant makes one fail.
    fn fails_test(&self, number: usize, tests: &str) -> Result<bool> {
        let command = || self.cargo(&["test", "--release", "--workspace", "--tests", "--", tests, "--skip", "mutants"]);
        if Self::succeeds(command(), number)? {
            return Ok(false);
        }
        if Self::succeeds(command(), 0)? { Ok(true) } else { Err("the tests fail with no mutant".into()) }
    }

    /// Runs what is likely to notice a mutant, and then everything else.
    fn judge(&self, number: usize, mutant: &Mutant) -> Result<Verdict> {
        for (rows, tests) in [(mutant.likely_rows.as_deref(), mutant.likely_tests.as_deref()), (Some(""), Some(""))] {
            if let Some(rows) = rows
                && let Some(verdict) = self.verify(number, rows)?
            {
                return Ok(verdict);
            }
            if let Some(tests) = tests
                && self.fails_test(number, tests)?
            {
                return Ok(Verdict::Test);
            }
        }
        Ok(Verdict::Survives)
    }
}

/// Judges the mutants that have `name` in their name. Fails if one survives.
pub(crate) fn run(name: &str) -> Result<()> {
    let mutants = listed_mutants()?;
    let workbench = Workbench { folder: workspace_root().join("target/mutants") };
    write_mutated_copy(&workbench.folder, &mutants)?;
    run_checked(&mut workbench.cargo(&["build", "--release", "--quiet", "--workspace", "--all-targets"]))?;
    if workbench.verify(0, "")?.is_some() {
        return Err("the suite fails with no mutant".into());
    }

    let mut verdicts = Vec::new();
    for (index, mutant) in mutants.iter().enumerate().filter(|(_, mutant)| mutant.name.contains(name)) {
        let verdict = workbench.judge(index + 1, mutant)?;
        println!("{:22} {}", verdict.describe(), mutant.name);
        verdicts.push(verdict);
    }

    let survivors = verdicts.iter().filter(|verdict| **verdict == Verdict::Survives).count();
    println!("{} of {} mutants are caught", verdicts.len() - survivors, verdicts.len());
    match survivors {
        _ if verdicts.is_empty() => Err(format!("no mutant has \"{name}\" in its name").into()),
        0 => Ok(()),
        _ => Err("add a check for each mutant that survives".into()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mutant_still_fits_the_source() {
        for mutant in listed_mutants().unwrap() {
            let source = fs::read_to_string(workspace_root().join("crates").join(&mutant.file)).unwrap();
            assert_ne!(with_switch(&source, 1, &mutant).unwrap(), source);
            assert_ne!(mutant.original, mutant.mutated);
        }
    }
}
