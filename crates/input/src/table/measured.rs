//! A measured load–deflection table.

use super::columns::Request;
use super::header::Role;
use crate::text::read_bytes;
use crate::{InputError, limits};
use axishell_model::measured::{LoadKind, Measurements, Reading};
use std::path::Path;

/// What the user says of a table that does not describe itself.
#[derive(Debug, Clone, Default)]
pub struct Layout {
    /// A heading for each column, in place of the file's header.
    pub columns: Vec<String>,
    /// A unit for each column, in place of those in the headings.
    pub units: Vec<String>,
}

/// Reads a table from a file.
pub fn read_measurements(path: &Path, layout: &Layout) -> Result<Measurements, InputError> {
    parse_measurements(&path.to_string_lossy(), &read_bytes(path)?, layout)
}

/// Reads a table from the content of a file.
pub fn parse_measurements(file: &str, bytes: &[u8], layout: &Layout) -> Result<Measurements, InputError> {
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
    Ok(Measurements {
        kind: if columns.roles[0] == Role::Force { LoadKind::Force } else { LoadKind::Pressure },
        readings: columns.rows.iter().map(reading).collect(),
        warnings: columns.warnings,
        source: columns.source,
    })
}
