//! The files of `reference-data/`, built in or read from a folder.

use axishell_input::{Document, InputError};
use serde::de::DeserializeOwned;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::Path;

const EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/reference_data.rs"));

/// Cases and outside numbers, by their paths within the folder.
#[derive(Debug, Clone)]
pub struct ReferenceData {
    root: String,
    files: BTreeMap<String, Cow<'static, [u8]>>,
}

impl ReferenceData {
    /// The data as it was when this program was built.
    pub fn embedded() -> Self {
        Self {
            root: "reference-data".into(),
            files: EMBEDDED.iter().map(|&(name, bytes)| (name.into(), bytes.into())).collect(),
        }
    }

    /// The data in a folder.
    pub fn read(root: &Path) -> Result<Self, InputError> {
        let mut data = Self { root: root.to_string_lossy().into_owned(), files: BTreeMap::new() };
        data.add(root, "").map_err(|why| {
            InputError::new(root.display(), format!("cannot be read: {why}"), "name a copy of reference-data/")
        })?;
        Ok(data)
    }

    fn add(&mut self, folder: &Path, prefix: &str) -> std::io::Result<()> {
        for entry in std::fs::read_dir(folder)? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if !entry.path().is_dir() {
                self.files.insert(name, std::fs::read(entry.path())?.into());
            } else if prefix.matches('/').count() < 2 {
                self.add(&entry.path(), &format!("{name}/"))?;
            }
        }
        Ok(())
    }

    pub(crate) fn path(&self, name: &str) -> String {
        format!("{}/{name}", self.root)
    }

    pub(crate) fn bytes(&self, name: &str) -> Result<&[u8], InputError> {
        self.files
            .get(name)
            .map(|bytes| &**bytes)
            .ok_or_else(|| InputError::new(self.path(name), "is missing", "restore it, or correct its name"))
    }

    /// The TOML file `folder/name.toml`.
    pub fn document(&self, folder: &str, name: &str) -> Result<Document, InputError> {
        let name = format!("{folder}/{name}.toml");
        Document::decode(&self.path(&name), self.bytes(&name)?)
    }

    pub(crate) fn json<T: DeserializeOwned>(&self, name: &str) -> Result<T, InputError> {
        serde_json::from_slice(self.bytes(name)?)
            .map_err(|why| InputError::new(self.path(name), why.to_string(), "restore it"))
    }

    /// The names of the TOML files in a folder, in order.
    pub(crate) fn names_in(&self, folder: &str) -> Vec<String> {
        let stem =
            |name: &String| Some(name.strip_prefix(folder)?.strip_prefix('/')?.strip_suffix(".toml")?.to_string());
        let mut names: Vec<String> = self.files.keys().filter_map(stem).collect();
        names.sort();
        names
    }
}
