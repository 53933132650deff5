//! The JSON Schemas of the input files and of the results.

use crate::task::{Calibration, FitResult};
use axishell_fem::Solution;
use axishell_input::FileFormat;
use axishell_report::results::{ClaimResults, Comparison, ValidityMap};
use axishell_verify::compare::beam::BeamComparison;
use axishell_verify::compare::strip::StripComparison;
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::Value;

/// A kind of input file or of result that has a JSON Schema.
///
/// The schema of a result allows fields that it does not list, because later releases may add some.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Schema {
    /// A shell case file.
    Case,
    /// A study file.
    Study,
    /// A formula file.
    Formula,
    /// A beam file.
    Beam,
    /// A strip file.
    Strip,
    /// A shell's [`Solution`].
    SolveResult,
    /// A shell's [`Comparison`].
    CompareResult,
    /// The [`FitResult`] of a case and readings.
    FitResult,
    /// The [`Calibration`] of a formula over a study.
    CalibrationResult,
    /// A study's [`ValidityMap`].
    MapResult,
    /// A beam's [`BeamComparison`].
    BeamResult,
    /// A strip's [`StripComparison`].
    StripResult,
    /// A claim file.
    Claim,
    /// The result of `claim`.
    ClaimResult,
}

impl Schema {
    /// Generates the schema, in the JSON Schema dialect of 2020-12.
    pub fn to_value(self) -> Value {
        match self {
            Self::Case => FileFormat::Case.schema(),
            Self::Study => FileFormat::Study.schema(),
            Self::Claim => FileFormat::Claim.schema(),
            Self::ClaimResult => result_schema::<ClaimResults>("axishell claim result"),
            Self::Formula => FileFormat::Formula.schema(),
            Self::Beam => FileFormat::Beam.schema(),
            Self::Strip => FileFormat::Strip.schema(),
            Self::SolveResult => result_schema::<Solution>("axishell solve result"),
            Self::CompareResult => result_schema::<Comparison>("axishell compare result"),
            Self::FitResult => result_schema::<FitResult>("axishell fit result"),
            Self::CalibrationResult => result_schema::<Calibration>("axishell calibration result"),
            Self::MapResult => result_schema::<ValidityMap>("axishell map result"),
            Self::BeamResult => result_schema::<BeamComparison>("axishell beam result"),
            Self::StripResult => result_schema::<StripComparison>("axishell strip result"),
        }
    }
}

fn result_schema<T: JsonSchema>(title: &str) -> Value {
    let mut schema = SchemaSettings::draft2020_12().for_serialize().into_generator().into_root_schema_for::<T>();
    schema.insert("title".into(), title.into());
    schema.to_value()
}
