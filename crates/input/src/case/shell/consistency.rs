//! The rules that tie a case's supports, loads and analysis together.

use crate::fields::{require, require_at_most};
use crate::{KeyError, limits};
use axishell_model::{Case, HistoryStop, Layup, Loads, PathControl, Restraint, Segment, Theory};
use std::f64::consts::PI;

/// Whether a set of loads has no axial resultant, and so needs no axial support.
fn is_self_equilibrated(case: &Case, loads: &Loads) -> bool {
    let last_joint = case.meridian.len();
    // Pressure acts on the rigid disc of a closed end too, as if the wall ran on to the axis.
    let is_closed =
        |joint: usize| (joint == 0 && case.supports[0].closed) || (joint == last_joint && case.supports[1].closed);
    let area_inside = |joint: usize| if is_closed(joint) { 0.0 } else { PI * case.meridian.joint(joint).r.powi(2) };

    let mut forces: Vec<f64> = loads.rings.iter().map(|ring| ring.force).collect();
    for segment in 0..last_joint {
        let pressure = loads.pressure_on(segment);
        forces.extend([-area_inside(segment) * pressure, area_inside(segment + 1) * pressure]);
    }
    forces.push(loads.force);

    let resultant: f64 = forces.iter().sum();
    let scale: f64 = forces.iter().map(|force| force.abs()).sum();
    loads.acceleration == 0.0 && resultant.abs() <= 1e-9 * scale
}

/// Supplies the axial support that a free-floating part lacks, and the load that a case of frequencies at rest lacks.
///
/// The added support carries no force: it only fixes the datum of the deflection. The added unit pressure is never
/// applied: it only gives the direction in which the path would start.
///
/// # Errors
///
/// Fails if the case really needs the support or the load.
pub(super) fn add_implied_support_and_load(case: &mut Case) -> Result<(), KeyError> {
    let stays_at_rest = case.analysis.frequencies > 0
        && matches!(&case.analysis.stop, PathControl::LoadFactors(factors) if factors.iter().all(|factor| *factor == 0.0));

    if case.supports.iter().all(|support| support.axial == Restraint::Free) {
        require(
            (stays_at_rest || is_self_equilibrated(case, &case.load)) && is_self_equilibrated(case, &case.preload),
            "supports",
            "there is no axial support: nothing stops the loads from sliding the part along its axis",
            "set supports.start or supports.end to clamped, sliding, pinned or roller",
        )?;
        // A closed meridian keeps its one support at the start.
        let datum_end = if case.meridian.is_closed() { 0 } else { 1 };
        case.supports[datum_end].axial = Restraint::Held;
    }

    if case.load.is_zero() {
        require(stays_at_rest, "load", "there is no load", "give load.pressure or load.force a value other than zero")?;
        case.load.pressure = 1.0;
    }
    Ok(())
}

/// Checks the parts of a case against each other.
///
/// `is_buckling_explicit` says that the file sets `analysis.buckling = true`. A search that is only the default is
/// skipped where it is impossible, but an explicit one is then an error.
pub(super) fn check_consistency(case: &Case, is_buckling_explicit: bool) -> Result<(), KeyError> {
    check_path(case)?;
    check_wall(case)?;
    check_plasticity(case, is_buckling_explicit)?;
    check_size(case)?;
    check_modes(case, is_buckling_explicit)
}

/// Checks that the wall has the properties that a temperature or an acceleration needs, and that a smeared wall is
/// plain.
fn check_wall(case: &Case) -> Result<(), KeyError> {
    let is_smeared = case.orthotropy.is_some();
    let require_property = |key: &str, property: &str, is_known: bool| {
        require(is_known, key, &format!("needs the {property} of every material"), &format!("add `{property}`"))?;
        require(!is_smeared, key, "is not supported on a smeared wall", "describe the real profile")
    };

    for (table, loads) in [("load", &case.load), ("preload", &case.preload)] {
        if loads.temperature != 0.0 {
            let is_known = case.all_materials_have(|material| material.thermal_expansion);
            require_property(&format!("{table}.temperature"), "thermal_expansion", is_known)?;
        }
        if loads.acceleration != 0.0 {
            let is_known = case.all_materials_have(|material| material.density);
            require_property(&format!("{table}.acceleration"), "density", is_known)?;
        }
    }

    require(
        !is_smeared || case.layup == Layup::Homogeneous,
        "orthotropy",
        "a smeared wall must be one ply of one material",
        "describe the real profile",
    )
}

/// Refuses, by name, what a plastic wall cannot be combined with, and what only a plastic wall has.
fn check_plasticity(case: &Case, is_buckling_explicit: bool) -> Result<(), KeyError> {
    let analysis = &case.analysis;
    if !case.is_plastic() {
        let asks_for_set = matches!(analysis.stop, PathControl::PermanentSet(_));
        let remedy = "add `plasticity = true`, and the material's yield_strength";
        return require(!asks_for_set, "analysis.permanent_set", "an elastic wall takes no permanent set", remedy);
    }

    let unsupported_features = [
        (case.cross_waves.is_some(), "diaphragm.cross_waves", "cross waves are", "remove them"),
        (case.orthotropy.is_some(), "orthotropy", "a smeared wall is", "describe the real profile"),
        (analysis.frequencies > 0, "analysis.frequencies", "natural frequencies are", "remove the key"),
        (
            is_buckling_explicit,
            "analysis.buckling",
            "the search for buckling beyond first yield is",
            "remove the key, and the search will run up to first yield",
        ),
        (
            analysis.stop == PathControl::TraceToInstability,
            "analysis.trace_to_instability",
            "a trace to the first instability is",
            "use trace_to_limit_point = 1 for the collapse load",
        ),
    ];
    for (is_used, key, feature, remedy) in unsupported_features {
        let problem = format!("{feature} not supported with plasticity");
        require(!is_used, key, &problem, &format!("{remedy}, or set plasticity = false"))?;
    }

    let pieces = case.meridian.iter().map(Segment::quarters).sum::<usize>() * case.layers(0).count();
    let what = "segments and quarter waves, counted once for each layer,";
    require_at_most(pieces as f64, limits::PLASTIC_PIECES as f64, "analysis.plasticity", what)
}

