//! The finite-element load–deflection curve, and the deflection at which a formula's error passes a threshold.

use super::converged::ConvergedSolutions;
use super::validity::{Cancellation, ModelEnd, Outcome, SearchFailure, Validity};
use crate::numerics::{bisect, by_magnitude, relative_error, sorted_distinct};
use axishell_analytic::Cubic;
use axishell_analytic::method::{Curve, Prediction};
use axishell_fem::{Characteristic, CharacteristicEnd, Failure, ModelLimit, Undetermined};
use axishell_model::Case;

/// The number of intervals in which a formula's error is scanned. They grow quadratically from rest.
const SCAN_INTERVALS: usize = 120;
/// A formula that gives less than this fraction of the true load at the smallest deflection is a membrane formula: it
/// has no bending stiffness.
const MEMBRANE_LOAD_FRACTION: f64 = 1e-4;
/// A limit of validity is refined until it changes by less than this fraction of itself.
const LIMIT_TOLERANCE: f64 = 2e-3;
const BISECTIONS: usize = 24;

/// The finite-element load–deflection curve of a case, against which any number of formulas can be judged.
pub struct ReferenceCurve<'a> {
    characteristic: Characteristic<'a>,
    /// The least wall thickness, in mm.
    thickness: f64,
    /// Points [deflection, interpolated load factor] from near rest to the end of the curve.
    scan: Vec<[f64; 2]>,
}

impl<'a> ReferenceCurve<'a> {
    /// Traces the case's load, or its reverse, until the meridian's start has moved by `travel` mm.
    ///
    /// # Errors
    ///
    /// Fails if the path cannot be started. A failure farther along only shortens the curve.
    pub fn trace(case: &'a Case, is_reversed: bool, travel: f64) -> Result<Self, Failure> {
        let characteristic = Characteristic::trace(case, is_reversed, travel)?;
        let thickness = case.meridian.min_thickness();
        let origin = characteristic.first_deflection;
        let signed_travel = characteristic.last_deflection - origin;

        // Near a deflection that a preload gives, the error of that deflection itself would swamp the formula's.
        let first_fraction = if origin == 0.0 { (1e-4 * thickness / signed_travel.abs()).min(1e-5) } else { 1e-2 };
        let fractions = (0..=SCAN_INTERVALS).map(|i| (i as f64 / SCAN_INTERVALS as f64).powi(2).max(first_fraction));
        let deflections = fractions.map(|fraction| origin + signed_travel * fraction);
        let scan = deflections.map(|w| [w, characteristic.estimate(w)]).collect();
        Ok(Self { characteristic, thickness, scan })
    }

    /// Returns how far a formula holds, for each threshold. A failure of the solver becomes [`Outcome::NotSolved`].
    pub fn validity(&mut self, prediction: &Prediction, thresholds: &[f64]) -> Vec<Validity> {
        let errors = self.error_magnitudes(&prediction.curve);
        let model_end = self.model_end();
        let search_failure = self.search_failure();

        let mut validities = Vec::new();
        for &threshold in thresholds {
            let outcome = self
                .outcome(&prediction.curve, &errors, threshold)
                .unwrap_or_else(|failure| Outcome::NotSolved { reason: failure.to_string() });
            validities.push(Validity::new(threshold, outcome.limited_by(search_failure.as_ref()), model_end));
        }
        self.flag_cancellation(prediction, &mut validities);
        validities
    }

    /// Returns the deflection ratio up to which the curve's tangent at rest gives the load within `threshold`.
    ///
    /// # Errors
    ///
    /// Fails if the solver fails before that is decided.
    pub fn linear_range(&mut self, threshold: f64) -> Result<f64, Failure> {
        let tangent = Curve::Cubic(Cubic::new(self.initial_stiffness(), 0.0, 0.0));
        self.outcome(&tangent, &self.error_magnitudes(&tangent), threshold)?.reach().ok_or(Failure::Idle)
    }

    /// Returns d(load factor)/d(deflection) at rest, in 1/mm, for a case without a preload.
    pub fn initial_stiffness(&self) -> f64 {
        let [deflection, load_factor] = self.scan[0];
        load_factor / deflection
    }

    /// Returns where the model stops describing the part, if that lies on the curve.
    pub fn model_limit(&self) -> Option<ModelLimit> {
        self.characteristic.model_limit
    }

    /// Returns the deflection ratio at which the model stops describing the part, if that lies on the curve.
    pub fn model_end(&self) -> Option<ModelEnd> {
        self.model_limit().map(|limit| ModelEnd {
            cause: limit.cause,
            deflection_ratio: if limit.load_factor == 0.0 { 0.0 } else { self.ratio_at(limit.deflection) },
        })
    }

    /// Returns where the search for the model's limit fails, if it does.
    pub(crate) fn undetermined(&self) -> Option<&Undetermined> {
        self.characteristic.undetermined.as_ref()
    }

