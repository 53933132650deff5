//! The methods for corrugated diaphragms, applied to a case.

use super::requirements::{
    disc_of_any_wall, is_negligible_height, isotropic_disc, outer_clamp, require, require_fixed_clamp,
    require_solid_centre, segments_after_flat_centre, sole_pressure,
};
use crate::andreeva::ConcentricDiaphragm;
use crate::anisotropy::Anisotropy;
use crate::chen::{CorrugatedPlate, Exponent};
use crate::method::{Equations, NotCovered, Prediction};
use crate::uvakin::EquivalentPlate;
use crate::{Cubic, Disc};
use axishell_model::{Case, Meridian, Orthotropy, Point, Segment, Shape, Support, Theory};
use std::f64::consts::TAU;

/// A sine profile, z = amplitude·sin(2π·waves·t + phase), where t runs from 0 to 1 along the radius.
struct SineProfile {
    amplitude: f64,
    waves: f64,
    phase: f64,
}

impl SineProfile {
    const FLAT: Self = Self { amplitude: 0.0, waves: 1.0, phase: 0.0 };

    /// Recognises segments that are one sine about a level mean plane.
    fn recognise(segments: &[Segment]) -> Option<Self> {
        let [segment] = segments else { return None };
        let Shape::Sine { amplitude, waves, phase } = segment.shape else { return None };
        let mean_plane_rise = segment.to.z - segment.from.z - amplitude * ((TAU * waves + phase).sin() - phase.sin());
        is_negligible_height(mean_plane_rise, segment).then_some(Self { amplitude, waves, phase })
    }
}

/// Describes a case as Chen's corrugated plate.
///
/// # Errors
///
/// Fails unless the case is a clamped plate that reaches the axis, and is flat or has one level sine out to its edge.
pub fn chen_plate(case: &Case) -> Result<CorrugatedPlate, NotCovered> {
    let disc = isotropic_disc(case)?;
    require_solid_centre(case)?;

    let waved = segments_after_flat_centre(&case.meridian);
    let sine = if waved.is_empty() { Some(SineProfile::FLAT) } else { SineProfile::recognise(waved) };
    let sine = sine.ok_or("it needs one level sine out to the edge, with or without a flat centre")?;
    let centre_radius = waved.first().map_or(0.0, |segment| segment.from.r);
    Ok(CorrugatedPlate::new(disc, outer_clamp(case)?, centre_radius, sine.amplitude, sine.waves, sine.phase)?)
}

fn chen_with(case: &Case, exponent: Exponent) -> Result<Prediction, NotCovered> {
    let plate = chen_plate(case)?;
    let equations = plate.equations(sole_pressure(case)?);
    Ok(Prediction::cubic(equations.second_approximation(plate.beta(exponent)), Equations::Shallow(equations)))
}

pub(in crate::method) fn chen(case: &Case) -> Result<Prediction, NotCovered> {
    chen_with(case, Exponent::Rigidities)
}

pub(in crate::method) fn chen_very_shallow(case: &Case) -> Result<Prediction, NotCovered> {
    require(
        !segments_after_flat_centre(&case.meridian).is_empty(),
        "the plate is flat, so both formulas for β give 1",
    )?;
    chen_with(case, Exponent::VeryShallow)
}

/// The anisotropy coefficients k₁ and k₂ of the concentric waves. As in handbooks, a flat centre is taken to be
/// corrugated like the rest.
fn concentric_anisotropy(case: &Case, disc: Disc) -> Result<Anisotropy, NotCovered> {
    let waved = segments_after_flat_centre(&case.meridian);
    let Some(profile) = Meridian::new(waved.to_vec()) else { return Ok(Anisotropy::FLAT) };
    let [start, end] = profile.ends();

    if let Some(sine) = SineProfile::recognise(waved).filter(|sine| sine.waves >= 1.0) {
        let depth = 2.0 * sine.amplitude.abs();
        return Ok(Anisotropy::of_sine(depth * sine.waves / (end.r - start.r), depth / disc.thickness)?);
    }

    let flanks = count_flanks(&profile);
    let ends_level = is_negligible_height(end.z - start.z, &waved[0]);
    require(flanks > 2 || (flanks == 2 && ends_level), "it needs at least one whole wave")?;
    Ok(Anisotropy::of_profile(waved, disc.thickness)?)
}

