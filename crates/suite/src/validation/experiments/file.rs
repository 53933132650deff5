//! The format of an experiment's file.

use serde::Deserialize;
use serde::de::IgnoredAny;

/// The description of a published experiment.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ExperimentFile {
    pub(super) title: String,
    /// The publication that gives the readings.
    pub(super) source: String,
    #[serde(default)]
    pub(super) description: String,
    /// The id of the method to show beside the shell.
    pub(super) formula: Option<String>,
    /// The tables of a case file that all sets share. They are read as a case, not here.
    #[serde(rename = "case")]
    _case: IgnoredAny,
    #[serde(rename = "set")]
    pub(super) sets: Vec<SetTable>,
}

/// One set of readings: a `[[set]]` table.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SetTable {
    pub(super) label: String,
    /// The file of the readings, as a path from this one.
    pub(super) file: String,
    /// The tables of a case file that replace the shared ones for this set. They are read as a case, not here.
    #[serde(rename = "case")]
    _case: Option<IgnoredAny>,
    /// The keys of the case that the authors fitted to this set.
    #[serde(default)]
    pub(super) fitted: Vec<FittedKey>,
}

/// A key of the case whose value the authors found by a fit.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FittedKey {
    /// The key's path, such as `material.youngs_modulus`.
    pub(super) key: String,
    /// The authors' value, with its unit.
    pub(super) published: String,
    /// The relative difference within which our fit must give that value.
    pub(super) tolerance: f64,
}
