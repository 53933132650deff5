//! What the published methods require of a case. Each function refuses a case with the reason, as a clause for the user.

use crate::method::NotCovered;
use crate::{Clamp, Disc};
use axishell_model::{Case, Layup, Segment, Shape, Support};

/// Refuses a case for a reason, unless a condition holds.
pub(super) fn require(holds: bool, reason: &str) -> Result<(), NotCovered> {
    if holds { Ok(()) } else { Err(reason.into()) }
}

/// The radius, thickness and material of a single plate, whose wall may be orthotropic or have cross waves.
pub(super) fn disc_of_any_wall(case: &Case) -> Result<Disc, NotCovered> {
    let runs_outwards = case.meridian.iter().all(|segment| segment.to.r >= segment.from.r)
        && case.meridian[0].from.r < case.meridian.ends()[1].r;
    require(
        runs_outwards,
        "it covers a single plate drawn outwards, and this meridian runs inwards or along the axis",
    )?;
    require(!case.is_preloaded(), "the case has a preload or an initial stress, which the method does not allow for")?;
    require(case.load.rings.is_empty(), "the case has a ring load, which the method does not allow for")?;
    if let Some(load) = case.load.special_load_name() {
        return Err(NotCovered::new(format!("the case has {load}, which the method does not allow for"), false));
    }
    require(case.layup == Layup::Homogeneous, "it needs a wall of one material and one ply")?;

    let thickness = case.meridian.uniform_thickness().ok_or("it needs a uniform thickness")?;
    Ok(Disc::new(case.meridian.ends()[1].r, thickness, case.material.youngs_modulus, case.material.poisson_ratio)?)
}

/// The radius, thickness and material of a single axisymmetric plate with an isotropic wall.
pub(super) fn isotropic_disc(case: &Case) -> Result<Disc, NotCovered> {
    require(case.orthotropy.is_none(), "it needs an isotropic wall")?;
    require(case.cross_waves.is_none(), "the case has cross waves, which the method does not allow for")?;
    disc_of_any_wall(case)
}

/// The pressure per load factor, in MPa, of a case that has no force.
pub(super) fn sole_pressure(case: &Case) -> Result<f64, NotCovered> {
    require(case.load.force == 0.0, "it covers pressure alone, and the case has a force").map(|()| case.load.pressure)
}

/// Whether a clamped outer edge can slide radially.
pub(super) fn outer_clamp(case: &Case) -> Result<Clamp, NotCovered> {
    match case.supports[1] {
        Support::CLAMPED => Ok(Clamp::Fixed),
        Support::SLIDING => Ok(Clamp::Sliding),
        _ => Err("it needs a clamped or sliding outer edge".into()),
    }
}

pub(super) fn require_fixed_clamp(case: &Case) -> Result<(), NotCovered> {
    require(case.supports[1] == Support::CLAMPED, "it needs an outer edge that is clamped and cannot slide")
}

pub(super) fn require_solid_centre(case: &Case) -> Result<(), NotCovered> {
    let is_axially_free = case.supports[0].axial == axishell_model::Restraint::Free;
    require(
        case.meridian.ends()[0].r == 0.0 && is_axially_free,
        "it needs a plate that reaches the axis, with no hole or rigid centre",
    )
}

/// The radius, in mm, of a central hole whose edge is free.
pub(super) fn free_hole_radius(case: &Case) -> Result<f64, NotCovered> {
    let inner = case.meridian.ends()[0].r;
    require(inner > 0.0 && case.supports[0] == Support::FREE, "it needs a hole with a free edge").map(|()| inner)
}

/// Whether a height is zero to the rounding of a typed coordinate.
pub(super) fn is_negligible_height(height: f64, segment: &Segment) -> bool {
    height.abs() <= 1e-4 * segment.thickness[0]
}

/// Whether a segment is straight and level.
pub(super) fn is_flat(segment: &Segment) -> bool {
    let straight =
        matches!(segment.shape, Shape::Line | Shape::Parabola { rise: 0.0 } | Shape::Sine { amplitude: 0.0, .. });
    straight && is_negligible_height(segment.to.z - segment.from.z, segment)
}

/// The meridian without the flat segments that it starts with.
pub(super) fn segments_after_flat_centre(segments: &[Segment]) -> &[Segment] {
    &segments[segments.iter().take_while(|segment| is_flat(segment)).count()..]
}