    /// Returns the deflection ratio at which the search for the model's limit fails, if it does.
    pub(crate) fn search_failure(&self) -> Option<SearchFailure> {
        self.undetermined().map(|gap| SearchFailure {
            deflection_ratio: if gap.load_factor == 0.0 { 0.0 } else { self.ratio_at(gap.deflection) },
            reason: gap.reason.to_string(),
        })
    }

    /// Converts a deflection ratio to the signed deflection in mm on this curve.
    pub(crate) fn deflection_at(&self, ratio: f64) -> f64 {
        let origin = self.characteristic.first_deflection;
        origin + (ratio * self.thickness).copysign(self.characteristic.last_deflection - origin)
    }

    /// Returns the deflection ratio at the end of the curve.
    pub(crate) fn last_ratio(&self) -> f64 {
        self.ratio_at(self.characteristic.last_deflection)
    }

    /// Returns points [deflection, load factor] at fractions of the range in which the model describes the part.
    pub(crate) fn points_within_model(&self, fractions: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
        let first_ratio = self.ratio_at(self.scan[0][0]);
        let last_ratio = self.last_ratio_within_model();
        let deflections = fractions.map(|fraction| self.deflection_at((fraction * last_ratio).max(first_ratio)));
        deflections.map(|w| [w, self.characteristic.estimate(w)]).collect()
    }

    /// Returns the first scanned deflection at which a formula has no finite value.
    pub(crate) fn first_not_finite(&self, formula: &Curve) -> Option<f64> {
        self.scan.iter().map(|[w, _]| *w).find(|&w| !formula.load_factor(w).is_finite())
    }

    /// Returns the deflection ratio at which a condition on the deflection and the load factor first fails.
    ///
    /// Returns `None` if it holds throughout, or fails from the start.
    pub(crate) fn first_violation(&self, holds: impl Fn(f64, f64) -> bool) -> Option<f64> {
        let past = self.scan.iter().position(|&[w, load_factor]| !holds(w, load_factor)).filter(|past| *past > 0)?;
        let fails = |w: f64| !holds(w, self.characteristic.estimate(w));
        Some(self.ratio_at(bisect(self.scan[past - 1][0], self.scan[past][0], BISECTIONS, fails)))
    }

    /// Returns a formula's signed error at the smallest deflection, and the one of largest magnitude within the model.
    ///
    /// If the formula's stated domain ends sooner, at the deflection ratio `domain_end`, errors beyond it do not count.
    /// Returns `None` if the model ends at rest, or no error is finite.
    pub(crate) fn initial_and_peak_error(&self, formula: &Curve, domain_end: Option<f64>) -> Option<[f64; 2]> {
        let last_ratio = self.last_ratio_within_model().min(domain_end.unwrap_or(f64::INFINITY));
        if last_ratio <= 0.0 {
            return None;
        }
        let last = self.deflection_at(last_ratio);
        let before_last = self.scan.iter().copied().filter(|[w, _]| self.ratio_at(*w) < self.ratio_at(last));
        let points = before_last.chain([[last, self.characteristic.estimate(last)]]);

        let errors = points.filter_map(|[w, load_factor]| relative_error(formula.load_factor(w), load_factor));
        Some([errors.clone().next()?, errors.max_by(by_magnitude)?])
    }

    /// Returns the largest finite magnitude of a formula's error on the whole curve, within the model or not.
    pub(crate) fn worst_error(&self, formula: &Curve) -> f64 {
        self.error_magnitudes(formula).into_iter().filter(|error| error.is_finite()).fold(0.0, f64::max)
    }

    /// Solves for the load factor at a deflection on the curve, to the case's tolerance.
    pub(crate) fn load_factor(&mut self, deflection: f64) -> Result<f64, Failure> {
        self.characteristic.load_factor(deflection)
    }

    /// Converts a deflection in mm on this curve to a deflection ratio.
    pub(crate) fn ratio_at(&self, deflection: f64) -> f64 {
        (deflection - self.characteristic.first_deflection).abs() / self.thickness
    }

    /// The deflection ratio up to which the model is known to describe the part.
    fn last_ratio_within_model(&self) -> f64 {
        let limit = self.model_end().map_or(self.last_ratio(), |end| end.deflection_ratio);
        self.search_failure().map_or(limit, |gap| limit.min(gap.deflection_ratio))
    }

    fn error_magnitudes(&self, formula: &Curve) -> Vec<f64> {
        self.scan.iter().map(|&[w, load_factor]| error_magnitude(formula, w, load_factor)).collect()
    }

