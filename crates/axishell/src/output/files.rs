//! Writing files so that none is left half written, and no input is lost.

use crate::error::{Error, check_not_cancelled};
use axishell_input::InputError;
use axishell_model::Progress;
use std::fs;
use std::path::{Path, PathBuf};

/// How a report or a file is written.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct WriteOptions {
    pub(super) force: bool,
    progress: Progress,
}

impl WriteOptions {
    /// Starts from options that overwrite nothing of the user's.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows overwriting files that axishell did not write, or that were edited since. The task's own inputs are never
    /// overwritten.
    pub fn force(mut self, force: bool) -> Self {
        self.force = force;
        self
    }

    /// Sets a handle through which the writing can be cancelled. A cancelled write changes no file.
    pub fn progress(mut self, progress: &Progress) -> Self {
        self.progress = progress.clone();
        self
    }
}

pub(super) fn unwritable(path: &Path, why: std::io::Error) -> InputError {
    InputError::new(path.display(), format!("cannot be written: {why}"), "choose a place that you may write to")
}

pub(super) fn already_exists(path: &Path) -> InputError {
    InputError::new(path.display(), "exists already, and would be overwritten", "choose another place, or pass --force")
}

/// Whether a path leads, under any name, to one of some canonical paths.
pub(super) fn is_input(path: &Path, input_paths: &[PathBuf]) -> bool {
    path.canonicalize().is_ok_and(|canonical| input_paths.contains(&canonical))
}

/// Refuses to give other content to a file that the task has read.
pub(super) fn check_input_is_kept(path: &Path, content: &[u8], input_paths: &[PathBuf]) -> Result<(), InputError> {
    if is_input(path, input_paths) && !fs::read(path).is_ok_and(|old| old == content) {
        let remedy = "write to another place, or copy the input elsewhere first";
        return Err(InputError::new(path.display(), "is an input of this run, and would be overwritten", remedy));
    }
    Ok(())
}

/// Writes every file into a temporary folder inside `folder`, and only then renames them all into place.
pub(super) fn write_atomically(folder: &Path, files: &[(PathBuf, &[u8])], options: &WriteOptions) -> Result<(), Error> {
    let staging =
        tempfile::Builder::new().prefix(".axishell-").tempdir_in(folder).map_err(|why| unwritable(folder, why))?;
    let staged_path = |index: usize| staging.path().join(index.to_string());

    for (index, (path, content)) in files.iter().enumerate() {
        check_not_cancelled(&options.progress)?;
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return Err(unwritable(path, std::io::Error::other("it is not an ordinary file")).into());
        }
        if let Some(parent) = path.parent() {
            fs::create_dir_all(parent).map_err(|why| unwritable(path, why))?;
        }
        fs::write(staged_path(index), content).map_err(|why| unwritable(path, why))?;
    }

    for (index, (path, _)) in files.iter().enumerate() {
        fs::rename(staged_path(index), path).map_err(|why| unwritable(path, why))?;
    }
    Ok(())
}

/// Writes texts at their paths within a folder, all or none. Unless forced, it replaces no file that has other content.
pub(crate) fn write_new_files(folder: &Path, files: &[(&str, &str)], options: &WriteOptions) -> Result<(), Error> {
    let placed: Vec<(PathBuf, &[u8])> = files.iter().map(|(path, text)| (folder.join(path), text.as_bytes())).collect();
    for (path, content) in &placed {
        if !options.force && path.is_file() && !fs::read(path).is_ok_and(|old| old == *content) {
            return Err(already_exists(path).into());
        }
    }
    fs::create_dir_all(folder).map_err(|why| unwritable(folder, why))?;
    write_atomically(folder, &placed, options)
}
