//! The properties of one real membrane, corrugated one way or both, by which the paper's claims are judged.

use crate::framework::context::cannot_compute;
use axishell_analytic::Disc;
use axishell_analytic::anisotropy::Anisotropy;
use axishell_analytic::method::cross_wave_anisotropy;
use axishell_analytic::uvakin::EquivalentPlate;
use axishell_fem::{Cause, solve};
use axishell_input::InputError;
use axishell_model::{Case, PathControl, Segment};
use axishell_verify::compare::ReferenceCurve;
use axishell_verify::numerics::try_bisect;
use std::f64::consts::PI;

/// The relative departure from the initial tangent that ends the linear range.
pub(super) const LINEARITY_TOLERANCE: f64 = 0.01;

/// The values of w/h up to which the linear range is sought, in turn. A short trace is cheap, and often enough.
const SEARCHED_RATIOS: [f64; 2] = [6.0, 24.0];

/// A pressure under which every membrane here is still linear, in MPa.
const SMALL_PRESSURE: f64 = 1e-6;

/// Makes the flat plate with a membrane's radius, thickness and material.
pub(super) fn disc_of(case: &Case) -> Result<Disc, InputError> {
    let [_, rim] = case.meridian.ends();
    Disc::new(rim.r, case.meridian.min_thickness(), case.material.youngs_modulus, case.material.poisson_ratio)
        .map_err(cannot_compute)
}

/// The response of a membrane to a small pressure.
#[derive(Debug, Clone, Copy)]
pub(super) struct LinearResponse {
    /// The pressure over the deflection, in MPa/mm.
    pub(super) stiffness: f64,
    /// The peak von Mises stress over the pressure.
    pub(super) stress_ratio: f64,
    /// The lowest natural frequency in Hz, if the case asks for one.
    pub(super) frequency: Option<f64>,
    /// Whether the wall is too thick for shell theory on its shortest waves.
    pub(super) is_too_thick: bool,
}

impl LinearResponse {
    pub(super) fn of(case: &Case) -> Result<Self, InputError> {
        let mut lightly_loaded = case.clone();
        lightly_loaded.analysis.stop = PathControl::LoadFactors(vec![SMALL_PRESSURE / case.load.pressure]);
        lightly_loaded.analysis.buckling = false;

        let solution = solve(&lightly_loaded);
        if let Some(failure) = solution.failure {
            return Err(cannot_compute(failure));
        }
        let state = &solution.points[0];

        Ok(Self {
            stiffness: SMALL_PRESSURE / state.deflection,
            stress_ratio: state.max_von_mises / SMALL_PRESSURE,
            frequency: state.frequencies.first().map(|mode| mode.hertz),
            is_too_thick: solution.model_limit.is_some_and(|limit| limit.cause == Cause::ThickWall),
        })
    }
}

/// The w/h at which a membrane's characteristic leaves its initial tangent, under the two directions of the pressure.
#[derive(Debug, Clone, Copy)]
pub(super) struct LinearRange {
    pub(super) shorter: f64,
    pub(super) longer: f64,
}

impl LinearRange {
    /// Finds the ranges of a membrane that stays elastic. `None` if either lies beyond the search.
    pub(super) fn of(case: &Case) -> Result<Option<Self>, InputError> {
        let elastic = case.path_to(case.analysis.stop.clone());
        let forward = search_linear_range(&elastic, false)?;
        let reversed = search_linear_range(&elastic, true)?;
        Ok(forward
            .zip(reversed)
            .map(|(forward, reversed)| Self { shorter: forward.min(reversed), longer: forward.max(reversed) }))
    }

    /// Divides each range by the corresponding one of another membrane.
    pub(super) fn relative_to(self, other: Self) -> Self {
        Self { shorter: self.shorter / other.shorter, longer: self.longer / other.longer }
    }
}

fn search_linear_range(case: &Case, is_reversed: bool) -> Result<Option<f64>, InputError> {
    for searched_ratio in SEARCHED_RATIOS {
        let range = ReferenceCurve::trace(case, is_reversed, searched_ratio * case.meridian.min_thickness())
            .and_then(|mut curve| curve.linear_range(LINEARITY_TOLERANCE))
            .map_err(cannot_compute)?;
        if range < 0.99 * searched_ratio {
            return Ok(Some(range));
        }
    }
    Ok(None)
}

