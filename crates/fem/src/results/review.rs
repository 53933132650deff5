//! The warnings that a solution calls for.

use super::{Cause, LARGE_STRAIN, PathPoint, Solution, Warning, WarningKind, too_thick};
use axishell_model::{Case, ModeSupport, Point, Restraint, Stop, Theory, first_crossing, significant};

fn show(value: f64) -> String {
    significant(value, 4)
}

fn place(point: Point) -> String {
    format!("r = {} mm, z = {} mm", show(point.r), show(point.z))
}

fn load(case: &Case, load_factor: f64) -> String {
    let parts = [("pressure", case.load.pressure, "MPa"), ("force", case.load.force, "N")];
    let acting = parts.iter().filter(|part| part.1 != 0.0);
    let loads: String =
        acting.map(|(name, value, unit)| format!(", {name} {} {unit}", significant(value * load_factor, 6))).collect();
    format!("load factor {}{loads}", significant(load_factor, 6))
}

/// All the warnings that a solution calls for.
pub(crate) fn review(case: &Case, solution: &Solution) -> Vec<Warning> {
    let states: Vec<&PathPoint> = solution.preloaded.iter().chain(&solution.points).collect();
    let findings = [
        (WarningKind::Input, reversed_load(case, solution, &states)),
        (WarningKind::Input, massless_centre(case)),
        (WarningKind::Buckling, buckling(case, solution)),
        (WarningKind::Snap, snap(case, solution)),
        (WarningKind::Bifurcation, bifurcation(case, solution)),
        (WarningKind::Yield, yielding(case, &states)),
        (WarningKind::LargeStrain, large_strain(case, &states)),
        (WarningKind::Accuracy, rough_limit_point(case, solution)),
        (WarningKind::Accuracy, rough_buckling(case, solution)),
        (WarningKind::Accuracy, rough_frequency(case, &states)),
        (WarningKind::ThickWall, thick_wall(case).or_else(|| thick_cross_waves(solution))),
        (WarningKind::SelfIntersection, self_intersection(case, &states)),
        (WarningKind::HoopCompression, hoop_compression(case, &states)),
        (WarningKind::PointForce, point_force(case, &states)),
    ];

    let doubts = case.warnings.iter().map(|message| (WarningKind::Input, Some(message.clone())));
    doubts.chain(findings).filter_map(|(kind, message)| Some(Warning { kind, message: message? })).collect()
}

fn reversed_load(case: &Case, solution: &Solution, states: &[&PathPoint]) -> Option<String> {
    let is_unasked = solution.limit_points.is_empty() && !matches!(case.analysis.stop, Stop::LoadFactors(_));
    let point = states.iter().find(|point| is_unasked && point.load_factor < 0.0)?;
    Some(format!("a deflection of {} mm needs the load reversed: its load factor is negative", show(point.deflection)))
}

fn massless_centre(case: &Case) -> Option<String> {
    (case.analysis.frequencies > 0 && case.mode_supports.contains(&ModeSupport::RigidBody { mass: None })).then(|| {
        "the rigid centre is taken to have no mass, which raises the frequencies; give supports.rigid_mass".into()
    })
}

fn buckling(case: &Case, solution: &Solution) -> Option<String> {
    let buckling = solution.buckling.as_ref().filter(|_| case.analysis.stop != Stop::TraceToInstability)?;
    let place = if buckling.preload.is_some() {
        "under its preload".into()
    } else {
        format!("at {}", load(case, buckling.load_factor))
    };
    Some(format!("the part buckles in harmonic {} {place}; it does not take the states beyond", buckling.harmonic))
}

fn snap(case: &Case, solution: &Solution) -> Option<String> {
    let limit = solution.limit_points.first().filter(|_| !case.analysis.stop.is_trace())?;
    let subject = if limit.buckled { "the axisymmetric path" } else { "the part" };
    Some(format!("{subject} snaps at {}; later points lie beyond that limit point", load(case, limit.load_factor)))
}

fn bifurcation(case: &Case, solution: &Solution) -> Option<String> {
    Some(format!("an axisymmetric bifurcation lies at {}", load(case, solution.bifurcations.first()?.load_factor)))
}

