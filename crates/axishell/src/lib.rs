//! Where do the formulas for diaphragms, membranes and bellows stop being right?
//!
//! axishell solves such a part with axisymmetric, geometrically nonlinear shell elements, and
//! compares the published formulas with the result. A [`Case`] is the text of a case file. All
//! results are in mm, N, MPa and degrees, and serialise to the JSON of the command line.
//!
//! ```
//! let case = axishell::Case::parse(r#"
//!     material  = { youngs_modulus = "1e4 kgf/mm2", poisson_ratio = 0.3 }
//!     diaphragm = { radius = 76, thickness = 0.33, profile = "sine", depth = 1.4, waves = 3 }
//!     load      = { pressure = 1 }
//!     analysis  = { deflections = [3] }
//! "#)?;
//!
//! let solution = case.solve();
//! assert!(solution.failure.is_none());
//! assert!((solution.points[0].load_factor - 0.014309).abs() < 1e-6);
//!
//! // At nine thicknesses, Chen's cubic gives nearly twice the pressure.
//! let comparison = case.compare();
//! let chen = comparison.methods.iter().find(|method| method.id == "chen").unwrap();
//! assert!(chen.points[0].error.unwrap() > 0.9);
//! # Ok::<(), axishell::InputError>(())
//! ```
//!
//! The formulas themselves are in [`formulas`]. What this crate documents is stable; the
//! `axishell-*` crates behind it are not meant to be used directly.

#[doc(hidden)]
pub mod cli;

pub use axishell_fem::{Face, Failure, PathPoint, Peak, Reaction, Solution, Station, Warning, WarningKind};
pub use axishell_model::InputError;
pub use axishell_model::file::study::{Direction, Sweep};
pub use axishell_verify::compare::{Comparison, MethodPoint, MethodResult, Uncovered};
pub use axishell_verify::map::{Layer, MapCell, ValidityMap};
pub use axishell_verify::validation::{MeasuredLoad, Uncertainty, Validation, ValidationPoint};
pub use axishell_verify::validity::{Outcome, Validity};

use axishell_model::Document;
use axishell_model::file::study::DEFAULT_THRESHOLDS;
use axishell_model::table::{Layout, Measurements};
use std::path::Path;

/// The published methods as functions of their own parameters, in mm, N, MPa and radians.
///
/// ```
/// use axishell::formulas::chen::{CorrugatedPlate, Exponent};
/// use axishell::formulas::{Clamp, Disc};
///
/// let disc = Disc::new(76.0, 0.33, 98066.5, 0.3)?;
/// let plate = CorrugatedPlate::new(disc, Clamp::Fixed, 0.0, 0.7, 3.0, std::f64::consts::FRAC_PI_2)?;
/// let beta = plate.beta(Exponent::VeryShallow);
/// assert!((beta - 0.607).abs() < 1e-3);
///
/// let by_cubic = plate.characteristic(beta).load(0.5);
/// let converged = plate.equations(1.0).converged(&[0.5])[0].unwrap();
/// assert!((by_cubic / converged - 1.0).abs() < 0.03);
/// # Ok::<(), axishell::formulas::InvalidParameter>(())
/// ```
pub mod formulas {
    pub use axishell_analytic::{Clamp, Cubic, Disc, InvalidParameter, ShallowPlate};
    pub use axishell_analytic::{almen_laszlo, andreeva, anisotropy, chen, chien, han, hencky, linear};
    pub use axishell_analytic::{step_function, stepped_beam, twisted_strip, uvakin};
    pub use axishell_model::beam::{Beam, BeamLoad, BeamSupport, Span};
    pub use axishell_model::{Point, Restraint, Segment, Shape};
}

/// A shell with its supports and loads, checked and ready to solve.
#[derive(Debug, Clone)]
pub struct Case(axishell_model::Case);

impl Case {
    /// Reads a TOML or JSON case file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, InputError> {
        axishell_model::Case::from_document(&Document::read(path.as_ref())?).map(Self)
    }

    /// Reads the text of a case file. A table that it names is sought in the working folder.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        axishell_model::Case::from_document(&Document::parse("case", text)?).map(Self)
    }

    /// Solves by finite elements. If the path cannot be finished, [`Solution::failure`] says why.
    pub fn solve(&self) -> Solution {
        axishell_fem::solve(&self.0)
    }

    /// Solves, and judges every method that covers the case at 1%, 5% and 10%.
    pub fn compare(&self) -> Comparison {
        axishell_verify::compare::compare(&self.0, &DEFAULT_THRESHOLDS)
    }

    /// Compares the finite elements with a measured table that has a header.
    pub fn validate(&self, table: impl AsRef<Path>) -> Result<Validation, InputError> {
        axishell_verify::validation::validate(&self.0, &Measurements::read(table.as_ref(), &Layout::default())?)
    }
}

/// Reads a study file and maps it on all cores.
pub fn map(study: impl AsRef<Path>) -> Result<ValidityMap, InputError> {
    let study = axishell_model::file::study::Study::from_document(&Document::read(study.as_ref())?)?;
    axishell_verify::map::map(&study, &|| ())
}
