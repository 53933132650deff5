//! The kinds of file, and how to tell them apart.

use super::{beam, case, spellings, strip, study};
use crate::{Document, InputError};
use axishell_model::Problem;

/// A kind of input file.
#[derive(Debug, Clone, Copy)]
pub enum Format {
    /// A shell case.
    Case,
    /// A validity study.
    Study,
    /// A formula.
    Formula,
    /// A stepped beam.
    Beam,
    /// A twisted strip.
    Strip,
}

impl Format {
    /// The format's JSON Schema.
    pub fn schema(self) -> serde_json::Value {
        let generated = match self {
            Self::Case => schemars::schema_for!(case::CaseFile),
            Self::Study => schemars::schema_for!(study::StudyTable),
            Self::Formula => schemars::schema_for!(crate::formula::FormulaTable),
            Self::Beam => schemars::schema_for!(beam::BeamFile),
            Self::Strip => schemars::schema_for!(strip::StripFile),
        };
        spellings::as_read(generated.to_value())
    }
}

/// The shell, beam or strip that a case file describes.
pub fn read_problem(document: &Document) -> Result<Problem, InputError> {
    if document.has("beam") {
        beam::read(document).map(Problem::Beam)
    } else if document.has("strip") {
        strip::read(document).map(Problem::Strip)
    } else {
        case::read_case(document).map(|case| Problem::Shell(Box::new(case)))
    }
}
