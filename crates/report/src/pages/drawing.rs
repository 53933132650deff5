//! The part, at rest and deformed, and the stress along it.

use crate::content::Measure::{Length, Stress};
use crate::content::{Figure, Mark, Plot, Series};
use crate::sentence::words;
use axishell_fem::{PathPoint, Station};
use axishell_model::{Case, Point, Support};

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

pub(super) fn problem(case: &Case) -> Figure {
    let mut series = vec![Series::new("mid-surface", Mark::Line, 0, outline(case))];
    if case.load.pressure != 0.0 {
        let quarters: Vec<(usize, f64, f64)> = case
            .meridian
            .iter()
            .enumerate()
            .flat_map(|(i, s)| (0..s.quarters()).map(move |q| (i, q as f64, s.quarters() as f64)))
            .collect();
        let tips = (0..13).map(|k| {
            let place = (f64::from(k) + 0.5) / 13.0 * quarters.len() as f64;
            let (segment, quarter, count) = quarters[place as usize];
            let at = case.meridian[segment].at((quarter + place.fract()) / count);
            (at.position, at.tangent.turned(0.0, case.load.pressure.signum()))
        });
        series.push(arrows("pressure", 1, tips));
    }
    let forces =
        std::iter::once((0, case.load.force)).chain(case.load.rings.iter().map(|ring| (ring.joint, ring.force)));
    let tips = forces
        .filter(|force| force.1 != 0.0)
        .map(|(joint, force)| (case.meridian.joint(joint), Point::new(force.signum(), 0.0)));
    series.push(arrows("axial force", 2, tips));
    for (end, point) in case.meridian.ends().into_iter().enumerate() {
        let name = if point.r == 0.0 && case.supports[end] == Support::FREE {
            "on the axis"
        } else {
            case.supports[end].name()
        };
        series.push(Series::new(
            format!("{}: {name}", ["start", "end"][end]),
            Mark::Points,
            3 + end,
            [[point.r, point.z]],
        ));
    }
    Figure::new("drawing", "The meridian with its supports and loads", AXES, Plot::Drawing(series))
}

pub(super) fn deformed(case: &Case, points: &[PathPoint]) -> Figure {
    let mut series = vec![Series::new("at rest", Mark::Line, 0, outline(case))];
    let chosen = points.iter().rev().step_by(points.len().div_ceil(3).max(1)).rev();
    for (index, point) in chosen.enumerate() {
        let shape = point.meridian.iter().map(|at| [at.r + at.u, at.z + at.w]);
        series.push(Series::new(format!("load factor {}", words(point.load_factor)), Mark::Line, index + 1, shape));
    }
    Figure::new("deformed", "The deformed meridian, with displacements not magnified", AXES, Plot::Drawing(series))
}

pub(super) fn stresses(point: &PathPoint) -> Figure {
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
        "Face stresses at load factor {}; the left face is the top of a plate drawn outwards",
        words(point.load_factor)
    );
    Figure::new("stress", caption, [("distance along the meridian s", Length), ("stress", Stress)], Plot::Chart(series))
}
