//! Reading a case in the terms that the formulas use.

use super::NotCovered;
use crate::{Clamp, Disc};
use axishell_model::{Case, Makeup, Segment, Shape, Support};

pub(super) fn need(holds: bool, reason: &str) -> Result<(), NotCovered> {
    if holds { Ok(()) } else { Err(reason.into()) }
}

/// The case's plate, whatever its wall stands for.
pub(super) fn any_disc(case: &Case) -> Result<Disc, NotCovered> {
    let outwards = case.meridian.iter().all(|segment| segment.to.r >= segment.from.r)
        && case.meridian[0].from.r < case.meridian.ends()[1].r;
    need(outwards, "it covers a single plate drawn outwards, and this meridian runs inwards or along the axis")?;
    need(!case.is_preloaded(), "the case has a preload or an initial stress, which the method does not allow for")?;
    need(case.load.rings.is_empty(), "the case has a ring load, which the method does not allow for")?;
    case.load.other_kind().map_or(Ok(()), |load| {
        Err(NotCovered::from(format!("the case has {load}, which the method does not allow for").as_str()))
    })?;
    need(case.makeup == Makeup::Plain, "it needs a wall of one material and one ply")?;
    let thickness = case.meridian.uniform_thickness().ok_or("it needs a uniform thickness")?;
    Ok(Disc::new(case.meridian.ends()[1].r, thickness, case.material.youngs_modulus, case.material.poisson_ratio)?)
}

/// The case's plate, if its wall is an ordinary one.
pub(super) fn disc(case: &Case) -> Result<Disc, NotCovered> {
    need(case.orthotropy.is_none(), "it needs an isotropic wall")?;
    need(case.cross_waves.is_none(), "the case has cross waves, which the method does not allow for")?;
    any_disc(case)
}

pub(super) fn pressure(case: &Case) -> Result<f64, NotCovered> {
    need(case.load.force == 0.0, "it covers pressure alone, and the case has a force").map(|()| case.load.pressure)
}

pub(super) fn clamp(case: &Case) -> Result<Clamp, NotCovered> {
    match case.supports[1] {
        Support::CLAMPED => Ok(Clamp::Fixed),
        Support::SLIDING => Ok(Clamp::Sliding),
        _ => Err("it needs a clamped or sliding outer edge".into()),
    }
}

pub(super) fn fixed_clamp(case: &Case) -> Result<(), NotCovered> {
    need(case.supports[1] == Support::CLAMPED, "it needs an outer edge that is clamped and cannot slide")
}

pub(super) fn solid_centre(case: &Case) -> Result<(), NotCovered> {
    let free = case.supports[0].axial == axishell_model::Restraint::Free;
    need(
        case.meridian.ends()[0].r == 0.0 && free,
        "it needs a plate that reaches the axis, with no hole or rigid centre",
    )
}

pub(super) fn free_hole(case: &Case) -> Result<f64, NotCovered> {
    let inner = case.meridian.ends()[0].r;
    need(inner > 0.0 && case.supports[0] == Support::FREE, "it needs a hole with a free edge").map(|()| inner)
}

/// Whether a height is zero to the rounding of a typed coordinate.
pub(super) fn negligible(height: f64, segment: &Segment) -> bool {
    height.abs() <= 1e-4 * segment.thickness[0]
}

pub(super) fn is_flat(segment: &Segment) -> bool {
    let straight =
        matches!(segment.shape, Shape::Line | Shape::Parabola { rise: 0.0 } | Shape::Sine { amplitude: 0.0, .. });
    straight && negligible(segment.to.z - segment.from.z, segment)
}

/// The meridian without the flat segments that it starts with.
pub(super) fn beyond_flat(segments: &[Segment]) -> &[Segment] {
    &segments[segments.iter().take_while(|segment| is_flat(segment)).count()..]
}
