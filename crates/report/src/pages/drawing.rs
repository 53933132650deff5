//! The part, at rest and deformed, and the stress along it.

use crate::DisplayUnits;
use crate::content::Measure::{Length, Stress};
use crate::content::{Figure, Mark, Plot, Series};
use crate::sentence::load::load;
use axishell_fem::{PathPoint, Station};
use axishell_model::{Case, ModeSupport, Point, Support};

const AXES: [(&str, crate::content::Measure); 2] = [("radius r", Length), ("height z", Length)];

fn outline(case: &Case) -> Vec<[f64; 2]> {
    case.meridian
        .outline(if case.meridian.len() > 500 { 2 } else { 12 })
        .iter()
        .map(|point| [point.r, point.z])
        .collect()
}

fn arrows(name: &str, tone: usize, tips: impl Iterator<Item = (Point, Point)>) -> Series {
    let pieces =
        tips.map(|(tip, along)| vec![[tip.r, tip.z], [tip.r + 1e-6 * along.r, tip.z + 1e-6 * along.z]]).collect();
    Series { name: name.into(), mark: Mark::Arrows, tone, pieces, bars: Vec::new() }
}

fn support_name(case: &Case, end: usize) -> String {
    let (support, in_mode) = (case.supports[end], case.mode_supports[end]);
    let is_on_axis = case.meridian.ends()[end].r == 0.0;
    let name = |support: Support| if is_on_axis && support == Support::FREE { "on the axis" } else { support.name() };

    let is_alike = |support: Support| ModeSupport::from(support) == in_mode;
    match Support::NAMED.into_iter().find(|(_, named)| is_alike(*named)) {
        _ if is_alike(support) || (support.closed && matches!(in_mode, ModeSupport::RigidBody { .. })) => {
            name(support).into()
        }
        Some((_, other)) => format!("{}; in a mode, {}", name(support), name(other)),
        None => format!("{}; otherwise in a mode", name(support)),
    }
}

pub(super) fn problem(case: &Case) -> Figure {
    let mut series = vec![Series::new("mid-surface", Mark::Line, 0, outline(case))];
    if (0..case.meridian.len()).any(|segment| case.load.pressure_on(segment) != 0.0) {
        let quarters: Vec<(usize, f64, f64)> = case
            .meridian
            .iter()
            .enumerate()
            .filter(|(segment, _)| case.load.pressure_on(*segment) != 0.0)
            .flat_map(|(i, s)| (0..s.quarters()).map(move |q| (i, q as f64, s.quarters() as f64)))
            .collect();
        let tips = (0..13).map(|k| {
            let place = (f64::from(k) + 0.5) / 13.0 * quarters.len() as f64;
            let (segment, quarter, count) = quarters[place as usize];
            let at = case.meridian[segment].at((quarter + place.fract()) / count);
            (at.position, at.tangent.turned(0.0, case.load.pressure_on(segment).signum()))
        });
        series.push(arrows("pressure", 1, tips));
    }
    let forces =
        std::iter::once((0, case.load.force)).chain(case.load.rings.iter().map(|ring| (ring.joint, ring.force)));
    let tips = forces
        .filter(|force| force.1 != 0.0)
        .map(|(joint, force)| (case.meridian.joint(joint), Point::new(force.signum(), 0.0)));
    series.push(arrows("axial force", 2, tips));
    for (end, point) in case.meridian.ends().into_iter().enumerate().take(2 - usize::from(case.meridian.is_closed())) {
        let name = support_name(case, end);
        series.push(Series::new(
            format!("{}: {name}", ["start", "end"][end]),
            Mark::Points,
            3 + end,
            [[point.r, point.z]],
        ));
    }
    Figure::new("drawing", "The meridian with its supports and loads", AXES, Plot::Drawing(series))
}

pub(super) fn deformed(case: &Case, points: &[PathPoint], units: &DisplayUnits) -> Figure {
    let mut series = vec![Series::new("at rest", Mark::Line, 0, outline(case))];
    let chosen = points.iter().rev().step_by(points.len().div_ceil(3).max(1)).rev();
    for (index, point) in chosen.enumerate() {
        let shape = point.meridian.iter().map(|at| [at.r + at.u, at.z + at.w]);
        let (mark, remark) = if point.buckled { (Mark::Dashed, ", after buckling") } else { (Mark::Line, "") };
        series.push(Series::new(load(case, point.load_factor, units) + remark, mark, index + 1, shape));
    }
    Figure::new("deformed", "The deformed meridian, with displacements not magnified", AXES, Plot::Drawing(series))
}

pub(super) fn stresses(case: &Case, point: &PathPoint, units: &DisplayUnits) -> Figure {
    let along = |name: &str, tone: usize, stress: fn(&Station) -> f64| {
        Series::new(name, Mark::Line, tone, point.meridian.iter().map(|at| [at.s, stress(at)]))
    };
    let series = vec![
        along("meridional, left face", 0, |at| at.meridional_stress[0]),
        along("meridional, right face", 1, |at| at.meridional_stress[1]),
        along("hoop, left face", 2, |at| at.hoop_stress[0]),
        along("hoop, right face", 3, |at| at.hoop_stress[1]),
    ];
    let caption = format!(
        "Face stresses at {}{}; the left face is the top of a plate drawn outwards",
        load(case, point.load_factor, units),
        if point.buckled { ", had the part not buckled" } else { "" }
    );
    Figure::new("stress", caption, [("distance along the meridian s", Length), ("stress", Stress)], Plot::Chart(series))
}
