//! The numbers of the chapter on the formula of Uvakin and Olkova.

use crate::framework::context::{Context, cannot_compute};
use crate::framework::paper::Paper;
use crate::papers::uvakin::membrane::{LINEARITY_TOLERANCE, disc_of};
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::method::{METHODS, smeared_plate_case};
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_analytic::{Disc, InvalidParameter};
use axishell_fem::{Cause, solve};
use axishell_input::{Document, InputError, read_case};
use axishell_model::{Case, PathControl, Source};
use axishell_verify::compare::ReferenceCurve;
use axishell_verify::compare::Validity;
use axishell_verify::compare::{MethodAssessment, assess};
use axishell_verify::numerics::equal_steps;

/// The case of the paper's worked example.
const EXAMPLE_CASE: &str = "uvakin-sine";
/// The depth of the worked example's waves over their wavelength, H/l.
const STEEPNESS: f64 = 0.5;
/// The depth of the worked example's waves over the thickness, H/h.
const DEPTH_RATIO: f64 = 10.0;

/// The case on which the phase of the waves at the clamp is varied.
pub(super) const PHASE_CASE: &str = "uvakin-six-waves";

/// The paper's coefficients, and its formula beside the shell.
pub(crate) struct UvakinPaper {
    pub(super) paper: Paper,
    pub(super) inputs: Vec<Source>,
    pub(super) coefficients: Coefficients,
    /// The name of each profile, with its coefficients by integration. The first is the worked example's sine.
    pub(super) profiles: Vec<(&'static str, Anisotropy)>,
    pub(super) phase_trials: Vec<PhaseTrial>,
    pub(super) linear_ranges: LinearRanges,
    /// The smeared plate of the worked example, with concentric waves alone.
    pub(super) concentric_stiffness: InitialStiffness,
    /// The smeared plate of the worked example, with equal waves both ways.
    pub(super) both_ways_stiffness: InitialStiffness,
}

pub(super) fn compute(context: &Context<'_>) -> Result<UvakinPaper, InputError> {
    let mut inputs = Vec::new();
    let paper = context.read_paper("uvakin-olkova", &mut inputs)?;
    let example_document = context.read_document("cases", EXAMPLE_CASE, &mut inputs)?;
    let phase_document = context.read_document("cases", PHASE_CASE, &mut inputs)?;

    let example = read_case(&example_document)?;
    let disc = disc_of(&example)?;
    let coefficients = Coefficients::compute(disc).map_err(cannot_compute)?;
    let concentric = EquivalentPlate::new(disc, coefficients.elliptic, Anisotropy::FLAT).map_err(cannot_compute)?;
    let both_ways = EquivalentPlate::new(disc, coefficients.elliptic, coefficients.elliptic).map_err(cannot_compute)?;

    Ok(UvakinPaper {
        paper,
        inputs,
        coefficients,
        profiles: integrate_profiles(&example_document)?,
        phase_trials: PhaseTrial::compute_all(&phase_document)?,
        linear_ranges: LinearRanges::compute(&example, &concentric)?,
        concentric_stiffness: InitialStiffness::compute(&example, &concentric)?,
        both_ways_stiffness: InitialStiffness::compute(&example, &both_ways)?,
    })
}

/// The relative errors of the paper's series (19) and (20) against the elliptic integrals, on one sine profile.
#[derive(Debug, Clone, Copy)]
pub(super) struct SeriesError {
    /// The profile's H/l.
    pub(super) steepness: f64,
    pub(super) k1: f64,
    pub(super) k2: f64,
}

impl SeriesError {
    fn at(steepness: f64) -> Result<Self, InvalidParameter> {
        let series = Anisotropy::of_sine_by_series(steepness, DEPTH_RATIO)?;
        let exact = Anisotropy::of_sine(steepness, DEPTH_RATIO)?;
        Ok(Self { steepness, k1: series.k1 / exact.k1 - 1.0, k2: series.k2 / exact.k2 - 1.0 })
    }
}

/// The coefficients that the paper gives in closed form.
pub(super) struct Coefficients {
    /// k₁ and k₂ of the worked example, by elliptic integrals.
    pub(super) elliptic: Anisotropy,
    /// The formula's a and b for a flat plate.
    pub(super) of_flat_plate: [f64; 2],
    /// The errors of the series at H/l = 1.
    pub(super) steepest_series_error: SeriesError,
    /// The errors of the series for H/l up to 1.
    pub(super) series_errors: Vec<SeriesError>,
}

impl Coefficients {
    fn compute(disc: Disc) -> Result<Self, InvalidParameter> {
        Ok(Self {
            elliptic: Anisotropy::of_sine(STEEPNESS, DEPTH_RATIO)?,
            of_flat_plate: EquivalentPlate::new(disc, Anisotropy::FLAT, Anisotropy::FLAT)?.coefficients(),
            steepest_series_error: SeriesError::at(1.0)?,
            series_errors: equal_steps(1.0, 50).into_iter().map(SeriesError::at).collect::<Result<_, _>>()?,
        })
    }
}

/// Integrates k₁ and k₂ over the meridian of the worked example, given each of four profiles in turn.
fn integrate_profiles(example: &Document) -> Result<Vec<(&'static str, Anisotropy)>, InputError> {
    let integrate = |profile: &'static str| {
        let mut document = example.clone();
        document.set("diaphragm.profile", profile);
        let meridian = read_case(&document)?.meridian;
        Ok((profile, Anisotropy::of_profile(&meridian, meridian.min_thickness()).map_err(cannot_compute)?))
    };
    ["sine", "saw-tooth", "trapezoid", "arc"].into_iter().map(integrate).collect()
}

