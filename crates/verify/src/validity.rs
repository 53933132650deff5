//! How far a formula holds: the deflection at which its error first passes a threshold.

use crate::content::{percent, words};
use crate::roots::bisect;
use axishell_analytic::Cubic;
use axishell_fem::{Characteristic, End, Failure};
use axishell_model::Case;
use serde::Serialize;

/// Deflections at which the error is first looked at, crowded towards zero.
const SCAN: usize = 120;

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

    /// The outcome in a few words.
    pub(crate) fn brief(&self) -> String {
        match self {
            Self::Limit { deflection_ratio } => format!("up to w/h = {}", words(*deflection_ratio)),
            Self::WrongFromTheStart { within_from: None } => "wrong from the start".into(),
            Self::WrongFromTheStart { within_from: Some(ratio) } => format!("only beyond w/h = {}", words(*ratio)),
            Self::ValidThroughout { deflection_ratio } => format!("throughout, to w/h = {}", words(*deflection_ratio)),
            Self::SnapsFirst { deflection_ratio } => format!("until it snaps at w/h = {}", words(*deflection_ratio)),
            Self::NotSolved { reason } => format!("not solved: {reason}"),
            Self::NotCovered { reason } => format!("not covered: {reason}"),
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

    /// The outcome as part of a sentence.
    pub(crate) fn clause(&self) -> String {
        match self.outcome {
            Outcome::WrongFromTheStart { within_from: None } => {
                format!("more than {} off from the start", percent(self.threshold))
            }
            Outcome::NotSolved { .. } | Outcome::NotCovered { .. } => self.outcome.brief(),
            _ => format!("within {} {}", percent(self.threshold), self.outcome.brief()),
        }
    }
}

/// The finite-element characteristic of a case, against which any number of formulas can be judged.
pub(crate) struct Yardstick<'a> {
    characteristic: Characteristic<'a>,
    thickness: f64,
    /// Deflections with the interpolated load factor.
    scan: Vec<[f64; 2]>,
}

impl<'a> Yardstick<'a> {
    pub(crate) fn new(case: &'a Case, reversed: bool, travel: f64) -> Result<Self, Failure> {
        let (characteristic, thickness) = (Characteristic::trace(case, reversed, travel)?, case.meridian.thickness());
        let first = (1e-4 * thickness / characteristic.reach.abs()).min(1e-5);
        let deflections = (0..=SCAN).map(|i| characteristic.reach * (i as f64 / SCAN as f64).powi(2).max(first));
        let scan = deflections.map(|w| [w, characteristic.estimate(w)]).collect();
        Ok(Self { characteristic, thickness, scan })
    }

    /// The tangent at rest, as a formula.
    pub(crate) fn initial_tangent(&self) -> Cubic {
        Cubic::new(self.scan[0][1] / self.scan[0][0], 0.0, 0.0)
    }

    fn errors(&self, formula: &Cubic) -> Vec<f64> {
        self.scan.iter().map(|&[w, load]| (formula.load(w) / load - 1.0).abs()).collect()
    }

    /// The largest magnitude of the error over the range examined.
    pub(crate) fn worst_error(&self, formula: &Cubic) -> f64 {
        self.errors(formula).into_iter().fold(0.0, f64::max)
    }

    pub(crate) fn judge(&mut self, formula: &Cubic, thresholds: &[f64]) -> Vec<Validity> {
        let errors = self.errors(formula);
        let judge = |&threshold: &f64| {
            let outcome = self.outcome(formula, &errors, threshold);
            Validity {
                threshold,
                outcome: outcome.unwrap_or_else(|failure| Outcome::NotSolved { reason: failure.to_string() }),
            }
        };
        thresholds.iter().map(judge).collect()
    }

    fn outcome(&mut self, formula: &Cubic, errors: &[f64], threshold: f64) -> Result<Outcome, Failure> {
        let deflection_ratio = self.characteristic.reach.abs() / self.thickness;
        let is_past = |error: &f64| *error > threshold;
        Ok(match (errors.iter().position(is_past), &self.characteristic.end) {
            (Some(0), _) => {
                let last = errors.iter().rposition(is_past).filter(|&last| last < SCAN && formula.linear == 0.0);
                Outcome::WrongFromTheStart {
                    within_from: last.map(|last| self.crossing(formula, threshold, last + 1, last)).transpose()?,
                }
            }
            (Some(first), _) => {
                Outcome::Limit { deflection_ratio: self.crossing(formula, threshold, first - 1, first)? }
            }
            (None, End::Reached | End::TurnsBack) => Outcome::ValidThroughout { deflection_ratio },
            (None, End::Snaps) => Outcome::SnapsFirst { deflection_ratio },
            (None, End::Failed(failure)) => return Err(failure.clone()),
        })
    }

    /// The root between two scan points. It is found on the interpolant, which is then corrected by a
    /// full solution there, until the root stands still.
    fn crossing(&mut self, formula: &Cubic, threshold: f64, within: usize, past: usize) -> Result<f64, Failure> {
        let root = |curve: &Characteristic<'_>, correction: f64, [within, past]: [usize; 2]| {
            let is_past = |w: f64| (formula.load(w) / (correction * curve.estimate(w)) - 1.0).abs() > threshold;
            bisect(self.scan[within][0], self.scan[past][0], 24, is_past)
        };
        let widen =
            |from: usize, other: usize| if from > other { (from + 1).min(SCAN) } else { from.saturating_sub(1) };
        let mut w = root(&self.characteristic, 1.0, [within, past]);
        for _ in 0..4 {
            let correction = self.characteristic.load_factor(w)? / self.characteristic.estimate(w);
            let is_past =
                |i: usize| (formula.load(self.scan[i][0]) / (correction * self.scan[i][1]) - 1.0).abs() > threshold;
            let bracket = [
                if is_past(within) { widen(within, past) } else { within },
                if is_past(past) { past } else { widen(past, within) },
            ];
            let before = std::mem::replace(&mut w, root(&self.characteristic, correction, bracket));
            if (w / before - 1.0).abs() < 2e-3 {
                break;
            }
        }
        Ok(w.abs() / self.thickness)
    }
}