/// Rejects a case that is too large as a whole, although each of its factors is within its own limit.
fn check_size(case: &Case) -> Result<(), KeyError> {
    let states = case.analysis.stop.listed_states().unwrap_or(1);
    let modes = states * case.analysis.frequencies;
    require_at_most(modes as f64, limits::MODES as f64, "analysis.frequencies", "frequencies over all states")?;

    let pieces: usize = case.meridian.iter().map(Segment::quarters).sum();
    let limit_times_pieces = |count: usize, limit: usize, key: &str, what: &str| {
        if count.saturating_mul(pieces) <= limit {
            return Ok(());
        }
        let problem =
            format!("{what} {pieces} segments and quarter waves are too many: the limit is {}", limit / count);
        Err(KeyError::new(key, problem, "model fewer waves or convolutions, or request fewer results"))
    };

    limit_times_pieces(states, limits::STATE_PIECES, "analysis", &format!("{states} states of"))?;
    if case.analysis.frequencies > 0 {
        limit_times_pieces(1, limits::VIBRATING_PIECES, "analysis.frequencies", "frequencies of")?;
    }
    limit_times_pieces(modes, limits::MODE_PIECES, "analysis.frequencies", &format!("{modes} frequencies of"))
}

/// Checks that the buckling and vibration modes that are asked for exist, given the wall and the theory.
fn check_modes(case: &Case, is_buckling_explicit: bool) -> Result<(), KeyError> {
    let analysis = &case.analysis;
    let traces_to_instability = analysis.stop == PathControl::TraceToInstability;

    if case.orthotropy.is_some() {
        let problem =
            "a smeared wall has no twisting stiffness, so its modes with circumferential waves cannot be computed";
        let remedy = "remove it, or describe the real profile";
        require(!is_buckling_explicit, "analysis.buckling", problem, remedy)?;
        require(!(traces_to_instability && analysis.buckling), "analysis.trace_to_instability", problem, remedy)?;
        require(analysis.frequencies == 0, "analysis.frequencies", problem, remedy)?;
    }

    if analysis.theory == Theory::Linear {
        let problem = "the linear theory cannot predict a loss of stability";
        let remedy = "use the finite-rotation or the shallow theory";
        require(!is_buckling_explicit, "analysis.buckling", problem, remedy)?;
        require(!traces_to_instability, "analysis.trace_to_instability", problem, remedy)?;
    }

    require(
        analysis.frequencies == 0 || case.all_materials_have(|material| material.density),
        "analysis.frequencies",
        "frequencies need the material's density",
        "add a density under [material], such as density = \"7850 kg/m3\"",
    )
}

/// Checks that the equilibrium path that is asked for exists, given the supports and the theory.
fn check_path(case: &Case) -> Result<(), KeyError> {
    let is_start_held = case.supports[0].axial == Restraint::Held;
    let deflection_control_key = match &case.analysis.stop {
        PathControl::Deflections(_) => Some("analysis.deflections"),
        PathControl::TraceToDeflection(_) => Some("analysis.trace_to_deflection"),
        PathControl::PermanentSet(_) => Some("analysis.permanent_set"),
        PathControl::History(stops) => {
            stops.iter().any(|stop| matches!(stop, HistoryStop::Deflection(_))).then_some("analysis.history")
        }
        PathControl::LoadFactors(_) | PathControl::TraceToLimitPoint(_) | PathControl::TraceToInstability => None,
    };
    require(
        !(is_start_held && deflection_control_key.is_some()),
        deflection_control_key.unwrap_or_default(),
        "the deflection is unreachable: it is measured at the meridian's start, which is held axially",
        "draw the meridian from the point that moves, or use analysis.load_factors",
    )?;
    require(
        !(is_start_held && case.load.force != 0.0),
        "load.force",
        "the force acts on the meridian's start, which is held axially",
        "draw the meridian from the loaded edge, or place the force with [[load.ring]]",
    )?;
    require(
        is_start_held || case.preload.deflection == 0.0,
        "preload.deflection",
        "a deflection can be imposed only if the meridian's start is held axially",
        "set supports.start = \"clamped\", or preload with a force",
    )?;

    let is_linear = case.analysis.theory == Theory::Linear;
    require(
        !(is_linear && case.has_initial_stress()),
        "analysis.theory",
        "the linear theory ignores an initial tension",
        "use the finite-rotation or the shallow theory",
    )?;
    require(
        !(is_linear && matches!(case.analysis.stop, PathControl::TraceToLimitPoint(_))),
        "analysis.trace_to_limit_point",
        "the linear theory has no limit points",
        "use the finite-rotation or the shallow theory",
    )?;

    let ends = case.meridian.ends();
    let is_held_on_axis = (0..2).any(|end| ends[end].r == 0.0 && case.supports[end].axial == Restraint::Held);
    let has_point_reaction =
        is_held_on_axis && !(is_self_equilibrated(case, &case.load) && is_self_equilibrated(case, &case.preload));
    let has_point_force = ends[0].r == 0.0 && (case.load.force != 0.0 || case.preload.force != 0.0);
    require(
        !((has_point_force || has_point_reaction) && case.analysis.transverse_shear),
        "analysis.transverse_shear",
        "with transverse shear, a force at a point gives an infinite deflection",
        "switch transverse shear off, or apply the force through a small rigid centre",
    )
}