    /// Decides what becomes of a formula's error, from its magnitudes `errors` at the scan points.
    fn outcome(&mut self, formula: &Curve, errors: &[f64], threshold: f64) -> Result<Outcome, Failure> {
        let exceeds = |error: &f64| *error > threshold;
        let deflection_ratio = self.last_ratio();

        Ok(match (errors.iter().position(exceeds), &self.characteristic.end) {
            (Some(0), _) => {
                let [first_deflection, first_load] = self.scan[0];
                let is_membrane = (formula.load_factor(first_deflection) / first_load).abs() < MEMBRANE_LOAD_FRACTION;
                let last_outside =
                    errors.iter().rposition(exceeds).filter(|&last| is_membrane && last < SCAN_INTERVALS);
                let within_from = last_outside.map(|last| self.crossing(formula, threshold, last + 1, last));
                Outcome::WrongFromTheStart { within_from: within_from.transpose()? }
            }
            (Some(first), _) => {
                Outcome::Limit { deflection_ratio: self.crossing(formula, threshold, first - 1, first)? }
            }
            (None, CharacteristicEnd::Reached | CharacteristicEnd::TurnsBack) => {
                Outcome::ValidThroughout { deflection_ratio }
            }
            (None, CharacteristicEnd::Snaps) => Outcome::SnapsFirst { deflection_ratio },
            (None, CharacteristicEnd::Failed(failure)) => return Err(failure.clone()),
        })
    }

    /// The deflection ratio at which the error equals the threshold, between the scan points `inside` and `outside`.
    ///
    /// The root is found on the interpolated curve. A full solution there gives a factor that corrects the
    /// interpolation, and the root is found again, until it stops moving.
    fn crossing(&mut self, formula: &Curve, threshold: f64, inside: usize, outside: usize) -> Result<f64, Failure> {
        const MAX_CORRECTIONS: usize = 4;
        let step_away_from = |other: usize, index: usize| {
            if index > other { (index + 1).min(SCAN_INTERVALS) } else { index.saturating_sub(1) }
        };

        let mut root = self.interpolated_crossing(formula, threshold, 1.0, [inside, outside]);
        for _ in 0..MAX_CORRECTIONS {
            let correction = self.characteristic.load_factor(root)? / self.characteristic.estimate(root);

            // The correction may have moved the root out of its interval.
            let exceeds_at = |index: usize| {
                let [w, load_factor] = self.scan[index];
                error_magnitude(formula, w, correction * load_factor) > threshold
            };
            let bracket = [
                if exceeds_at(inside) { step_away_from(outside, inside) } else { inside },
                if exceeds_at(outside) { outside } else { step_away_from(inside, outside) },
            ];

            let previous = root;
            root = self.interpolated_crossing(formula, threshold, correction, bracket);
            if (self.ratio_at(root) / self.ratio_at(previous) - 1.0).abs() < LIMIT_TOLERANCE {
                break;
            }
        }
        Ok(self.ratio_at(root))
    }

    /// The deflection at which the error equals the threshold, against the interpolated load times `correction`.
    fn interpolated_crossing(&self, formula: &Curve, threshold: f64, correction: f64, bracket: [usize; 2]) -> f64 {
        let exceeds = |w: f64| error_magnitude(formula, w, correction * self.characteristic.estimate(w)) > threshold;
        let [inside, outside] = bracket.map(|index| self.scan[index][0]);
        bisect(inside, outside, BISECTIONS, exceeds)
    }

    /// Marks each range in which the formula holds only because its truncation and model errors cancel.
    ///
    /// The two errors are found near rest, and at the middle and the end of each range.
    fn flag_cancellation(&self, prediction: &Prediction, validities: &mut [Validity]) {
        let range_ends = validities.iter().filter_map(|validity| validity.holds_to).filter(|end| *end > 0.0);
        let mut ratios = sorted_distinct(range_ends.flat_map(|end| [end / 2.0, end]));
        let Some(&smallest) = ratios.first() else { return };
        ratios.insert(0, smallest / 10.0);
        let splits = self.split_errors(prediction, &ratios);

        let smaller_part = |split: &Cancellation| split.truncation_error.abs().min(split.model_error.abs());
        for validity in validities {
            validity.cancellation = splits
                .iter()
                .filter(|split| Some(split.deflection_ratio) <= validity.holds_to)
                .filter(|split| smaller_part(split) > validity.threshold)
                .max_by(|a, b| smaller_part(a).total_cmp(&smaller_part(b)))
                .copied();
        }
    }

    /// A formula's truncation and model errors, at each of the deflection ratios where its equations can be solved.
    fn split_errors(&self, prediction: &Prediction, ratios: &[f64]) -> Vec<Cancellation> {
        let deflections = ratios.iter().map(|&ratio| self.deflection_at(ratio)).collect();
        let converged = ConvergedSolutions::coarsely_at(deflections).load_factors(prediction);

        let split = |(&deflection_ratio, converged): (&f64, Option<f64>)| {
            let w = self.deflection_at(deflection_ratio);
            let truncation_error = relative_error(prediction.curve.load_factor(w), converged?)?;
            let model_error = relative_error(converged?, self.characteristic.estimate(w))?;
            Some(Cancellation { deflection_ratio, truncation_error, model_error })
        };
        ratios.iter().zip(converged).filter_map(split).collect()
    }
}

/// The magnitude of a formula's relative error against a load factor. It is infinite where the formula has no value.
fn error_magnitude(formula: &Curve, deflection: f64, load_factor: f64) -> f64 {
    let error = (formula.load_factor(deflection) / load_factor - 1.0).abs();
    if error.is_nan() { f64::INFINITY } else { error }
}
