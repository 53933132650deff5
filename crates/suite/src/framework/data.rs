//! The files of `reference-data/`, built in or read from a folder.

use axishell_input::{Document, InputError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

/// The path and the content of each file, as `build.rs` lists them.
const EMBEDDED_FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/reference_data.rs"));

/// How many levels of subfolders are read. The bound also ends a loop of symbolic links.
const MAX_FOLDER_DEPTH: usize = 2;

/// The suite's cases and reference numbers: the content of `reference-data/`, held in memory.
#[derive(Debug, Clone)]
pub struct ReferenceData {
    /// The name of the folder, as error messages give it.
    root: String,
    /// The content of each file, by its path within the folder.
    files: BTreeMap<String, Cow<'static, [u8]>>,
}

impl ReferenceData {
    /// The data as it was when this program was built.
    pub fn embedded() -> Self {
        Self {
            root: "reference-data".into(),
            files: EMBEDDED_FILES.iter().map(|&(name, bytes)| (name.into(), bytes.into())).collect(),
        }
    }

    /// Reads a copy of `reference-data/`.
    ///
    /// # Errors
    ///
    /// Fails if the folder or a file in it cannot be read.
    pub fn read(root: &Path) -> Result<Self, InputError> {
        let mut data = Self { root: root.to_string_lossy().into_owned(), files: BTreeMap::new() };
        data.read_folder(root, "").map_err(|error| {
            InputError::new(root.display(), format!("cannot be read: {error}"), "name a copy of reference-data/")
        })?;
        Ok(data)
    }

    /// Adds the files of a folder, whose path from the root is `prefix`.
    fn read_folder(&mut self, folder: &Path, prefix: &str) -> std::io::Result<()> {
        for entry in std::fs::read_dir(folder)? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if !entry.path().is_dir() {
                self.files.insert(name, std::fs::read(entry.path())?.into());
            } else if prefix.matches('/').count() < MAX_FOLDER_DEPTH {
                self.read_folder(&entry.path(), &format!("{name}/"))?;
            }
        }
        Ok(())
    }

    /// The path by which messages and pages name a file of the data.
    pub(crate) fn path(&self, name: &str) -> String {
        format!("{}/{name}", self.root)
    }

    /// The content of a file, or an error if there is no such file.
    pub(crate) fn bytes(&self, name: &str) -> Result<&[u8], InputError> {
        match self.files.get(name) {
            Some(bytes) => Ok(bytes),
            None => Err(InputError::new(self.path(name), "is missing", "restore it, or correct its name")),
        }
    }

    /// Parses the TOML file `folder/name.toml`.
    ///
    /// # Errors
    ///
    /// Fails if the file is missing or is not valid TOML.
    pub fn document(&self, folder: &str, name: &str) -> Result<Document, InputError> {
        let name = format!("{folder}/{name}.toml");
        Document::decode(&self.path(&name), self.bytes(&name)?)
    }

    /// Parses a JSON file that `verify --pin` recorded.
    pub(crate) fn json<T: DeserializeOwned>(&self, name: &str) -> Result<T, InputError> {
        serde_json::from_slice(self.bytes(name)?)
            .map_err(|error| InputError::new(self.path(name), error.to_string(), "restore it"))
    }

    /// Lists the TOML files of a folder in alphabetical order, without their extension.
    pub(crate) fn names_in(&self, folder: &str) -> Vec<String> {
        let prefix = format!("{folder}/");
        let stems = self.files.keys().filter_map(|path| path.strip_prefix(&prefix)?.strip_suffix(".toml"));

        let mut names: Vec<String> = stems.map(String::from).collect();
        names.sort();
        names
    }
}

/// Formats the content of a JSON file that `verify --pin` records, for [`ReferenceData::json`] to read back.
pub(crate) fn record_text(record: &impl Serialize) -> String {
    serde_json::to_string_pretty(record).unwrap_or_default() + "\n"
}
