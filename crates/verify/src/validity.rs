//! How far a formula holds.

use axishell_fem::Cause;
use schemars::JsonSchema;
use serde::Serialize;

/// What becomes of a formula's error as the elastic shell deflects, whether or not that still describes the part.
/// Each ratio is deflection over thickness.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[serde(tag = "outcome", rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Outcome {
    /// It passes the threshold here.
    Limit { deflection_ratio: f64 },
    /// It is past the threshold at the smallest deflection. A membrane formula then comes within it
    /// for good at `within_from`.
    WrongFromTheStart { within_from: Option<f64> },
    /// It stays within the threshold as far as it was examined.
    ValidThroughout { deflection_ratio: f64 },
    /// It stays within the threshold until the part snaps, here.
    SnapsFirst { deflection_ratio: f64 },
    /// It stays within the threshold up to here. Beyond, the search for the model's limit failed, so the part may
    /// buckle or yield unnoticed.
    Undetermined { deflection_ratio: f64, reason: String },
    /// The finite elements gave no answer, or the case is impossible.
    NotSolved { reason: String },
    /// The method does not apply to this case.
    NotCovered { reason: String },
}

impl Outcome {
    /// The deflection over thickness up to which the formula agrees with the elastic shell. To know how far
    /// it holds for the part, use [`Validity::holds_to`].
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
}

/// Where a search for the model's limit fails.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct SearchGap {
    /// The deflection over thickness up to which the search is complete.
    pub(crate) deflection_ratio: f64,
    pub(crate) reason: String,
}

impl Outcome {
    /// This outcome, or an undetermined one if it claims anything beyond a gap in the search for the model's limit.
    pub(crate) fn held_to(self, gap: Option<&SearchGap>) -> Self {
        let claimed = match self {
            Self::WrongFromTheStart { within_from } => within_from,
            _ => self.reach(),
        };
        match gap.filter(|gap| claimed.is_some_and(|ratio| ratio >= gap.deflection_ratio)) {
            Some(SearchGap { deflection_ratio, reason }) => {
                let holds_from_rest = !matches!(self, Self::WrongFromTheStart { .. });
                let deflection_ratio = if holds_from_rest { *deflection_ratio } else { 0.0 };
                Self::Undetermined { deflection_ratio, reason: reason.clone() }
            }
            None => self,
        }
    }
}

/// The model's limit, where it cuts an outcome short.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ModelEnd {
    /// Why the model ends.
    pub cause: Cause,
    /// The deflection over thickness there.
    pub deflection_ratio: f64,
}

/// Two errors of opposite sign, each past the threshold, that leave a formula within it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Cancellation {
    /// The deflection over thickness at which they are taken.
    pub deflection_ratio: f64,
    /// The formula against the converged solution of its own equations.
    pub truncation_error: f64,
    /// That solution against the shell.
    pub model_error: f64,
}

/// The outcome for one threshold.
#[derive(Debug, Clone, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Validity {
    /// The error allowed, as a fraction.
    pub threshold: f64,
    /// What happens.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// The deflection over thickness up to which the formula is within the threshold, and the model describes the part.
    pub holds_to: Option<f64>,
    /// The model's limit, if it comes before the outcome is decided.
    pub model_ends: Option<ModelEnd>,
    /// Set if the formula holds only because its two errors cancel.
    pub cancellation: Option<Cancellation>,
}

impl Validity {
    /// An outcome, held to the model's limit.
    pub(crate) fn new(threshold: f64, outcome: Outcome, end: Option<ModelEnd>) -> Self {
        let comes_first = |end: &ModelEnd| match outcome {
            Outcome::Limit { deflection_ratio } => end.deflection_ratio < deflection_ratio,
            Outcome::WrongFromTheStart { within_from: None } => end.deflection_ratio == 0.0,
            Outcome::SnapsFirst { .. } => end.cause != Cause::Snap,
            Outcome::WrongFromTheStart { .. } | Outcome::ValidThroughout { .. } => true,
            Outcome::Undetermined { .. } | Outcome::NotSolved { .. } | Outcome::NotCovered { .. } => false,
        };
        let model_ends = end.filter(comes_first);
        let holds_to = outcome.reach().map(|reach| model_ends.map_or(reach, |end| reach.min(end.deflection_ratio)));
        Self { threshold, outcome, holds_to, model_ends, cancellation: None }
    }

    /// The same outcome for every threshold.
    pub(crate) fn all(thresholds: &[f64], outcome: &Outcome) -> Vec<Self> {
        thresholds.iter().map(|&threshold| Self::new(threshold, outcome.clone(), None)).collect()
    }

    /// Whether the model describes no loaded state, so that nothing can be said of the formula.
    pub fn is_unjudged(&self) -> bool {
        self.model_ends.is_some_and(|end| end.deflection_ratio == 0.0)
    }

    /// The deflection over thickness at which a formula that is wrong at first comes within the threshold, if the
    /// model still describes the part there.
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
        let gap = SearchGap { deflection_ratio: 2.0, reason: "a probe fails".into() };
        let yields = Some(ModelEnd { cause: Cause::Yield, deflection_ratio: 4.0 });
        let judged = |outcome: Outcome| Validity::new(0.05, outcome.held_to(Some(&gap)), yields);

        let cut_short = judged(Outcome::ValidThroughout { deflection_ratio: 10.0 });
        assert_eq!(cut_short.outcome, Outcome::Undetermined { deflection_ratio: 2.0, reason: gap.reason.clone() });
        assert_eq!((cut_short.holds_to, cut_short.model_ends), (Some(2.0), None));

        assert_eq!(judged(Outcome::Limit { deflection_ratio: 1.0 }).outcome, Outcome::Limit { deflection_ratio: 1.0 });
        let membrane = judged(Outcome::WrongFromTheStart { within_from: Some(3.0) });
        assert_eq!((membrane.holds_to, membrane.holds_from()), (Some(0.0), None));
    }
}
