//! Telling what a file describes from its content.

use super::tree::Document;

/// What a TOML or JSON file describes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum DocumentKind {
    /// An experiment of a verification suite: one source, with its sets of readings.
    Experiment,
    /// A shell case. A file that is nothing else is read as one.
    Case,
    /// A stepped beam.
    Beam,
    /// A twisted strip.
    Strip,
    /// A validity study.
    Study,
    /// A claim.
    Claim,
    /// A formula.
    Formula,
    /// The description of a table of readings that belongs to a case of a verification suite.
    MeasuredSet,
}

impl DocumentKind {
    /// Finds the kind of a file by a top-level key that only that kind has. Nothing else is checked.
    pub fn of(document: &Document) -> Self {
        let marks = [
            ("beam", Self::Beam),
            ("strip", Self::Strip),
            ("claim", Self::Claim),
            ("range", Self::Claim),
            ("sweep", Self::Study),
            ("gives", Self::Formula),
            ("expression", Self::Formula),
            ("set", Self::Experiment),
            ("file", Self::MeasuredSet),
        ];
        marks.into_iter().find(|(key, _)| document.has(key)).map_or(Self::Case, |(_, kind)| kind)
    }
}
