//! The rules that tie a case's supports, loads and analysis together.

use super::quantity::{at_most, require};
use crate::{Fault, limits};
use axishell_model::{Case, Loads, Makeup, Restraint, Segment, Stop, Theory};
use std::f64::consts::PI;

/// Whether loads have no axial resultant, so that they need no support.
fn is_balanced(case: &Case, loads: &Loads) -> bool {
    let radius = |end: usize| if case.supports[end].closed { 0.0 } else { case.meridian.ends()[end].r };
    let last = case.meridian.len();
    let area = |joint: usize| match joint {
        0 => PI * radius(0).powi(2),
        _ if joint == last => PI * radius(1).powi(2),
        _ => PI * case.meridian.joint(joint).r.powi(2),
    };
    let thrusts = (0..last).flat_map(|index| [-area(index), area(index + 1)].map(|own| own * loads.pressure_on(index)));
    let forces: Vec<f64> = loads.rings.iter().map(|ring| ring.force).chain(thrusts).chain([loads.force]).collect();
    loads.acceleration == 0.0
        && forces.iter().sum::<f64>().abs() <= 1e-9 * forces.iter().map(|force| force.abs()).sum::<f64>()
}

/// Supplies what a part may lack that floats, or that only vibrates. Its end becomes the datum of its
/// deflection, where no force acts, and a unit pressure gives the direction in which its path would start.
pub(super) fn complete(case: &mut Case) -> Result<(), Fault> {
    let stays_at_rest = case.analysis.frequencies > 0
        && matches!(&case.analysis.stop, Stop::LoadFactors(factors) if factors.iter().all(|factor| *factor == 0.0));

    if case.supports.iter().all(|support| support.axial == Restraint::Free) {
        require(
            (stays_at_rest || is_balanced(case, &case.load)) && is_balanced(case, &case.preload),
            "supports",
            "there is no axial support: nothing stops the loads from sliding the part along its axis",
            "set supports.start or supports.end to clamped, sliding, pinned or roller",
        )?;
        case.supports[usize::from(!case.meridian.is_closed())].axial = Restraint::Held;
    }
    if case.load.is_zero() {
        require(stays_at_rest, "load", "there is no load", "give load.pressure or load.force a value other than zero")?;
        case.load.pressure = 1.0;
    }
    Ok(())
}

/// `insists_on_buckling` if the file asks for the search in so many words.
pub(super) fn check(case: &Case, insists_on_buckling: bool) -> Result<(), Fault> {
    check_path(case)?;
    check_properties(case)?;
    check_size(case)?;
    check_modes(case, insists_on_buckling)
}

/// What a temperature and an acceleration need of the wall.
fn check_properties(case: &Case) -> Result<(), Fault> {
    for (table, loads) in [("load", &case.load), ("preload", &case.preload)] {
        let needs = [
            ("temperature", loads.temperature, "thermal_expansion", case.knows(|material| material.thermal_expansion)),
            ("acceleration", loads.acceleration, "density", case.knows(|material| material.density)),
        ];
        for (name, _, property, is_known) in needs.into_iter().filter(|need| need.1 != 0.0) {
            let key = format!("{table}.{name}");
            require(is_known, &key, &format!("needs the {property} of every material"), &format!("add `{property}`"))?;
            require(
                case.orthotropy.is_none(),
                &key,
                "is not supported on a smeared wall",
                "describe the real profile",
            )?;
        }
    }
    require(
        case.orthotropy.is_none() || case.makeup == Makeup::Plain,
        "orthotropy",
        "a smeared wall has one ply of one material",
        "describe the real profile",
    )
}

