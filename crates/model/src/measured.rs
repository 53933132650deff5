//! Measured loads and deflections.

use crate::Source;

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