/// Counts the stretches over which a profile only rises or only falls.
fn count_flanks(profile: &Meridian) -> usize {
    let outline = profile.outline(2);
    let rises = outline.windows(2).map(|pair| pair[1].z - pair[0].z);
    let sloped = rises.filter(|rise| !is_negligible_height(*rise, &profile[0]));

    let mut is_rising: Vec<bool> = sloped.map(|rise| rise > 0.0).collect();
    is_rising.dedup();
    is_rising.len()
}

/// Computes the anisotropy coefficients k₁ₜ and kₜₚ of the cross waves, at a share of the outer radius.
///
/// Uvakin and Olkova take them as constant, but the wavelength of cross waves grows with the radius. The method `uvakin`
/// takes a share of 2/3, the mean radius of the disc's area.
///
/// # Errors
///
/// Fails if the waves' depth or length is out of the range of the coefficients.
pub fn cross_wave_anisotropy(case: &Case, share: f64) -> Result<Anisotropy, NotCovered> {
    let Some(waves) = case.cross_waves else { return Ok(Anisotropy::FLAT) };
    let r = share * case.meridian.ends()[1].r;
    let depth = 2.0 * waves.amplitude(r, r)[0].abs();
    Ok(Anisotropy::of_sine(depth * waves.count as f64 / (TAU * r), depth / case.meridian.min_thickness())?)
}

/// Returns a case with its profile smeared into a flat orthotropic wall, under the shallow theory.
pub fn smeared_plate_case(case: &Case, wall: Orthotropy) -> Case {
    let [from, to] = case.meridian.ends().map(|end| Point::new(end.r, 0.0));
    let flat = Segment { from, to, shape: Shape::Line, thickness: case.meridian[0].thickness };
    let mut plate = case.with_theory(Theory::Shallow);
    plate.meridian = Meridian::new(vec![flat]).unwrap_or(plate.meridian);
    plate.orthotropy = Some(wall);
    plate.cross_waves = None;
    plate.analysis.transverse_shear = false;
    plate
}

/// The prediction of a method that adds the bending and the membrane load of a smeared plate.
fn superposition(case: &Case, characteristic: Cubic, wall: Orthotropy) -> Result<Prediction, NotCovered> {
    require_fixed_clamp(case)?;
    let cubic = characteristic.rescaled(1.0, sole_pressure(case)?.recip());
    Ok(Prediction::cubic(cubic, Equations::OfCase(Box::new(smeared_plate_case(case, wall)))))
}

pub(in crate::method) fn uvakin(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = disc_of_any_wall(case)?;
    require_solid_centre(case)?;
    let plate = match case.orthotropy {
        Some(wall) => {
            require(segments_after_flat_centre(&case.meridian).is_empty(), "an orthotropic wall must be flat")?;
            EquivalentPlate::of_wall(disc, wall)?
        }
        None => {
            EquivalentPlate::new(disc, concentric_anisotropy(case, disc)?, cross_wave_anisotropy(case, 2.0 / 3.0)?)?
        }
    };
    superposition(case, plate.characteristic(), plate.wall())
}

pub(in crate::method) fn andreeva(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = isotropic_disc(case)?;
    require(
        case.supports[0] == Support::RIGID_CENTRE || require_solid_centre(case).is_ok(),
        "it needs a solid or a rigid centre",
    )?;
    let diaphragm = ConcentricDiaphragm::new(disc, concentric_anisotropy(case, disc)?, case.meridian.ends()[0].r)?;
    superposition(case, diaphragm.characteristic(), diaphragm.wall())
}
