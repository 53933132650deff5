//! The text that a problem was read from.

use std::path::Path;

/// An input file as text, kept so that a report can record it.
#[derive(Debug, Clone, PartialEq)]
pub struct Source {
    /// The file's name, without its folder.
    pub name: String,
    /// The content of the file.
    pub text: String,
}

impl Source {
    /// Records `text` as the content of the file at `path`.
    pub fn new(path: &str, text: String) -> Self {
        let name = Path::new(path).file_name().map_or(path.into(), |name| name.to_string_lossy().into_owned());
        Self { name, text }
    }
}
