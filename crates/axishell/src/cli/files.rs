//! Writing files so that none is left half written and none of the user's is overwritten unasked.
//!
//! Every file is written aside and then renamed into place. A report folder keeps the checksums of
//! what was written there, by which a later run tells its own files from anyone else's. A file that the run
//! has read is never changed or removed, even with `--force`.

use super::console;
use super::error::Error;
use axishell_input::{InputError, was_read};
use axishell_report::File;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

const MANIFEST: &str = ".axishell-files.json";

/// Ctrl-C ends the program at once, except while files are being put in place.
static WRITING: AtomicBool = AtomicBool::new(false);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

fn unwritable(path: &Path, why: std::io::Error) -> Error {
    InputError::new(path.display(), format!("cannot be written: {why}"), "choose a place that you may write to").into()
}

fn in_the_way(path: &Path) -> Error {
    InputError::new(path.display(), "exists already, and would be overwritten", "choose another place, or pass --force")
        .into()
}

/// Refuses to give other content to a file that this run has read.
fn require_no_input(path: &Path, content: &[u8]) -> Result<(), Error> {
    if was_read(path) && !fs::read(path).is_ok_and(|old| old == content) {
        let remedy = "write to another place, or copy the input elsewhere first";
        return Err(InputError::new(path.display(), "is an input of this run, and would be overwritten", remedy).into());
    }
    Ok(())
}

/// Stages the files inside `folder`, then moves them all into place.
fn install(folder: &Path, files: &[(PathBuf, &[u8])]) -> Result<(), Error> {
    // This fails only if it was done before, or the program that embeds us has a handler of its own.
    let _ = ctrlc::set_handler(|| {
        INTERRUPTED.store(true, Ordering::SeqCst);
        if !WRITING.load(Ordering::SeqCst) {
            std::process::exit(130);
        }
    });
    WRITING.store(true, Ordering::SeqCst);
    let outcome = stage_and_move(folder, files);
    WRITING.store(false, Ordering::SeqCst);
    outcome
}

fn stage_and_move(folder: &Path, files: &[(PathBuf, &[u8])]) -> Result<(), Error> {
    let staging =
        tempfile::Builder::new().prefix(".axishell-").tempdir_in(folder).map_err(|why| unwritable(folder, why))?;
    let staged = |index: usize| staging.path().join(index.to_string());
    for (index, (path, content)) in files.iter().enumerate() {
        if INTERRUPTED.load(Ordering::SeqCst) {
            return Err(Error::Interrupted);
        }
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return Err(unwritable(path, std::io::Error::other("it is not an ordinary file")));
        }
        let prepared =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(staged(index), content));
        prepared.map_err(|why| unwritable(path, why))?;
    }
    files
        .iter()
        .enumerate()
        .try_for_each(|(index, (path, _))| fs::rename(staged(index), path).map_err(|why| unwritable(path, why)))
}

/// Writes one file. One that exists is replaced only if forced, or if nothing would be lost.
pub(super) fn write_file(path: &Path, content: &str, force: bool) -> Result<(), Error> {
    require_no_input(path, content.as_bytes())?;
    let holds_other = || path.is_file() && !fs::read(path).is_ok_and(|old| old.is_empty() || old == content.as_bytes());
    if !force && holds_other() {
        return Err(in_the_way(path));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map_err(|why| unwritable(folder, why))?;
    install(folder, &[(path.into(), content.as_bytes())])?;
    console::message(&format!("wrote {}", path.display()));
    Ok(())
}

/// A folder that a report can be written into.
pub(super) struct ReportFolder<'a> {
    path: &'a Path,
    force: bool,
}

impl<'a> ReportFolder<'a> {
    /// Makes the folder and tries it, so that a long computation does not end in a refusal.
    pub(super) fn prepare(path: &'a Path, force: bool) -> Result<Self, Error> {
        fs::create_dir_all(path).and_then(|()| tempfile::tempfile_in(path)).map_err(|why| unwritable(path, why))?;
        Ok(Self { path, force })
    }

    pub(super) fn write(&self, files: &[File]) -> Result<(), Error> {
        files.iter().try_for_each(|(name, content)| require_no_input(&self.path.join(name), content))?;

        let recorded = fs::read(self.path.join(MANIFEST)).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
        let before: BTreeMap<String, u32> = recorded.unwrap_or_default();
        let now: BTreeMap<&String, u32> =
            files.iter().map(|(name, content)| (name, crc32fast::hash(content))).collect();
        let on_disk = |name: &str| fs::read(self.path.join(name)).ok().map(|content| crc32fast::hash(&content));
        for (name, checksum) in now.iter().filter(|_| !self.force) {
            let path = self.path.join(name);
            if path.is_file()
                && !on_disk(name).is_some_and(|found| found == *checksum || before.get(*name) == Some(&found))
            {
                return Err(in_the_way(&path));
            }
        }
        let manifest = serde_json::to_vec(&now).unwrap_or_default();
        let contents = files.iter().map(|(name, content)| (self.path.join(name), content.as_slice()));
        install(self.path, &contents.chain([(self.path.join(MANIFEST), manifest.as_slice())]).collect::<Vec<_>>())?;
        // What an earlier report left, and nobody has changed since, would only mislead.
        let is_inside = |name: &str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        for (name, _) in before
            .iter()
            .filter(|(name, checksum)| !now.contains_key(name) && is_inside(name) && on_disk(name) == Some(**checksum))
        {
            let path = self.path.join(name);
            if !was_read(&path) && fs::remove_file(&path).is_ok() {
                path.ancestors()
                    .skip(1)
                    .take_while(|folder| *folder != self.path && fs::remove_dir(folder).is_ok())
                    .for_each(drop);
            }
        }
        console::message(&format!("wrote {}", self.path.join("index.html").display()));
        Ok(())
    }
}
