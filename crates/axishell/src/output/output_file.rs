//! One text file that is ready to be written.

use super::Message;
use super::files::{WriteOptions, already_exists, check_input_is_kept, unwritable, write_atomically};
use crate::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

/// A text file in memory, with the path that it is meant for: a deck, a template or a calibrated formula.
#[derive(Debug, Clone)]
#[must_use = "nothing is written until `write` is called"]
pub struct OutputFile {
    path: PathBuf,
    text: String,
    pub(crate) messages: Vec<Message>,
    /// The canonical paths of the files that it was made from, which it must not replace.
    input_paths: Vec<PathBuf>,
}

impl OutputFile {
    pub(crate) fn new(path: impl Into<PathBuf>, text: String, input_paths: Vec<PathBuf>) -> Self {
        Self { path: path.into(), text, messages: Vec::new(), input_paths }
    }

    /// Where the file will be written.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The file's content.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What the user should know of the file.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// Writes the file, and makes its folder if need be.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be written, or exists already with other content.
    pub fn write(&self) -> Result<(), Error> {
        self.write_with(&WriteOptions::new())
    }

    /// Writes the file with options.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be written, would replace one of its own inputs, or exists already with other content
    /// and is not forced; or if the writing is cancelled.
    pub fn write_with(&self, options: &WriteOptions) -> Result<(), Error> {
        let content = self.text.as_bytes();
        check_input_is_kept(&self.path, content, &self.input_paths)?;
        let loses_nothing = || fs::read(&self.path).is_ok_and(|old| old.is_empty() || old == content);
        if !options.force && self.path.is_file() && !loses_nothing() {
            return Err(already_exists(&self.path).into());
        }

        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::create_dir_all(folder).map_err(|why| unwritable(folder, why))?;
        write_atomically(folder, &[(self.path.clone(), content)], options)
    }
}

/// Whether a file's name asks for JSON in place of TOML.
pub(crate) fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}
