//! The error of the thin-strip law, on strips without tension.
//!
//! A strip's aspect ratio is its width over its thickness, b/h. Its twist is given per width, as αb in rad, where α is
//! the twist per unit length.

use crate::framework::context::{Context, cannot_compute};
use crate::framework::paper::Paper;
use axishell_analytic::twisted_strip::ThinStrip;
use axishell_input::InputError;
use axishell_model::Source;
use axishell_model::strip::Strip;
use axishell_report::sentence::format_number;
use axishell_verify::compare::strip::{self, StripComparison, StripModels};
use axishell_verify::numerics::{equal_steps, try_bisect};

/// The relative errors of the torque for which ranges of validity are found.
const THRESHOLDS: [f64; 2] = [0.01, 0.05];

/// A twist per width at which the torque is still linear.
const SMALL_TWIST: f64 = 1e-9;

/// The law's coefficients, and its error on strips from thick to thin.
pub(crate) struct TwistedStripPaper {
    pub(super) paper: Paper,
    pub(super) inputs: Vec<Source>,
    /// The pure numbers of the law: those of its torsion, tension and cubic terms, and of the tension that twist
    /// causes.
    pub(super) law_coefficients: [f64; 4],
    pub(super) thickest: LawErrors,
    pub(super) intermediate: Vec<LawErrors>,
    pub(super) thinnest: LawErrors,
    /// Some aspect ratios, each with its torsion constant by the series and by finite elements.
    pub(super) torsion_constants: Vec<(f64, StripComparison)>,
    /// The range of validity for each threshold of error.
    pub(super) safe_ranges: Vec<SafeRange>,
}

impl TwistedStripPaper {
    /// The law's errors on every strip, from the thickest to the thinnest.
    pub(super) fn strips(&self) -> impl Iterator<Item = &LawErrors> {
        std::iter::once(&self.thickest).chain(&self.intermediate).chain([&self.thinnest])
    }
}

pub(super) fn compute(context: &Context<'_>) -> Result<TwistedStripPaper, InputError> {
    let mut inputs = Vec::new();
    let paper = context.read_paper("lin", &mut inputs)?;
    let base = &context.read_strip("strip", &mut inputs)?;

    let errors_at = |aspect_ratio: f64| LawErrors::compute(base, aspect_ratio);
    let torsion_constant = |aspect_ratio: f64| {
        let comparison = strip::compare(&with_aspect_ratio(base, aspect_ratio));
        Ok((aspect_ratio, comparison.ok_or_else(|| meshing_error(aspect_ratio))?))
    };
    let safe_range = |threshold: f64| SafeRange::compute(base, threshold);

    Ok(TwistedStripPaper {
        paper,
        inputs,
        law_coefficients: law_coefficients()?,
        thickest: errors_at(5.0)?,
        intermediate: [10.0, 20.0, 70.0].into_iter().map(errors_at).collect::<Result<_, _>>()?,
        thinnest: errors_at(200.0)?,
        torsion_constants: [1.0, 3.0, 100.0].into_iter().map(torsion_constant).collect::<Result<_, InputError>>()?,
        safe_ranges: THRESHOLDS.into_iter().map(safe_range).collect::<Result<_, _>>()?,
    })
}

/// Reads the pure numbers of the law from a strip whose dimensions and moduli are all 1.
fn law_coefficients() -> Result<[f64; 4], InputError> {
    let unit_strip = ThinStrip::new(1.0, 1.0, 1.0, 1.0).map_err(cannot_compute)?;
    let without_tension = unit_strip.characteristic(0.0);
    let tension_term = unit_strip.characteristic(1.0).linear - without_tension.linear;
    Ok([without_tension.linear, tension_term, without_tension.cubic, unit_strip.tension(0.0, 1.0)])
}

/// Makes a strip with the width, the length and the material of `base`, another thickness, and no tension.
fn with_aspect_ratio(base: &Strip, aspect_ratio: f64) -> Strip {
    Strip { thickness: base.width / aspect_ratio, tension: 0.0, ..base.clone() }
}

fn meshing_error(aspect_ratio: f64) -> InputError {
    cannot_compute(format!("the section of the strip with b/h = {} cannot be meshed", format_number(aspect_ratio)))
}

/// Sets up the law and the finite elements for a strip.
fn models_of(strip: &Strip) -> Result<StripModels<'_>, InputError> {
    StripModels::new(strip).ok_or_else(|| meshing_error(strip.width / strip.thickness))
}

/// The relative error of the law's torque on one strip.
pub(super) struct LawErrors {
    pub(super) aspect_ratio: f64,
    /// Points [αb, signed error] for αb from 0.001 to 1, evenly spaced in its logarithm.
    pub(super) curve: Vec<Option<[f64; 2]>>,
    /// The magnitude of the error while the torque is linear.
    pub(super) at_small_twist: f64,
    /// The magnitude of the error at αb = 1.
    pub(super) at_unit_twist: f64,
    /// The largest magnitude of the error for αb from 0.02 to 1.
    pub(super) largest_at_finite_twist: Option<f64>,
    /// For each threshold of error, the αb up to which the law holds.
    pub(super) twist_limits: [f64; 2],
}

impl LawErrors {
    fn compute(base: &Strip, aspect_ratio: f64) -> Result<Self, InputError> {
        let strip = with_aspect_ratio(base, aspect_ratio);
        let models = models_of(&strip)?;

        let twists = (0..=60).map(|step| 10.0_f64.powf(f64::from(step) / 20.0 - 3.0));
        let point = |twist: f64| Some([twist, models.at(twist * strip.length / strip.width).error?]);
        let finite_twist_errors = equal_steps(1.0, 50).into_iter().map(|twist| models.error_magnitude(twist));

        Ok(Self {
            aspect_ratio,
            curve: twists.map(point).collect(),
            at_small_twist: models.error_magnitude(SMALL_TWIST),
            at_unit_twist: models.error_magnitude(1.0),
            largest_at_finite_twist: finite_twist_errors.max_by(f64::total_cmp),
            twist_limits: THRESHOLDS.map(|threshold| models.validity_limit(threshold)),
        })
    }
}

/// The strips and the twists for which the law's error is within a threshold.
pub(super) struct SafeRange {
    pub(super) threshold: f64,
    /// The b/h above which the law holds at small twist.
    pub(super) least_aspect_ratio: f64,
    /// The αb up to which the law holds on a strip that is 1% thinner than that.
    pub(super) twist_limit: f64,
}

impl SafeRange {
    fn compute(base: &Strip, threshold: f64) -> Result<Self, InputError> {
        let holds_at_small_twist = |log_aspect_ratio: f64| -> Result<bool, InputError> {
            let strip = with_aspect_ratio(base, log_aspect_ratio.exp());
            Ok(models_of(&strip)?.error_magnitude(SMALL_TWIST) <= threshold)
        };
        let least_aspect_ratio = try_bisect(1.0, 6.0, 14, holds_at_small_twist)?.exp();

        let just_thin_enough = with_aspect_ratio(base, 1.01 * least_aspect_ratio);
        Ok(Self { threshold, least_aspect_ratio, twist_limit: models_of(&just_thin_enough)?.validity_limit(threshold) })
    }
}
