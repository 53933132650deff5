//! The kinds of problem.

use crate::Case;
use crate::beam::Beam;
use crate::strip::Strip;

/// Any problem that a case file can describe.
#[derive(Debug, Clone)]
pub enum Problem {
    /// A shell of revolution.
    Shell(Box<Case>),
    /// A stepped beam.
    Beam(Beam),
    /// A strip in tension and torsion.
    Strip(Strip),
}