/// Evaluates the formula's pressure over deflection at rest, in MPa/mm, for a membrane with cross waves.
///
/// The wavelength of the cross waves grows with r, and is taken at `radius_fraction` of the membrane's radius.
pub(super) fn formula_stiffness(case: &Case, concentric: Anisotropy, radius_fraction: f64) -> Result<f64, InputError> {
    let crosswise = cross_wave_anisotropy(case, radius_fraction).map_err(cannot_compute)?;
    let plate = EquivalentPlate::new(disc_of(case)?, concentric, crosswise).map_err(cannot_compute)?;
    Ok(plate.characteristic().linear)
}

/// Integrates the volume of the wall, ∫h·|x,ᵣ × x,θ| dr dθ, by the midpoint rule.
fn wall_volume(case: &Case) -> f64 {
    const STEPS_ALONG_SEGMENT: u32 = 600;
    const STEPS_ROUND_HALF_WAVE: u32 = 16;
    let midpoints = |count: u32| (0..count).map(move |step| (f64::from(step) + 0.5) / f64::from(count));
    let wave_count = case.cross_waves.map_or(0.0, |waves| waves.count as f64);

    let ring_area = |segment: &Segment, t: f64| {
        let point = segment.at(t);
        let r = point.position.r;
        let meridian_slope = point.tangent.z / point.tangent.r;
        let [amplitude, amplitude_slope, _] = case.cross_waves.map_or([0.0; 3], |waves| waves.amplitude(r, r));

        // The area of the surface over that of its plan: √(1 + z,ᵣ² + (z,θ/r)²).
        let area_ratio = |fraction_of_half_wave: f64| {
            let (sin, cos) = (PI * fraction_of_half_wave).sin_cos();
            (meridian_slope + amplitude_slope * cos).hypot(wave_count * amplitude * sin / r).hypot(1.0)
        };
        let sum_round: f64 = midpoints(STEPS_ROUND_HALF_WAVE).map(area_ratio).sum();
        2.0 * PI * r * point.tangent.r * sum_round / f64::from(STEPS_ALONG_SEGMENT * STEPS_ROUND_HALF_WAVE)
    };
    let segment_area = |segment: &Segment| midpoints(STEPS_ALONG_SEGMENT).map(|t| ring_area(segment, t)).sum::<f64>();

    case.meridian.iter().map(segment_area).sum::<f64>() * case.meridian.min_thickness()
}

/// The volume of metal in an axisymmetric alternative over that in a membrane, when the alternative's wall is made
/// just thick enough to match the membrane.
#[derive(Debug, Clone, Copy)]
pub(super) struct MetalRatio {
    pub(super) at_equal_stiffness: f64,
    pub(super) at_equal_stress: f64,
}

impl MetalRatio {
    /// Compares `alternative` with a membrane whose response is known.
    pub(super) fn of(alternative: &Case, membrane: &Case, response: LinearResponse) -> Result<Self, InputError> {
        let thickened = |doublings: f64| {
            let thicken = |segment: &Segment| Segment {
                thickness: segment.thickness.map(|thickness| thickness * doublings.exp2()),
                ..*segment
            };
            Case {
                meridian: alternative.meridian.map(thicken),
                ..alternative.path_to(alternative.analysis.stop.clone())
            }
        };
        let ratio_when = |is_enough: &dyn Fn(LinearResponse) -> bool| -> Result<f64, InputError> {
            let doublings =
                try_bisect(-4.0, 6.0, 20, |doublings| LinearResponse::of(&thickened(doublings)).map(is_enough))?;
            Ok(wall_volume(&thickened(doublings)) / wall_volume(membrane))
        };

        Ok(Self {
            at_equal_stiffness: ratio_when(&|trial| trial.stiffness > response.stiffness)?,
            at_equal_stress: ratio_when(&|trial| trial.stress_ratio < response.stress_ratio)?,
        })
    }
}
