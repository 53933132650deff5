//! Test data: what was measured on a part, and where in its file it was found.

use crate::{Case, LoadKind, Source};
use schemars::JsonSchema;
use serde::Serialize;

/// One point of a measured load–deflection curve.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// The line of the file that holds the reading, counted from 1.
    pub line: usize,
    /// The pressure in MPa, or the force in N.
    pub load: f64,
    /// The deflection, in mm.
    pub deflection: f64,
    /// The standard uncertainty of the load, if the table gives it.
    pub load_uncertainty: Option<f64>,
    /// The standard uncertainty of the deflection in mm, if the table gives it.
    pub deflection_uncertainty: Option<f64>,
}

/// A measured natural frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MeasuredFrequency {
    /// The frequency, in Hz.
    pub hertz: f64,
    /// The standard uncertainty of the frequency in Hz, if the table gives it.
    pub uncertainty: Option<f64>,
    /// The circumferential wave number of the mode, if it was observed.
    pub harmonic: Option<usize>,
    /// The rank of the mode among those of its harmonic, or among all modes if the harmonic is unknown.
    /// A table may count from 0 or from 1.
    pub order: Option<usize>,
    /// The pressure in MPa or the force in N under which the frequency was measured, if any.
    pub load: Option<(LoadKind, f64)>,
}

/// The load at which one specimen buckled or snapped through.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MeasuredBucklingLoad {
    /// The pressure in MPa, or the force in N.
    pub load: f64,
    /// The standard uncertainty of the load, if the table gives it.
    pub uncertainty: Option<f64>,
    /// The circumferential wave number of the buckling mode, if it was observed.
    pub harmonic: Option<usize>,
}

/// The rows of a measured table, in the order of the file. There is at least one.
#[derive(Debug, Clone)]
pub enum Observations {
    /// A load–deflection curve.
    Curve(LoadKind, Vec<Reading>),
    /// Natural frequencies.
    Frequencies(Vec<MeasuredFrequency>),
    /// Buckling loads.
    Buckling(LoadKind, Vec<MeasuredBucklingLoad>),
}

/// A case with one toleranced input perturbed up and down, to find its sensitivity by a central difference.
#[derive(Debug, Clone)]
pub struct TolerancePerturbation {
    /// The key of the input under `[tolerances]`.
    pub name: &'static str,
    /// The case with the input raised, and the case with it lowered.
    pub cases: [Case; 2],
    /// The half-width of the tolerance band, divided by the difference in the input between the two cases. Multiplied
    /// by the difference in a result, it gives the effect of the tolerance on that result.
    pub band_over_step: f64,
}

/// How one column of a measured table was read.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ColumnUse {
    /// The quantity that the column was taken to hold, such as "pressure".
    pub quantity: String,
    /// The number of the column, counted from 1.
    pub number: usize,
    /// The heading of the column, or an empty string if it has none.
    pub heading: String,
    /// The unit of the column. It is absent if each cell has its own unit, or if the column holds counts.
    pub unit: Option<String>,
    /// Where the unit came from, if not from the header: a line of the file, an option, or `default`.
    pub unit_from: Option<String>,
}

impl ColumnUse {
    #[doc(hidden)]
    pub fn new(
        quantity: String,
        number: usize,
        heading: String,
        unit: Option<String>,
        unit_from: Option<String>,
    ) -> Self {
        Self { quantity, number, heading, unit, unit_from }
    }
}

/// Which part of a measured table's file was read.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Extraction {
    /// The name of the sheet, if the file is a workbook.
    pub sheet: Option<String>,
    /// The line of the header, counted from 1, if there is one.
    pub header_line: Option<usize>,
    /// The lines of the first and the last reading, counted from 1.
    pub lines: [usize; 2],
    /// The columns that were read.
    pub columns: Vec<ColumnUse>,
}

impl Extraction {
    #[doc(hidden)]
    pub fn new(sheet: Option<String>, header_line: Option<usize>, lines: [usize; 2]) -> Self {
        Self { sheet, header_line, lines, columns: Vec::new() }
    }
}

/// The content of a measured table, with a record of how it was read.
#[derive(Debug, Clone)]
pub struct Measurements {
    /// The measured values.
    pub observations: Observations,
    /// The sheet, lines and columns that the values came from.
    pub extraction: Extraction,
    /// Messages about what was assumed or skipped in reading the table.
    pub warnings: Vec<String>,
    /// The table as text, for the record in a report.
    pub source: Source,
}
