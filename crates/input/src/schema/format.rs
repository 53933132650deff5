//! The kinds of input file, and the schema of each.

use super::spellings::accept_all_spellings;
use crate::case::{BeamFile, CaseFile, StripFile};
use crate::formula::FormulaTable;
use crate::study::{ClaimTable, StudyTable};
use serde_json::Value;

/// A kind of input file.
#[derive(Debug, Clone, Copy)]
pub enum FileFormat {
    /// A shell case.
    Case,
    /// A validity study.
    Study,
    /// A claim.
    Claim,
    /// A formula.
    Formula,
    /// A stepped beam.
    Beam,
    /// A twisted strip.
    Strip,
}

impl FileFormat {
    /// Generates the JSON Schema of the format.
    pub fn schema(self) -> Value {
        let generated = match self {
            Self::Case => schemars::schema_for!(CaseFile),
            Self::Study => schemars::schema_for!(StudyTable),
            Self::Claim => schemars::schema_for!(ClaimTable),
            Self::Formula => schemars::schema_for!(FormulaTable),
            Self::Beam => schemars::schema_for!(BeamFile),
            Self::Strip => schemars::schema_for!(StripFile),
        };
        accept_all_spellings(generated.to_value())
    }
}
