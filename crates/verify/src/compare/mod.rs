//! One case by finite elements and by every formula that covers it.
//!
//! [`assess`] is the entry point for a shell. A formula for the load–deflection curve is judged against a
//! [`ReferenceCurve`], which gives its [`Validity`]. A formula for any other quantity gives an [`Estimate`].

mod assessment;
pub mod beam;
mod converged;
mod coverage;
mod estimate;
mod fem_inputs;
mod load_control;
mod reference_curve;
mod signs;
pub mod strip;
mod supplementary;
mod validity;

pub use assessment::{CaseAssessment, MethodAssessment, MethodPoint, assess};
pub use coverage::Uncovered;
pub(crate) use coverage::not_finite_reason;
pub use estimate::Estimate;
pub(crate) use estimate::{formula_value, path_state};
pub(crate) use fem_inputs::with_fem_inputs;
pub use load_control::{
    deflection_control_history, linear_limit_load_factor, load_control_history, load_control_levels,
};
pub use reference_curve::ReferenceCurve;
pub use signs::SignWarning;
pub(crate) use signs::{SUSPECT_ERROR, check_signs};
pub use supplementary::SupplementaryResults;
pub(crate) use validity::SearchFailure;
pub use validity::{Cancellation, ModelEnd, Outcome, Validity};
