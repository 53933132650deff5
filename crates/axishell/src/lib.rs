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

mod case;
#[doc(hidden)]
pub mod cli;
mod formula;
mod study;

pub use axishell_fem::{Buckling, Frequency, ModeStation, PreloadShare};
pub use axishell_fem::{Cause, ModelLimit};
pub use axishell_fem::{Face, Failure, Parallel, PathPoint, Peak, Reaction, Solution, Station, Warning, WarningKind};
pub use axishell_fem::{LayerStation, LayerStresses, PreloadEvent, PreloadEventKind};
pub use axishell_fem::{Obstacle, SearchOutcome, Searches, Undetermined};
pub use axishell_input::InputError;
pub use axishell_model::measured::{ColumnUse, Extraction};
pub use axishell_model::study::{Direction, Sweep};
pub use axishell_report::results::{Comparison, Layer, MethodResult, Validation, ValidityMap};
pub use axishell_verify::compare::{MethodPoint, Uncovered};
pub use axishell_verify::design::{Design, DesignCell, DesignValue};
pub use axishell_verify::estimate::Estimate;
pub use axishell_verify::figures::Availability;
pub use axishell_verify::map::MapCell;
pub use axishell_verify::validation::{Datum, MethodAgreement, ModePoint, Statistics, Tare};
pub use axishell_verify::validation::{MeasuredLoad, Uncertainty, ValidationPoint};
pub use axishell_verify::validity::{Cancellation, ModelEnd, Outcome, Validity};
pub use case::Case;
pub use study::map;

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
