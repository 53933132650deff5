//! Locating the deflection at which a formula's error first passes a threshold.

use crate::converged::Converged;
use crate::roots::{bisect, relative};
use crate::validity::{Cancellation, ModelEnd, Outcome, SearchGap, Validity};
use axishell_analytic::Cubic;
use axishell_analytic::method::{Curve, Prediction};
use axishell_fem::{Characteristic, End, Failure, ModelLimit, Undetermined};
use axishell_model::Case;

/// Deflections at which the error is first looked at, crowded towards zero.
const SCAN: usize = 120;
/// A formula with less than this share of the true load at the smallest deflection has no bending in it.
const NO_STIFFNESS: f64 = 1e-4;

/// The magnitude of a formula's error against a load. Where the formula has no value, it is infinite.
fn miss(formula: &Curve, deflection: f64, load: f64) -> f64 {
    Some((formula.load(deflection) / load - 1.0).abs()).filter(|error| !error.is_nan()).unwrap_or(f64::INFINITY)
}

/// The finite-element characteristic of a case, against which any number of formulas can be judged.
pub struct Yardstick<'a> {
    characteristic: Characteristic<'a>,
    thickness: f64,
    /// Deflections with the interpolated load factor.
    scan: Vec<[f64; 2]>,
}

impl<'a> Yardstick<'a> {
    /// Traces the case's load, or its reverse, until the start has moved by `travel`.
    pub fn new(case: &'a Case, reversed: bool, travel: f64) -> Result<Self, Failure> {
        let (characteristic, thickness) = (Characteristic::trace(case, reversed, travel)?, case.meridian.thickness());
        let (origin, travel) = (characteristic.origin, characteristic.reach - characteristic.origin);
        // Near a deflection that a preload gives, the error of that deflection itself would swamp the formula's.
        let first = if origin == 0.0 { (1e-4 * thickness / travel.abs()).min(1e-5) } else { 1e-2 };
        let deflections = (0..=SCAN).map(|i| origin + travel * (i as f64 / SCAN as f64).powi(2).max(first));
        let scan = deflections.map(|w| [w, characteristic.estimate(w)]).collect();
        Ok(Self { characteristic, thickness, scan })
    }

    /// A deflection in thicknesses, counted from the state at zero load factor.
    fn ratio(&self, deflection: f64) -> f64 {
        (deflection - self.characteristic.origin).abs() / self.thickness
    }

    /// The deflection that is so many thicknesses along the path.
    pub(crate) fn deflection(&self, ratio: f64) -> f64 {
        self.characteristic.origin
            + (ratio * self.thickness).copysign(self.characteristic.reach - self.characteristic.origin)
    }

    /// How far the path was traced, in thicknesses.
    pub(crate) fn reach(&self) -> f64 {
        self.ratio(self.characteristic.reach)
    }

    /// [deflection, load factor] at shares of the way to where the model, or else the range examined, ends.
    pub(crate) fn within_the_model(&self, shares: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
        let last = self.sound_reach();
        let deflections = shares.map(|share| self.deflection((share * last).max(self.ratio(self.scan[0][0]))));
        deflections.map(|w| [w, self.characteristic.estimate(w)]).collect()
    }

    /// The first deflection examined at which a formula has no value.
    pub(crate) fn not_finite_at(&self, formula: &Curve) -> Option<f64> {
        self.scan.iter().map(|[w, _]| *w).find(|&w| !formula.load(w).is_finite())
    }

    /// The deflection over thickness up to which the shell stays within a bound of its tangent at rest.
    pub fn linear_range(&mut self, bound: f64) -> Result<f64, Failure> {
        let tangent = Curve::Cubic(Cubic::new(self.initial_stiffness(), 0.0, 0.0));
        self.outcome(&tangent, &self.errors(&tangent), bound)?.reach().ok_or(Failure::Idle)
    }

    /// d(load factor)/d(deflection) at rest.
    pub fn initial_stiffness(&self) -> f64 {
        self.scan[0][1] / self.scan[0][0]
    }

    /// Where the model stops describing the part, within the range examined.
    pub fn model_limit(&self) -> Option<ModelLimit> {
        self.characteristic.model_limit
    }

    /// The same in thicknesses.
    pub fn model_end(&self) -> Option<ModelEnd> {
        self.model_limit().map(|limit| ModelEnd {
            cause: limit.cause,
            deflection_ratio: if limit.load_factor == 0.0 { 0.0 } else { self.ratio(limit.deflection) },
        })
    }

    /// Where the search for the model's limit fails, if it does.
    pub(crate) fn undetermined(&self) -> Option<&Undetermined> {
        self.characteristic.undetermined.as_ref()
    }

    /// The failure of the search for the model's limit, with its deflection in thicknesses.
    pub(crate) fn search_gap(&self) -> Option<SearchGap> {
        self.undetermined().map(|gap| SearchGap {
            deflection_ratio: if gap.load_factor == 0.0 { 0.0 } else { self.ratio(gap.deflection) },
            reason: gap.reason.to_string(),
        })
    }

    /// How far, in thicknesses, the model is known to describe the part.
    pub(crate) fn sound_reach(&self) -> f64 {
        let limit = self.model_end().map_or(self.reach(), |end| end.deflection_ratio);
        self.search_gap().map_or(limit, |gap| limit.min(gap.deflection_ratio))
    }

    /// The deflection in thicknesses at which a condition on [deflection, load factor] first fails, if it does after
    /// holding near rest.
    pub(crate) fn where_it_ends(&self, holds: impl Fn(f64, f64) -> bool) -> Option<f64> {
        let past = self.scan.iter().position(|&[w, load]| !holds(w, load)).filter(|past| *past > 0)?;
        let fails = |w: f64| !holds(w, self.characteristic.estimate(w));
        Some(self.ratio(bisect(self.scan[past - 1][0], self.scan[past][0], 24, fails)))
    }

