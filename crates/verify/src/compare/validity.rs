//! The range of deflection in which a formula holds.

use axishell_fem::Cause;
use schemars::JsonSchema;
use serde::Serialize;

/// What becomes of a formula's error as the elastic shell deflects, whether or not that shell still describes the part.
///
/// Each ratio is the deflection over the wall thickness, w/h.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[serde(tag = "outcome", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// The error starts within the threshold, and passes it.
    Limit {
        /// The w/h at which the error first passes the threshold.
        deflection_ratio: f64,
    },
    /// The error is past the threshold at the smallest deflection.
    WrongFromTheStart {
        /// For a membrane formula, the w/h beyond which the error stays within the threshold.
        within_from: Option<f64>,
    },
    /// The error stays within the threshold as far as it was examined.
    ValidThroughout {
        /// The largest w/h examined.
        deflection_ratio: f64,
    },
    /// The error stays within the threshold until the part snaps.
    SnapsFirst {
        /// The w/h at which the part snaps.
        deflection_ratio: f64,
    },
    /// The error stays within the threshold until the search for the model's limit (yield, buckling, snap or contact)
    /// fails. Beyond that, the part may buckle or yield unnoticed.
    Undetermined {
        /// The w/h up to which the formula is known to hold.
        deflection_ratio: f64,
        /// Why the search failed.
        reason: String,
    },
    /// The finite elements gave no answer, or no such part can exist.
    NotSolved {
        /// Why there is no solution.
        reason: String,
    },
    /// The method does not apply to this case.
    NotCovered {
        /// Why the method does not apply.
        reason: String,
    },
}

impl Outcome {
    /// Returns the w/h up to which the formula agrees with the elastic shell, or `None` if it was not compared.
    ///
    /// A real part may yield or buckle sooner. [`Validity::holds_to`] takes that into account.
    pub fn reach(&self) -> Option<f64> {
        match *self {
            Self::Limit { deflection_ratio }
            | Self::ValidThroughout { deflection_ratio }
            | Self::Undetermined { deflection_ratio, .. }
            | Self::SnapsFirst { deflection_ratio } => Some(deflection_ratio),
            Self::WrongFromTheStart { .. } => Some(0.0),
            Self::NotSolved { .. } | Self::NotCovered { .. } => None,
        }
    }

    /// Makes an outcome undetermined if it claims anything beyond a failure of the search for the model's limit.
    pub(crate) fn limited_by(self, gap: Option<&SearchFailure>) -> Self {
        let Some(gap) = gap else { return self };
        let (claimed_ratio, known_ratio) = match self {
            Self::WrongFromTheStart { within_from } => (within_from, 0.0),
            _ => (self.reach(), gap.deflection_ratio),
        };
        if claimed_ratio.is_some_and(|ratio| ratio >= gap.deflection_ratio) {
            return Self::Undetermined { deflection_ratio: known_ratio, reason: gap.reason.clone() };
        }
        self
    }
}

/// A failure of the search for the model's limit.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SearchFailure {
    /// The w/h up to which the search is complete.
    pub(crate) deflection_ratio: f64,
    pub(crate) reason: String,
}

/// Where and why the elastic shell stops describing the part.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModelEnd {
    /// What happens to the part, such as yield or buckling.
    pub cause: Cause,
    /// The w/h at which it happens. Zero means that the model describes no loaded state.
    pub deflection_ratio: f64,
}

/// Two errors of opposite sign, each larger than the threshold, whose sum is within it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Cancellation {
    /// The w/h at which the two errors are taken.
    pub deflection_ratio: f64,
    /// The formula's load over the converged load of the equations that it approximates, minus 1.
    pub truncation_error: f64,
    /// The converged load of the formula's equations over the finite-element load, minus 1.
    pub model_error: f64,
}

/// How far a formula holds, for one threshold.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Validity {
    /// The error allowed, as a fraction.
    pub threshold: f64,
    /// What becomes of the error against the elastic shell.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The w/h up to which the formula is within the threshold and the model describes the part. It is absent if the
    /// formula was not compared.
    pub holds_to: Option<f64>,
    /// The model's limit, if it comes before the outcome is decided.
    pub model_ends: Option<ModelEnd>,
    /// The truncation and model errors, if the formula holds only because they cancel.
    pub cancellation: Option<Cancellation>,
}

impl Validity {
    /// Combines an outcome with the model's limit, whichever comes first.
    pub(crate) fn new(threshold: f64, outcome: Outcome, model_end: Option<ModelEnd>) -> Self {
        let comes_first = |end: &ModelEnd| match outcome {
            Outcome::Limit { deflection_ratio } => end.deflection_ratio < deflection_ratio,
            Outcome::WrongFromTheStart { within_from: None } => end.deflection_ratio == 0.0,
            Outcome::SnapsFirst { .. } => end.cause != Cause::Snap,
            Outcome::WrongFromTheStart { .. } | Outcome::ValidThroughout { .. } => true,
            Outcome::Undetermined { .. } | Outcome::NotSolved { .. } | Outcome::NotCovered { .. } => false,
        };
        let model_ends = model_end.filter(comes_first);
        let holds_to = outcome.reach().map(|reach| model_ends.map_or(reach, |end| reach.min(end.deflection_ratio)));
        Self { threshold, outcome, holds_to, model_ends, cancellation: None }
    }

    /// Gives one outcome for every threshold.
    pub(crate) fn for_all(thresholds: &[f64], outcome: &Outcome) -> Vec<Self> {
        thresholds.iter().map(|&threshold| Self::new(threshold, outcome.clone(), None)).collect()
    }

    /// Whether the model describes no loaded state, so that nothing can be said of the formula.
    pub fn is_unjudged(&self) -> bool {
        self.model_ends.is_some_and(|end| end.deflection_ratio == 0.0)
    }

    /// Returns the w/h at which a formula that is wrong at first comes within the threshold, if the model still
    /// describes the part there.
    pub fn holds_from(&self) -> Option<f64> {
        let Outcome::WrongFromTheStart { within_from } = self.outcome else { return None };
        within_from.filter(|from| self.model_ends.is_none_or(|end| *from < end.deflection_ratio))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_range_is_claimed_beyond_a_gap_in_the_search() {
        let gap = SearchFailure { deflection_ratio: 2.0, reason: "a probe fails".into() };
        let yields = Some(ModelEnd { cause: Cause::Yield, deflection_ratio: 4.0 });
        let judged = |outcome: Outcome| Validity::new(0.05, outcome.limited_by(Some(&gap)), yields);

        let cut_short = judged(Outcome::ValidThroughout { deflection_ratio: 10.0 });
        assert_eq!(cut_short.outcome, Outcome::Undetermined { deflection_ratio: 2.0, reason: gap.reason.clone() });
        assert_eq!((cut_short.holds_to, cut_short.model_ends), (Some(2.0), None));

        assert_eq!(judged(Outcome::Limit { deflection_ratio: 1.0 }).outcome, Outcome::Limit { deflection_ratio: 1.0 });
        let membrane = judged(Outcome::WrongFromTheStart { within_from: Some(3.0) });
        assert_eq!((membrane.holds_to, membrane.holds_from()), (Some(0.0), None));
    }
}
