//! What was measured on a part, and where in its file it stands.

use crate::{Case, LoadKind, Source};
use serde::Serialize;

/// One point of a measured curve. Uncertainties are standard uncertainties.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// Its line in the file.
    pub line: usize,
    /// The pressure or force.
    pub load: f64,
    /// The deflection.
    pub deflection: f64,
    /// Of the load, if given.
    pub load_uncertainty: Option<f64>,
    /// Of the deflection, if given.
    pub deflection_uncertainty: Option<f64>,
}

/// A measured natural frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tone {
    /// The frequency.
    pub hertz: f64,
    /// Its standard uncertainty, if given.
    pub uncertainty: Option<f64>,
    /// The number of waves round the axis, if it was seen.
    pub harmonic: Option<usize>,
    /// Its place among the modes of that harmonic, or else among all.
    pub order: Option<usize>,
    /// The load under which it was measured, if any.
    pub load: Option<(LoadKind, f64)>,
}

/// The load at which one specimen buckled or snapped.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Collapse {
    /// The pressure or force.
    pub load: f64,
    /// Its standard uncertainty, if given.
    pub uncertainty: Option<f64>,
    /// The number of waves round the axis, if it was seen.
    pub harmonic: Option<usize>,
}

/// The rows of a table in their order; there is at least one.
#[derive(Debug, Clone)]
pub enum Observations {
    /// A load against a deflection.
    Curve(LoadKind, Vec<Reading>),
    /// Natural frequencies.
    Frequencies(Vec<Tone>),
    /// Buckling loads.
    Buckling(LoadKind, Vec<Collapse>),
}

/// A case with one toleranced input raised and lowered a little, for a central difference.
#[derive(Debug, Clone)]
pub struct Variation {
    /// The input's key under `[tolerances]`.
    pub name: &'static str,
    /// The case with the input raised, and with it lowered.
    pub cases: [Case; 2],
    /// The half-width of the tolerance band, over the difference of the input between those cases.
    pub band_over_step: f64,
}

/// One column that was read.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct ColumnUse {
    /// What it was taken for.
    pub quantity: String,
    /// Its number, from 1.
    pub number: usize,
    /// Its heading, if it has one.
    pub heading: String,
    /// Its unit; `None` if each cell has its own, or it is a count.
    pub unit: Option<String>,
    /// Where that unit comes from, if not from the header: a line, an option, or `default`.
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

/// Which part of a file was read.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct Extraction {
    /// The sheet, in a workbook.
    pub sheet: Option<String>,
    /// The line of the header, if there is one.
    pub header_line: Option<usize>,
    /// The lines of the first and the last reading.
    pub lines: [usize; 2],
    /// The columns used.
    pub columns: Vec<ColumnUse>,
}

impl Extraction {
    #[doc(hidden)]
    pub fn new(sheet: Option<String>, header_line: Option<usize>, lines: [usize; 2]) -> Self {
        Self { sheet, header_line, lines, columns: Vec::new() }
    }
}

/// A measured table.
#[derive(Debug, Clone)]
pub struct Measurements {
    /// Its rows.
    pub observations: Observations,
    /// Where they stand in the file.
    pub extraction: Extraction,
    /// What was assumed or passed over.
    pub warnings: Vec<String>,
    /// The table as text.
    pub source: Source,
}
