//! Where a page's files go, and what it says of how they were made.

use crate::content::Page;

/// What every page says of how it was made.
#[derive(Debug, Clone)]
pub struct Provenance {
    /// axishell's version.
    pub version: &'static str,
    /// The commit it was built from.
    pub commit: &'static str,
    /// The command and the options that affect the results.
    pub settings: String,
}

/// Where the files of a figure or table go, without their extension.
pub(crate) fn stem(page: &Page, id: &str) -> String {
    format!("{}/{id}", page.name)
}

/// Where the copy of an input goes. Its name is made safe for a link, and inert in a browser or spreadsheet.
pub(crate) fn input_path(page: &Page, index: usize) -> String {
    let plain = |c: char| if c.is_ascii_alphanumeric() || "-_.".contains(c) { c } else { '_' };
    let name: String = page.inputs[index].name.chars().map(plain).take(80).collect();
    let suffix = if name.ends_with(".toml") || name.ends_with(".json") { "" } else { ".txt" };
    let repeats = page.inputs[..index].iter().any(|earlier| earlier.name == page.inputs[index].name)
        || name != page.inputs[index].name;
    format!("{}/inputs/{}{name}{suffix}", page.name, if repeats { format!("{index}-") } else { String::new() })
}
