//! A small, working verification suite to start from.

use crate::error::Error;
use crate::output::{WriteOptions, write_new_files};
use std::path::Path;

macro_rules! suite_file {
    ($path:literal) => {
        suite_file!($path, $path)
    };
    ($path:literal, $template:literal) => {
        ($path, include_str!(concat!("../templates/suite/", $template)))
    };
}

/// The path and the text of each file. Cargo leaves hidden files out of a package, so their templates have plain names.
const FILES: [(&str, &str); 9] = [
    suite_file!("README.md"),
    suite_file!("formulas/my-plate.toml"),
    suite_file!("claims/thin-plates.toml"),
    suite_file!("cases/plate.toml"),
    suite_file!("maps/poisson-ratio.toml"),
    suite_file!("pinned.json"),
    suite_file!("check-counts.json"),
    suite_file!(".github/workflows/verify.yml", "workflow.yml"),
    suite_file!(".gitignore", "gitignore"),
];

/// The folder that `axishell new suite` writes: a formula, a claim, a benchmark, a map and a CI workflow.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct SuiteTemplate;

impl SuiteTemplate {
    /// Writes the suite into a folder, which is made if need be. Either every file is written, or none.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be written, or if one of the files exists with another content and `options` does not
    /// force it.
    pub fn write(folder: impl AsRef<Path>, options: &WriteOptions) -> Result<(), Error> {
        write_new_files(folder.as_ref(), &FILES, options)
    }
}