fn yielding(case: &Case, states: &[&PathPoint]) -> Option<String> {
    let strength = case.material.yield_strength?;
    let point = states.iter().find(|point| point.max_von_mises > strength)?;
    let (stress, load) = (show(point.max_von_mises), load(case, point.load_factor));
    Some(format!("the stress, {stress} MPa at {load}, exceeds the yield strength"))
}

fn large_strain(case: &Case, states: &[&PathPoint]) -> Option<String> {
    let point = states.iter().find(|point| point.max_strain > LARGE_STRAIN)?;
    let (strain, load) = (show(100.0 * point.max_strain), load(case, point.load_factor));
    Some(format!("the strain, {strain}% at {load}, is large for a linear elastic law"))
}

fn rough_limit_point(case: &Case, solution: &Solution) -> Option<String> {
    let point = solution.limit_points.iter().find(|point| point.estimated_error > case.analysis.tolerance)?;
    let load = load(case, point.load_factor);
    Some(format!("the limit point at {load} is too ill-conditioned to be located to the tolerance"))
}

fn rough_buckling(case: &Case, solution: &Solution) -> Option<String> {
    let error = solution.buckling.as_ref()?.estimated_error;
    (error > case.analysis.tolerance)
        .then(|| format!("the buckling load is located only to {error:.0e}, not to the tolerance"))
}

fn rough_frequency(case: &Case, states: &[&PathPoint]) -> Option<String> {
    let error = states.iter().flat_map(|point| &point.frequencies).map(|mode| mode.estimated_error).reduce(f64::max)?;
    (error > case.analysis.tolerance)
        .then(|| format!("some frequencies are good only to {error:.0e}, not to the tolerance"))
}

fn thick_wall(case: &Case) -> Option<String> {
    let (ratio, at) = too_thick(&case.meridian)?;
    Some(format!(
        "the wall is too thick for shell theory at {}: {} times its radius of curvature",
        place(at),
        significant(ratio, 2)
    ))
}

fn thick_cross_waves(solution: &Solution) -> Option<String> {
    let is_thick = solution.model_limit?.cause == Cause::ThickWall;
    is_thick.then(|| {
        "the wall is too thick for shell theory where the cross waves are shortest; start them further out".into()
    })
}

fn self_intersection(case: &Case, states: &[&PathPoint]) -> Option<String> {
    if let Some(at) = first_crossing(&case.meridian.outline(8)) {
        return Some(format!("the profile passes through itself at {}", place(at)));
    }
    // The linear theory's displacements are often scaled far past any real shape.
    let (point, at) = states
        .iter()
        .filter(|_| case.analysis.theory != Theory::Linear)
        .find_map(|point| Some((point, point.contact?)))?;
    Some(format!(
        "the faces touch, and the wall passes through itself at {} ({}); contact is not modelled",
        place(at),
        load(case, point.load_factor)
    ))
}

fn hoop_compression(case: &Case, states: &[&PathPoint]) -> Option<String> {
    if case.seeks_buckling() {
        return None;
    }
    let stations = states.iter().flat_map(|point| point.meridian.iter().map(move |station| (point, station)));
    let (point, worst) = stations.min_by(|a, b| a.1.hoop_force.total_cmp(&b.1.hoop_force))?;
    (-worst.hoop_force > 1e-3 * point.max_von_mises * case.meridian.thickness()).then(|| {
        format!(
            "the hoop force is compressive, down to {} N/mm at r = {} mm; buckling out of axisymmetry was not sought",
            show(worst.hoop_force),
            show(worst.r)
        )
    })
}

fn point_force(case: &Case, states: &[&PathPoint]) -> Option<String> {
    let last = states.last()?;
    let scale = last.max_von_mises * case.meridian.thickness().powi(2);
    let acts = |end: usize| {
        let loads = [&case.load, &case.preload];
        let ring = loads.iter().flat_map(|loads| &loads.rings).any(|ring| ring.joint == end * case.meridian.len());
        let support =
            case.supports[end].axial == Restraint::Held && last.reactions[end].axial_force.abs() > 1e-3 * scale;
        case.meridian.ends()[end].r == 0.0
            && (ring || support || (end == 0 && loads.iter().any(|loads| loads.force != 0.0)))
    };
    (acts(0) || acts(1)).then(|| {
        "a force acts at a point on the axis, where the stress is infinite: the peak stress depends on the mesh".into()
    })
}
