//! The record of how a report was made.

/// How a report was made. It is printed at the foot of every page, and recorded in `results.json`.
#[derive(Debug, Clone)]
pub struct Provenance {
    /// The version of axishell.
    pub version: &'static str,
    /// The commit that axishell was built from.
    pub commit: &'static str,
    /// The command, with the options that affect the results.
    pub settings: String,
}
