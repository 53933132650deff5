//! The methods for corrugated diaphragms, applied to a case.

use super::recognise::{any_disc, beyond_flat, clamp, disc, fixed_clamp, need, negligible, pressure, solid_centre};
use super::{Equations, NotCovered, Prediction};
use crate::andreeva::ConcentricDiaphragm;
use crate::anisotropy::Anisotropy;
use crate::chen::{CorrugatedPlate, Exponent};
use crate::uvakin::EquivalentPlate;
use crate::{Cubic, Disc};
use axishell_model::{Case, Meridian, Orthotropy, Point, Segment, Shape, Support, Theory};
use std::f64::consts::TAU;

/// Amplitude, waves and phase, if the segments are one sine about a level mean plane.
fn level_sine(segments: &[Segment]) -> Option<[f64; 3]> {
    let [segment @ Segment { shape: Shape::Sine { amplitude, waves, phase }, .. }] = segments else { return None };
    let drift = segment.to.z - segment.from.z - amplitude * ((TAU * waves + phase).sin() - phase.sin());
    negligible(drift, segment).then_some([*amplitude, *waves, *phase])
}

/// The case as Chen's plate.
pub fn chen_plate(case: &Case) -> Result<CorrugatedPlate, NotCovered> {
    let (disc, waved) = (disc(case)?, beyond_flat(&case.meridian));
    solid_centre(case)?;
    let sine = if waved.is_empty() { Some([0.0, 1.0, 0.0]) } else { level_sine(waved) };
    let [amplitude, waves, phase] =
        sine.ok_or("it needs one level sine out to the edge, with or without a flat centre")?;
    let centre = waved.first().map_or(0.0, |segment| segment.from.r);
    Ok(CorrugatedPlate::new(disc, clamp(case)?, centre, amplitude, waves, phase)?)
}

fn chen_with(case: &Case, exponent: Exponent) -> Result<Prediction, NotCovered> {
    let plate = chen_plate(case)?;
    let equations = plate.equations(pressure(case)?);
    Ok(Prediction::cubic(equations.second_approximation(plate.beta(exponent)), Equations::Shallow(equations)))
}

pub(super) fn chen(case: &Case) -> Result<Prediction, NotCovered> {
    chen_with(case, Exponent::Rigidities)
}

pub(super) fn chen_very_shallow(case: &Case) -> Result<Prediction, NotCovered> {
    need(!beyond_flat(&case.meridian).is_empty(), "the plate is flat, so both formulas for β give 1")?;
    chen_with(case, Exponent::VeryShallow)
}

/// k₁ and k₂ of the waves. As in handbooks, a flat centre is taken to be corrugated like the rest.
fn corrugation(case: &Case, disc: Disc) -> Result<Anisotropy, NotCovered> {
    let waved = beyond_flat(&case.meridian);
    let Some(profile) = Meridian::new(waved.to_vec()) else { return Ok(Anisotropy::FLAT) };
    let heights: Vec<f64> = profile.outline(2).iter().map(|point| point.z).collect();
    let mut rises: Vec<bool> =
        heights.windows(2).filter(|z| !negligible(z[1] - z[0], &waved[0])).map(|z| z[1] > z[0]).collect();
    rises.dedup();
    let [start, end] = profile.ends();
    if let Some([amplitude, waves, _]) = level_sine(waved).filter(|sine| sine[1] >= 1.0) {
        let depth = 2.0 * amplitude.abs();
        return Ok(Anisotropy::of_sine(depth * waves / (end.r - start.r), depth / disc.thickness)?);
    }
    need(
        rises.len() >= 2 && (rises.len() > 2 || negligible(end.z - start.z, &waved[0])),
        "it needs at least one whole wave",
    )?;
    Ok(Anisotropy::of_profile(waved, disc.thickness)?)
}

/// k₁ₜ and kₜₚ. The paper takes them as constant, but the wavelength of cross waves grows with the radius, so they are
/// those at some share of it. `uvakin` takes 2/3, the mean radius of the disc's area.
pub fn cross_corrugation(case: &Case, share: f64) -> Result<Anisotropy, NotCovered> {
    let Some(waves) = case.cross_waves else { return Ok(Anisotropy::FLAT) };
    let r = share * case.meridian.ends()[1].r;
    let depth = 2.0 * waves.amplitude(r, r)[0].abs();
    Ok(Anisotropy::of_sine(depth * waves.count as f64 / (TAU * r), depth / case.meridian.thickness())?)
}

/// The case with its profile smeared into a flat orthotropic wall, under the shallow theory.
pub fn equivalent_case(case: &Case, wall: Orthotropy) -> Case {
    let [from, to] = case.meridian.ends().map(|end| Point::new(end.r, 0.0));
    let flat = Segment { from, to, shape: Shape::Line, thickness: case.meridian[0].thickness };
    let mut plate = case.with_theory(Theory::Shallow);
    plate.meridian = Meridian::new(vec![flat]).unwrap_or(plate.meridian);
    (plate.orthotropy, plate.cross_waves) = (Some(wall), None);
    plate.analysis.transverse_shear = false;
    plate
}

fn superposition(case: &Case, characteristic: Cubic, wall: Orthotropy) -> Result<Prediction, NotCovered> {
    fixed_clamp(case)?;
    let cubic = characteristic.rescaled(1.0, pressure(case)?.recip());
    Ok(Prediction::cubic(cubic, Equations::Of(Box::new(equivalent_case(case, wall)))))
}

pub(super) fn uvakin(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = any_disc(case)?;
    solid_centre(case)?;
    let plate = match case.orthotropy {
        Some(wall) => {
            need(beyond_flat(&case.meridian).is_empty(), "an orthotropic wall must be flat")?;
            EquivalentPlate::of_wall(disc, wall)?
        }
        None => EquivalentPlate::new(disc, corrugation(case, disc)?, cross_corrugation(case, 2.0 / 3.0)?)?,
    };
    superposition(case, plate.characteristic(), plate.wall())
}

pub(super) fn andreeva(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = disc(case)?;
    need(
        case.supports[0] == Support::RIGID_CENTRE || solid_centre(case).is_ok(),
        "it needs a solid or a rigid centre",
    )?;
    let diaphragm = ConcentricDiaphragm::new(disc, corrugation(case, disc)?, case.meridian.ends()[0].r)?;
    superposition(case, diaphragm.characteristic(), diaphragm.wall())
}
