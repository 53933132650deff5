//! The file formats, as the types from which the JSON Schemas are generated, and their validation.

mod analysis;
pub(crate) mod beam;
mod bellows;
pub(crate) mod case;
mod corrugation;
mod geometry;
mod loads;
mod material;
mod parts;
mod quantity;
mod shell;
pub(crate) mod strip;
pub mod study;
mod supports;
mod sweep;
mod tolerances;

/// A kind of input file.
#[derive(Debug, Clone, Copy)]
pub enum Format {
    /// A shell case.
    Case,
    /// A validity study.
    Study,
    /// A stepped beam.
    Beam,
    /// A twisted strip.
    Strip,
}

impl Format {
    /// The format's JSON Schema.
    pub fn schema(self) -> serde_json::Value {
        match self {
            Self::Case => schemars::schema_for!(case::CaseFile),
            Self::Study => schemars::schema_for!(study::StudyFile),
            Self::Beam => schemars::schema_for!(beam::BeamFile),
            Self::Strip => schemars::schema_for!(strip::StripFile),
        }
        .to_value()
    }
}