/// Refuses a combination that is too large, though each of its factors is within its own limit.
fn check_size(case: &Case) -> Result<(), Fault> {
    let (frequencies, key) = (case.analysis.frequencies, "analysis.frequencies");
    let states =
        if let Stop::Deflections(values) | Stop::LoadFactors(values) = &case.analysis.stop { values.len() } else { 1 };
    at_most((states * frequencies) as f64, limits::MODES as f64, key, "frequencies in all")?;

    let pieces: usize = case.meridian.iter().map(Segment::quarters).sum();
    let products = [
        (states, limits::STATE_PIECES, "analysis", format!("{states} states of")),
        (frequencies.min(1), limits::VIBRATING_PIECES, key, "frequencies of".into()),
        (states * frequencies, limits::MODE_PIECES, key, format!("{} frequencies of", states * frequencies)),
    ];
    match products.into_iter().find(|(count, limit, ..)| count.saturating_mul(pieces) > *limit) {
        Some((count, limit, key, what)) => Err(Fault::new(
            key,
            format!("{what} {pieces} segments and quarter waves are too many: the limit is {} of those", limit / count),
            "model fewer waves or convolutions, or ask for less",
        )),
        None => Ok(()),
    }
}

fn check_modes(case: &Case, insists_on_buckling: bool) -> Result<(), Fault> {
    let (analysis, smeared) =
        (&case.analysis, "a smeared wall has no stiffness in twisting, so it has no modes with waves");
    let asks = [
        (insists_on_buckling, "analysis.buckling"),
        (analysis.stop == Stop::TraceToInstability && analysis.buckling, "analysis.trace_to_instability"),
        (analysis.frequencies > 0, "analysis.frequencies"),
    ];
    for (is_asked, key) in asks {
        require(!is_asked || case.orthotropy.is_none(), key, smeared, "remove it, or describe the real profile")?;
    }

    let unstable = [asks[0], (analysis.stop == Stop::TraceToInstability, asks[1].1)];
    for (is_asked, key) in unstable {
        let remedy = "use the finite-rotation or the shallow theory";
        require(
            !is_asked || analysis.theory != Theory::Linear,
            key,
            "the linear theory never loses stability",
            remedy,
        )?;
    }
    require(
        analysis.frequencies == 0 || case.knows(|material| material.density),
        "analysis.frequencies",
        "frequencies need the material's density",
        "add density = \"7850 kg/m3\" or the like under [material]",
    )
}

fn check_path(case: &Case) -> Result<(), Fault> {
    let start_held = case.supports[0].axial == Restraint::Held;
    let by_deflection = match case.analysis.stop {
        Stop::Deflections(_) => Some("analysis.deflections"),
        Stop::TraceToDeflection(_) => Some("analysis.trace_to_deflection"),
        Stop::LoadFactors(_) | Stop::TraceToLimitPoint(_) | Stop::TraceToInstability => None,
    };
    require(
        !(start_held && by_deflection.is_some()),
        by_deflection.unwrap_or_default(),
        "the deflection is unreachable: it is measured at the meridian's start, which is held axially",
        "draw the meridian from the point that moves, or use analysis.load_factors",
    )?;
    require(
        !(start_held && case.load.force != 0.0),
        "load.force",
        "the force acts on the meridian's start, which is held axially",
        "draw the meridian from the loaded edge, or place the force with [[load.ring]]",
    )?;
    require(
        start_held || case.preload.deflection == 0.0,
        "preload.deflection",
        "a deflection can be imposed only on a start that is held axially",
        "set supports.start = \"clamped\", or preload with a force",
    )?;
    let linear = case.analysis.theory == Theory::Linear;
    require(
        !(linear && case.has_initial_stress()),
        "analysis.theory",
        "the linear theory cannot feel an initial tension",
        "use the finite-rotation or the shallow theory",
    )?;
    require(
        !(linear && matches!(case.analysis.stop, Stop::TraceToLimitPoint(_))),
        "analysis.trace_to_limit_point",
        "the linear theory has no limit points",
        "use the finite-rotation or the shallow theory",
    )?;
    let stands_on_a_point = (0..2)
        .any(|end| case.meridian.ends()[end].r == 0.0 && case.supports[end].axial == Restraint::Held)
        && !(is_balanced(case, &case.load) && is_balanced(case, &case.preload));
    let on_axis = case.meridian.ends()[0].r == 0.0 && (case.load.force != 0.0 || case.preload.force != 0.0);
    require(
        !((on_axis || stands_on_a_point) && case.analysis.transverse_shear),
        "analysis.transverse_shear",
        "with transverse shear, a force at a point gives an infinite deflection",
        "switch transverse shear off, or apply the force through a small rigid centre",
    )
}
