//! `cargo xtask references`: runs `reference-data/generators/recompute.py` in a Python environment under `target/`.

use crate::support::{Result, run_checked, workspace_root};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Recomputes the stored constants. The options are those of `recompute.py`.
pub(crate) fn run(options: Vec<OsString>) -> Result<()> {
    let generators = workspace_root().join("reference-data/generators");
    let default_python = if cfg!(windows) { "python" } else { "python3" };
    let system_python = std::env::var_os("PYTHON").unwrap_or_else(|| default_python.into());
    let python = prepare_environment(
        &system_python,
        &workspace_root().join("target/python"),
        &generators.join("requirements.txt"),
    )?;

    // The generators already run in parallel, and a bytecode cache in the data would make the suite rebuild.
    let status = Command::new(python)
        .envs(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"].map(|name| (name, "1")))
        .envs([("PYTHONDONTWRITEBYTECODE", "1"), ("PYTHONUTF8", "1")])
        .arg(generators.join("recompute.py"))
        .args(options)
        .status()?;
    if status.success() { Ok(()) } else { Err("the computed reference values are not confirmed".into()) }
}

/// Returns the interpreter of a virtual environment with the pinned packages, which it makes anew if the pins have
/// changed.
fn prepare_environment(system_python: &OsStr, folder: &Path, requirements: &Path) -> Result<PathBuf> {
    let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
    let installed_record = folder.join("installed-requirements.txt");
    let pins = fs::read(requirements).map_err(|error| format!("{}: {error}", requirements.display()))?;
    if python.exists() && fs::read(&installed_record).is_ok_and(|installed_pins| installed_pins == pins) {
        return Ok(python);
    }

    let version_check = "import sys, ensurepip, venv; sys.exit(sys.version_info < (3, 11))";
    if !Command::new(system_python).args(["-c", version_check]).output().is_ok_and(|output| output.status.success()) {
        return Err(format!(
            "the generators need Python 3.11 or later with its venv module, and `{}` is missing or is not that. \
             Install it (on Debian, `apt install python3-venv`), or name the interpreter in PYTHON",
            system_python.display()
        )
        .into());
    }

    eprintln!("Making a Python environment in {}", folder.display());
    run_checked(Command::new(system_python).args(["-m", "venv", "--clear"]).arg(folder))?;
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement"];
    run_checked(Command::new(&python).args(install).arg(requirements))?;

    // This is written last, so that an interrupted installation is begun again.
    fs::write(installed_record, pins)?;
    Ok(python)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_python_is_named_with_its_remedy() {
        let folder = tempfile::tempdir().unwrap();
        let requirements = workspace_root().join("reference-data/generators/requirements.txt");
        let absent = folder.path().join("absent-python");

        let error = prepare_environment(absent.as_os_str(), folder.path(), &requirements).unwrap_err().to_string();
        assert!(error.contains("absent-python") && error.contains("python3-venv"), "{error}");
    }
}
