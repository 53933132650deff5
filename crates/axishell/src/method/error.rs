//! How a user's method declines or fails.

use axishell_analytic::InvalidParameter;

/// Why a method gives no value. A reason is a clause for the user, such as "it covers flat plates only".
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct MethodError(pub(super) MethodErrorKind);

#[derive(Debug, thiserror::Error)]
pub(super) enum MethodErrorKind {
    #[error("{0}")]
    NotCovered(String),
    #[error("{0}")]
    NoValue(String),
    #[error("{0}")]
    Abort(Box<dyn std::error::Error + Send + Sync>),
}

impl MethodError {
    /// The method is not meant for this part. A comparison lists it under `not_covered` and warns, and a map marks the
    /// cell as not covered. From within a prediction, this counts as [`Self::no_value`].
    pub fn not_covered(reason: impl Into<String>) -> Self {
        Self(MethodErrorKind::NotCovered(reason.into()))
    }

    /// The method should have a value, but finds none, as when its iteration does not converge. This counts as a value
    /// that is not finite: a comparison fails with an input error, and a map sets the cell's `fault` and warns.
    pub fn no_value(reason: impl Into<String>) -> Self {
        Self(MethodErrorKind::NoValue(reason.into()))
    }

    /// Something is broken, and the whole task must stop. The task returns the error in
    /// [`Error::Method`](crate::Error::Method).
    pub fn abort(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self(MethodErrorKind::Abort(error.into()))
    }
}

/// A part that is out of the range of one of the [`formulas`](crate::formulas) is not covered.
impl From<InvalidParameter> for MethodError {
    fn from(invalid: InvalidParameter) -> Self {
        Self::not_covered(invalid.to_string())
    }
}