    /// The signed error at the smallest deflection, and that of largest magnitude before the model ends. A formula
    /// whose own domain ends sooner, at `domain_end` thicknesses, is held to no more than that.
    pub(crate) fn signed_errors(&self, formula: &Curve, domain_end: Option<f64>) -> Option<[f64; 2]> {
        let last_ratio =
            Some(self.sound_reach().min(domain_end.unwrap_or(f64::INFINITY))).filter(|ratio| *ratio > 0.0)?;
        let reach = self.deflection(last_ratio);
        let within = self.scan.iter().copied().filter(|[w, _]| self.ratio(*w) < self.ratio(reach));
        let errors =
            within.chain([[reach, self.characteristic.estimate(reach)]]).map(|[w, load]| formula.load(w) / load - 1.0);
        let errors = errors.filter(|error| error.is_finite());

        Some([errors.clone().next()?, errors.max_by(|a, b| a.abs().total_cmp(&b.abs()))?])
    }

    fn errors(&self, formula: &Curve) -> Vec<f64> {
        self.scan.iter().map(|&[w, load]| miss(formula, w, load)).collect()
    }

    /// The largest magnitude of the error over the range examined.
    pub(crate) fn worst_error(&self, formula: &Curve) -> f64 {
        self.errors(formula).into_iter().filter(|error| error.is_finite()).fold(0.0, f64::max)
    }

    /// What becomes of a formula's error, for each threshold.
    pub fn judge(&mut self, prediction: &Prediction, thresholds: &[f64]) -> Vec<Validity> {
        let (formula, end) = (&prediction.curve, self.model_end());
        let (errors, gap) = (self.errors(formula), self.search_gap());
        let judge = |&threshold: &f64| {
            let outcome = self.outcome(formula, &errors, threshold);
            let outcome = outcome.unwrap_or_else(|failure| Outcome::NotSolved { reason: failure.to_string() });
            Validity::new(threshold, outcome.held_to(gap.as_ref()), end)
        };

        let mut verdicts: Vec<Validity> = thresholds.iter().map(judge).collect();
        self.flag_cancellation(prediction, &mut verdicts);
        verdicts
    }

    /// Splits the error in two, near rest, and at the middle and the end of each range that is claimed.
    fn flag_cancellation(&self, prediction: &Prediction, verdicts: &mut [Validity]) {
        let reaches = verdicts.iter().filter_map(|verdict| verdict.holds_to).filter(|reach| *reach > 0.0);
        let mut ratios: Vec<f64> = reaches.flat_map(|reach| [reach / 2.0, reach]).collect();
        ratios.sort_by(f64::total_cmp);
        ratios.dedup();
        let Some(&least) = ratios.first() else { return };
        ratios.insert(0, least / 10.0);

        let deflection = |ratio: f64| self.deflection(ratio);
        let converged =
            Converged::roughly_at(ratios.iter().copied().map(deflection).collect()).load_factors(prediction);
        let split = |(&deflection_ratio, converged): (&f64, Option<f64>)| {
            let w = deflection(deflection_ratio);
            let truncation_error = relative(prediction.curve.load(w), converged?)?;
            let model_error = relative(converged?, self.characteristic.estimate(w))?;
            Some(Cancellation { deflection_ratio, truncation_error, model_error })
        };
        let splits: Vec<Cancellation> = ratios.iter().zip(converged).filter_map(split).collect();

        let lesser = |split: &Cancellation| split.truncation_error.abs().min(split.model_error.abs());
        for verdict in verdicts {
            let claimed = splits.iter().filter(|split| Some(split.deflection_ratio) <= verdict.holds_to);
            verdict.cancellation = claimed
                .filter(|split| lesser(split) > verdict.threshold)
                .max_by(|a, b| lesser(a).total_cmp(&lesser(b)))
                .copied();
        }
    }

    fn outcome(&mut self, formula: &Curve, errors: &[f64], threshold: f64) -> Result<Outcome, Failure> {
        let deflection_ratio = self.reach();
        let is_past = |error: &f64| *error > threshold;
        Ok(match (errors.iter().position(is_past), &self.characteristic.end) {
            (Some(0), _) => {
                let is_membrane = (formula.load(self.scan[0][0]) / self.scan[0][1]).abs() < NO_STIFFNESS;
                let last = errors.iter().rposition(is_past).filter(|&last| last < SCAN && is_membrane);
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
    fn crossing(&mut self, formula: &Curve, threshold: f64, within: usize, past: usize) -> Result<f64, Failure> {
        let root = |curve: &Characteristic<'_>, correction: f64, [within, past]: [usize; 2]| {
            let is_past = |w: f64| miss(formula, w, correction * curve.estimate(w)) > threshold;
            bisect(self.scan[within][0], self.scan[past][0], 24, is_past)
        };
        let widen =
            |from: usize, other: usize| if from > other { (from + 1).min(SCAN) } else { from.saturating_sub(1) };
        let mut w = root(&self.characteristic, 1.0, [within, past]);
        for _ in 0..4 {
            let correction = self.characteristic.load_factor(w)? / self.characteristic.estimate(w);
            let is_past = |i: usize| miss(formula, self.scan[i][0], correction * self.scan[i][1]) > threshold;
            let bracket = [
                if is_past(within) { widen(within, past) } else { within },
                if is_past(past) { past } else { widen(past, within) },
            ];
            let before = std::mem::replace(&mut w, root(&self.characteristic, correction, bracket));
            if (self.ratio(w) / self.ratio(before) - 1.0).abs() < 2e-3 {
                break;
            }
        }
        Ok(self.ratio(w))
    }
}
