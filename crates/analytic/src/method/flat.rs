//! The yardsticks for flat plates and disc springs, applied to a case.

use super::corrugated::chen_plate;
use super::recognise::{beyond_flat, clamp, disc, free_hole, need, pressure, solid_centre};
use super::{Equations, NotCovered, Prediction};
use crate::linear::{Centre, Rim, plate_deflection};
use crate::{Cubic, Disc};
use axishell_model::{Case, Restraint, Shape, Support, Theory};

fn flat_disc(case: &Case) -> Result<Disc, NotCovered> {
    need(beyond_flat(&case.meridian).is_empty(), "it covers flat plates only")?;
    disc(case)
}

pub(super) fn linear(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = flat_disc(case)?;
    let centre = match case.meridian.ends()[0].r {
        _ if solid_centre(case).is_ok() => Centre::Solid,
        radius if case.supports[0] == Support::RIGID_CENTRE => Centre::Rigid(radius),
        _ => Centre::Hole(free_hole(case)?),
    };
    let rim = match case.supports[1] {
        Support::CLAMPED | Support::SLIDING => Rim::Clamped,
        Support::PINNED | Support::ROLLER => Rim::SimplySupported,
        _ => return Err("it needs a clamped or simply supported outer edge".into()),
    };
    let stiffness = plate_deflection(disc, centre, rim, case.load.pressure, case.load.force)?.recip();
    Ok(Prediction::cubic(Cubic::new(stiffness, 0.0, 0.0), Equations::Solved))
}

pub(super) fn chien(case: &Case) -> Result<Prediction, NotCovered> {
    let (disc, pressure) = (flat_disc(case)?, pressure(case)?);
    let equations = Equations::Shallow(chen_plate(case)?.equations(pressure));
    Ok(Prediction::cubic(crate::chien::characteristic(disc, clamp(case)?).rescaled(1.0, pressure.recip()), equations))
}

pub(super) fn hencky(case: &Case) -> Result<Prediction, NotCovered> {
    let disc = flat_disc(case)?;
    solid_centre(case)?;
    let rim = case.supports[1];
    need(rim.radial == Restraint::Held && rim.axial == Restraint::Held, "it needs an outer edge that cannot move")?;
    let cubic = crate::hencky::characteristic(disc).rescaled(1.0, pressure(case)?.recip());
    Ok(Prediction::cubic(cubic, Equations::Solved))
}

pub(super) fn almen_laszlo(case: &Case) -> Result<Prediction, NotCovered> {
    need(case.meridian.len() == 1 && case.meridian[0].shape == Shape::Line, "it covers a single cone only")?;
    let (disc, inner) = (disc(case)?, free_hole(case)?);
    need(case.supports[1] == Support::ROLLER, "it needs an outer edge on a roller")?;
    need(case.load.pressure == 0.0, "it covers a force alone, and the case has a pressure")?;
    let [top, base] = case.meridian.ends();
    let cubic =
        crate::almen_laszlo::characteristic(disc, inner, top.z - base.z)?.rescaled(1.0, case.load.force.recip());
    Ok(Prediction::cubic(cubic, Equations::Of(Box::new(case.with_theory(Theory::Shallow)))))
}