/// The formula beside the shell on about six waves. Its errors of superposition and of smearing can cancel, and the
/// phase of the waves at the clamp upsets that.
pub(super) struct PhaseTrial {
    pub(super) waves: f64,
    pub(super) is_reversed: bool,
    /// The thickness of the wall, in mm.
    pub(super) thickness: f64,
    /// The formula's errors up to w/h = 20.
    pub(super) assessment: MethodAssessment,
}

impl PhaseTrial {
    /// Tries six waves under both directions of the load, and then a quarter of a wave less and more.
    fn compute_all(document: &Document) -> Result<Vec<Self>, InputError> {
        let trials = [(6.0, false), (6.0, true), (5.75, false), (6.25, false)];
        trials.into_iter().map(|(waves, is_reversed)| Self::compute(document, waves, is_reversed)).collect()
    }

    fn compute(document: &Document, waves: f64, is_reversed: bool) -> Result<Self, InputError> {
        let mut document = document.clone();
        document.set("diaphragm.waves", waves);

        let mut case = read_case(&document)?;
        let thickness = case.meridian.min_thickness();
        let last_ratio = if is_reversed { -20.0 } else { 20.0 };
        case.analysis.stop = PathControl::Deflections(equal_steps(last_ratio * thickness, 40));

        let method = METHODS.iter().find(|method| method.id == "uvakin").cloned();
        let assessment = assess(&case, method.as_slice(), &[0.05]).methods.pop();
        let assessment = assessment.ok_or_else(|| cannot_compute("the formula does not cover it"))?;
        Ok(Self { waves, is_reversed, thickness, assessment })
    }

    /// The name of the trial in rows, tables and legends.
    pub(super) fn name(&self) -> String {
        format!("{} waves{}", self.waves, if self.is_reversed { ", reversed" } else { "" })
    }

    /// How far the formula stays within 5%.
    pub(super) fn validity(&self) -> &Validity {
        &self.assessment.validity[0]
    }
}

/// The w/h at which the worked example's concentric membrane leaves its initial tangent, if it stays elastic.
/// They show that a smeared plate is no baseline for the paper's claim of a longer linear range.
pub(super) struct LinearRanges {
    /// The real profile under the forward load.
    pub(super) forward: f64,
    /// The real profile under the reversed load.
    pub(super) reversed: f64,
    /// The smeared plate, which is the same in both directions.
    pub(super) smeared: f64,
    /// What ends the model of the real profile on the path of its case, if anything does.
    pub(super) model_limit: Option<Cause>,
}

impl LinearRanges {
    fn compute(example: &Case, smeared_plate: &EquivalentPlate) -> Result<Self, InputError> {
        let linear_range = |case: &Case, is_reversed: bool| {
            let elastic = case.path_to(case.analysis.stop.clone());
            ReferenceCurve::trace(&elastic, is_reversed, 40.0 * case.meridian.min_thickness())
                .and_then(|mut curve| curve.linear_range(LINEARITY_TOLERANCE))
                .map_err(cannot_compute)
        };
        Ok(Self {
            forward: linear_range(example, false)?,
            reversed: linear_range(example, true)?,
            smeared: linear_range(&smeared_plate_case(example, smeared_plate.wall()), false)?,
            model_limit: solve(example).model_limit.map(|limit| limit.cause),
        })
    }

    /// The three ranges, each with the name of its model.
    pub(super) fn by_model(&self) -> [(&'static str, f64); 3] {
        [
            ("real profile, forward", self.forward),
            ("real profile, reversed", self.reversed),
            ("smeared plate", self.smeared),
        ]
    }
}

/// The pressure over the deflection of a smeared orthotropic plate at rest, in MPa/mm.
#[derive(Debug, Clone, Copy)]
pub(super) struct InitialStiffness {
    /// By the paper's equation (6).
    pub(super) closed_form: f64,
    /// By finite elements with the plate's orthotropic wall.
    pub(super) finite_elements: f64,
}

impl InitialStiffness {
    fn compute(example: &Case, plate: &EquivalentPlate) -> Result<Self, InputError> {
        let smeared = smeared_plate_case(example, plate.wall());
        let curve = ReferenceCurve::trace(&smeared, false, example.meridian.min_thickness()).map_err(cannot_compute)?;
        Ok(Self {
            closed_form: plate.characteristic().linear,
            finite_elements: curve.initial_stiffness() * example.load.pressure,
        })
    }
}
