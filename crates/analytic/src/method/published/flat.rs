//! The classical formulas for flat plates and disc springs, applied to a case.

use super::corrugated::chen_plate;
use super::requirements::{
    free_hole_radius, isotropic_disc, outer_clamp, require, require_solid_centre, segments_after_flat_centre,
    sole_pressure,
};
use crate::linear::{Centre, Rim, plate_deflection};
use crate::method::{Equations, NotCovered, Prediction};
use crate::{Cubic, Disc};
use axishell_model::{Case, Restraint, Shape, Support, Theory};

fn flat_disc(case: &Case) -> Result<Disc, NotCovered> {
    require(segments_after_flat_centre(&case.meridian).is_empty(), "it covers flat plates only")?;
    isotropic_disc(case)
}

pub(in crate::method) fn linear(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = flat_disc(case)?;
    let centre = match case.meridian.ends()[0].r {
        _ if require_solid_centre(case).is_ok() => Centre::Solid,
        radius if case.supports[0] == Support::RIGID_CENTRE => Centre::Rigid(radius),
        _ => Centre::Hole(free_hole_radius(case)?),
    };
    let rim = match case.supports[1] {
        Support::CLAMPED | Support::SLIDING => Rim::Clamped,
        Support::PINNED | Support::ROLLER => Rim::SimplySupported,
        _ => return Err("it needs a clamped or simply supported outer edge".into()),
    };
    let stiffness = plate_deflection(disc, centre, rim, case.load.pressure, case.load.force)?.recip();
    Ok(Prediction::cubic(Cubic::new(stiffness, 0.0, 0.0), Equations::Solved))
}

pub(in crate::method) fn chien(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = flat_disc(case)?;
    let pressure = sole_pressure(case)?;
    let equations = Equations::Shallow(chen_plate(case)?.equations(pressure));
    Ok(Prediction::cubic(
        crate::chien::characteristic(disc, outer_clamp(case)?).rescaled(1.0, pressure.recip()),
        equations,
    ))
}

pub(in crate::method) fn hencky(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = flat_disc(case)?;
    require_solid_centre(case)?;
    let rim = case.supports[1];
    require(rim.radial == Restraint::Held && rim.axial == Restraint::Held, "it needs an outer edge that cannot move")?;
    let cubic = crate::hencky::characteristic(disc).rescaled(1.0, sole_pressure(case)?.recip());
    Ok(Prediction::cubic(cubic, Equations::Solved))
}

pub(in crate::method) fn almen_laszlo(case: &Case) -> Result<Prediction, NotCovered> {
    require(case.meridian.len() == 1 && case.meridian[0].shape == Shape::Line, "it covers a single cone only")?;
    let disc = isotropic_disc(case)?;
    let inner_radius = free_hole_radius(case)?;
    require(case.supports[1] == Support::ROLLER, "it needs an outer edge on a roller")?;
    require(case.load.pressure == 0.0, "it covers a force alone, and the case has a pressure")?;

    let [top, base] = case.meridian.ends();
    let cubic =
        crate::almen_laszlo::characteristic(disc, inner_radius, top.z - base.z)?.rescaled(1.0, case.load.force.recip());
    Ok(Prediction::cubic(cubic, Equations::OfCase(Box::new(case.with_theory(Theory::Shallow)))))
}
