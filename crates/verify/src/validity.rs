//! How far a formula holds.

use serde::Serialize;

/// What becomes of a formula's error as the part deflects. Each ratio is deflection over thickness.
#[derive(Debug, Clone, PartialEq, Serialize)]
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
    /// The finite elements gave no answer, or the case is impossible.
    NotSolved { reason: String },
    /// The method does not apply to this case.
    NotCovered { reason: String },
}

impl Outcome {
    /// The deflection over thickness up to which the formula is known to hold.
    pub fn reach(&self) -> Option<f64> {
        match *self {
            Self::Limit { deflection_ratio }
            | Self::ValidThroughout { deflection_ratio }
            | Self::SnapsFirst { deflection_ratio } => Some(deflection_ratio),
            Self::WrongFromTheStart { .. } => Some(0.0),
            Self::NotSolved { .. } | Self::NotCovered { .. } => None,
        }
    }
}

/// The outcome for one threshold.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Validity {
    /// The error allowed, as a fraction.
    pub threshold: f64,
    /// What happens.
    #[serde(flatten)]
    pub outcome: Outcome,
}

impl Validity {
    /// The same outcome for every threshold.
    pub(crate) fn all(thresholds: &[f64], outcome: &Outcome) -> Vec<Self> {
        thresholds.iter().map(|&threshold| Self { threshold, outcome: outcome.clone() }).collect()
    }
}
