//! A measured load–deflection table.

use super::columns::Request;
use super::header::Role;
use crate::input::{Source, read_bytes};
use crate::{InputError, limits};
use std::path::Path;

/// Which load was measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LoadKind {
    /// In MPa.
    Pressure,
    /// In N.
    Force,
}

/// One row of a measured table. Uncertainties are standard uncertainties.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reading {
    /// The pressure or force.
    pub load: f64,
    /// The deflection.
    pub deflection: f64,
    /// Of the load, if given.
    pub load_uncertainty: Option<f64>,
    /// Of the deflection, if given.
    pub deflection_uncertainty: Option<f64>,
}

/// What the user says of a table that does not describe itself.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// A heading for each column, in place of the file's header.
    pub columns: Vec<String>,
    /// A unit for each column, in place of those in the headings.
    pub units: Vec<String>,
}

/// Readings in the order of their file.
#[derive(Debug, Clone)]
pub struct Measurements {
    /// Which load the readings hold.
    pub kind: LoadKind,
    /// At least one.
    pub readings: Vec<Reading>,
    /// What was assumed or passed over.
    pub warnings: Vec<String>,
    /// The table as text.
    pub source: Source,
}

impl Measurements {
    /// Reads a table from a file.
    pub fn read(path: &Path, layout: &Layout) -> Result<Self, InputError> {
        Self::parse(&path.to_string_lossy(), &read_bytes(path)?, layout)
    }

    /// Reads a table from the content of a file.
    pub fn parse(file: &str, bytes: &[u8], layout: &Layout) -> Result<Self, InputError> {
        let request = Request {
            file,
            wanted: [&[Role::Pressure, Role::Force, Role::Load], &[Role::Deflection]],
            headings: &layout.columns,
            units: &layout.units,
            remedy: "start the table with a row such as `pressure [kPa],deflection [mm]`, \
                     or pass --columns deflection,pressure --units mm,kPa",
            limit: limits::POINTS,
        };
        let columns = request.read(bytes)?;
        let reading = |&[(load, load_uncertainty), (deflection, deflection_uncertainty)]: &[(f64, Option<f64>); 2]| {
            Reading { load, deflection, load_uncertainty, deflection_uncertainty }
        };
        Ok(Self {
            kind: if columns.roles[0] == Role::Force { LoadKind::Force } else { LoadKind::Pressure },
            readings: columns.rows.iter().map(reading).collect(),
            warnings: columns.warnings,
            source: columns.source,
        })
    }
}
