//! A report, and how it is written into a folder.
//!
//! The folder keeps a manifest with the checksum of each file that was written, by which a later run tells its own files
//! from anyone else's.

use super::Message;
use super::files::{WriteOptions, already_exists, check_input_is_kept, is_input, unwritable, write_atomically};
use crate::error::Error;
use axishell_input::InputError;
use axishell_report::MANIFEST_NAME;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

/// The CRC-32 of each file of a report, by its path within the folder.
type Manifest = BTreeMap<String, u32>;

/// The files of a report, in memory: `index.html`, `results.json`, each figure and table, and a copy of each input.
#[derive(Debug, Clone)]
#[must_use = "nothing is written until `write` is called"]
pub struct Report {
    pub(super) files: Vec<axishell_report::ReportFile>,
    pub(super) messages: Vec<Message>,
    /// The canonical paths of the task's inputs, which must be neither changed nor removed.
    pub(super) input_paths: Vec<PathBuf>,
}

impl Report {
    /// Makes a folder and checks that it can be written to, so that a long task need not end in that error.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be made or written to.
    pub fn prepare_folder(folder: impl AsRef<Path>) -> Result<(), InputError> {
        let folder = folder.as_ref();
        let probe = fs::create_dir_all(folder).and_then(|()| tempfile::tempfile_in(folder));
        probe.map(drop).map_err(|why| unwritable(folder, why))
    }

    /// Lists each file's path within the report, with `/` between folders, and its content.
    pub fn files(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(name, content)| (name.as_str(), content.as_slice()))
    }

    /// The content of one file, such as `index/states.csv`; `None` if the report has no such file.
    pub fn file(&self, path: &str) -> Option<&[u8]> {
        self.files().find(|(name, _)| *name == path).map(|(_, content)| content)
    }

    /// What the user should know of the files, such as characters that the font of the PDF figures lacks.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// Writes the report into a folder, in place of any earlier report there.
    ///
    /// # Errors
    ///
    /// Fails, and changes no file, if that would overwrite one that axishell did not write, one that was edited since,
    /// or an input of the task. It also fails if the folder cannot be written to.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        self.write_with(folder, &WriteOptions::new())
    }

    /// Writes the report into a folder, with options.
    ///
    /// # Errors
    ///
    /// Fails as [`Self::write`] does, except for what [`WriteOptions::force`] allows; or if the writing is cancelled.
    pub fn write_with(&self, folder: impl AsRef<Path>, options: &WriteOptions) -> Result<(), Error> {
        let folder = folder.as_ref();
        fs::create_dir_all(folder).map_err(|why| unwritable(folder, why))?;
        for (name, content) in self.files() {
            check_input_is_kept(&folder.join(name), content, &self.input_paths)?;
        }

        let old_manifest = read_manifest(folder);
        let manifest: Manifest = self.files().map(|(name, content)| (name.into(), crc32fast::hash(content))).collect();
        if !options.force {
            check_no_users_file_is_replaced(folder, &old_manifest, &manifest)?;
        }

        let manifest_json = serde_json::to_vec(&manifest).unwrap_or_default();
        let all_files = self.files().chain([(MANIFEST_NAME, manifest_json.as_slice())]);
        let placed: Vec<(PathBuf, &[u8])> = all_files.map(|(name, content)| (folder.join(name), content)).collect();
        write_atomically(folder, &placed, options)?;

        self.remove_stale_files(folder, &old_manifest, &manifest);
        Ok(())
    }

    /// Removes what an earlier report left and nobody has changed since, because it would only mislead.
    fn remove_stale_files(&self, folder: &Path, old_manifest: &Manifest, manifest: &Manifest) {
        for (name, checksum) in old_manifest.iter().filter(|(name, _)| !manifest.contains_key(*name)) {
            let path = folder.join(name);
            let stays_inside = Path::new(name).components().all(|step| matches!(step, Component::Normal(_)));
            let is_stale =
                stays_inside && checksum_on_disk(&path) == Some(*checksum) && !is_input(&path, &self.input_paths);
            if is_stale && fs::remove_file(&path).is_ok() {
                remove_empty_parents(&path, folder);
            }
        }
    }
}

fn read_manifest(folder: &Path) -> Manifest {
    let bytes = fs::read(folder.join(MANIFEST_NAME)).unwrap_or_default();
    serde_json::from_slice(&bytes).unwrap_or_default()
}

fn checksum_on_disk(path: &Path) -> Option<u32> {
    fs::read(path).ok().map(|content| crc32fast::hash(&content))
}

/// Refuses to replace a file whose content is neither that of the old report nor that of the new one.
fn check_no_users_file_is_replaced(
    folder: &Path,
    old_manifest: &Manifest,
    manifest: &Manifest,
) -> Result<(), InputError> {
    for (name, checksum) in manifest {
        let path = folder.join(name);
        let is_ours = |found: u32| found == *checksum || old_manifest.get(name) == Some(&found);
        if path.is_file() && !checksum_on_disk(&path).is_some_and(is_ours) {
            return Err(already_exists(&path));
        }
    }
    Ok(())
}

/// Removes the folders between a file's path and `root`, as far as they are empty.
fn remove_empty_parents(path: &Path, root: &Path) {
    for parent in path.ancestors().skip(1) {
        if parent == root || fs::remove_dir(parent).is_err() {
            break;
        }
    }
}
