//! Where do the formulas for diaphragms, membranes and bellows stop being right?
//!
//! axishell solves such a part with axisymmetric, geometrically nonlinear shell elements, and
//! compares the published formulas with the result. The `axishell` command is a thin client of this library. All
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
//! | to | see |
//! |---|---|
//! | describe a part, a family of parts or a test | [`Case`], [`Study`], [`Readings`], [`Template`] |
//! | solve, compare, fit, map or export, with progress and cancellation | [`task`], [`Progress`] |
//! | print a result, or write its report | [`Run`], [`Style`], [`Report`] |
//! | test that a formula holds throughout some ranges | [`Claim`] and [`task::TestClaim`] |
//! | have a method of your own judged | [`Formula`] for a file, [`method`] for code |
//! | call the published formulas directly | [`formulas`] |
//!
//! The default features are `cli` (the command), `suite` (the verification suite) and `pdf` (a PDF of each figure).
//!
//! What this crate documents is stable; the `axishell-*` crates behind it are not meant to be used directly.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod input;
pub mod method;
mod output;
mod schema;
mod suite_template;
pub mod task;
mod template;
pub mod text;

pub use axishell_fem::{Buckling, Frequency, ModeStation, PreloadShare};
pub use axishell_fem::{Cause, ModelLimit};
pub use axishell_fem::{Face, Failure, Parallel, PathPoint, Peak, Reaction, Solution, Station, Warning, WarningKind};
pub use axishell_fem::{LayerStation, LayerStresses, PreloadEvent, PreloadEventKind};
pub use axishell_fem::{Obstacle, SearchOutcome, Searches, Undetermined};
pub use axishell_fem::{PlasticDiscretisation, PlasticStation, PlasticZone, Plasticity};
pub use axishell_input::InputError;
pub use axishell_model::Progress;
pub use axishell_model::claim::ParameterRange;
pub use axishell_model::measured::{ColumnUse, Extraction};
pub use axishell_model::study::{Direction, Sweep};
pub use axishell_report::results::{ClaimResult, ClaimResults, ProposedClaim, WorstPart};
pub use axishell_report::results::{Comparison, Layer, MethodResult, Validation, ValidityMap};
pub use axishell_verify::claim::ErrorDistribution;
pub use axishell_verify::compare::beam::{BeamComparison, BeamPoint, BeamReaction};
pub use axishell_verify::compare::strip::{StripComparison, StripPoint};
pub use axishell_verify::compare::{Cancellation, Estimate, MethodPoint, ModelEnd, Outcome, Uncovered, Validity};
pub use axishell_verify::fit::{CalibratedConstant, FittedParameter, WorstError};
pub use axishell_verify::map::{Design, DesignCell, DesignValue, MapCell};
pub use axishell_verify::scalar::Availability;
pub use axishell_verify::validation::{MeasuredLoad, Uncertainty, ValidationPoint};
pub use axishell_verify::validation::{MethodAgreement, ModePoint, SignAndZero, Statistics, Tare};
pub use error::Error;
pub use input::{BeamCase, Case, CaseBuilder, Claim, FileKind, Formula, InputFile, StripCase, Study};
pub use input::{ReadingSigns, Readings, Thresholds};
pub use output::{Message, OutputFile, Report, Run, Severity, Style, WriteOptions};
pub use schema::Schema;
pub use suite_template::SuiteTemplate;
pub use task::map::map;
pub use template::Template;

/// An earlier name of [`SignAndZero`], which stays so that existing programs compile.
pub type Datum = SignAndZero;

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
