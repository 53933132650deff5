//! What a problem is: meridian, section, supports, loads and units, and the files they come from.
//!
//! Every number in this crate is in mm, N, MPa or radians. This crate is internal to axishell:
//! programs use the `axishell` crate, whose interface is stable.

pub mod beam;
mod case;
pub mod file;
pub mod input;
mod limits;
mod meridian;
mod point;
mod segment;
mod spline;
pub mod strip;
pub mod table;
pub mod units;

pub use case::{Analysis, Case, Loads, Material, Orthotropy, Restraint, RingLoad, Stop, Support, Theory, Tolerances};
pub use input::{Document, InputError};
pub use meridian::{Meridian, first_crossing};
pub use point::Point;
pub use segment::{CurvePoint, Segment, Shape};

/// Anything that `solve` and `compare` accept.
#[derive(Debug, Clone)]
pub enum Problem {
    /// A shell of revolution.
    Shell(Box<Case>),
    /// A stepped beam.
    Beam(beam::Beam),
    /// A strip in tension and torsion.
    Strip(strip::Strip),
}

impl Problem {
    /// The problem that a case file describes.
    pub fn from_document(document: &Document) -> Result<Self, InputError> {
        if document.has("beam") {
            file::beam::read(document).map(Self::Beam)
        } else if document.has("strip") {
            file::strip::read(document).map(Self::Strip)
        } else {
            Case::from_document(document).map(|case| Self::Shell(Box::new(case)))
        }
    }
}
