//! The drawing of a part's meridian, with its supports and loads.

use crate::document::{Figure, Plot, QuantityKind, Series, SeriesKind};
use axishell_model::{Case, ModeSupport, Point, Support};

/// The axes of a drawing in the plane of the meridian.
pub(crate) const MERIDIAN_AXES: [(&str, QuantityKind); 2] =
    [("radius r", QuantityKind::Length), ("height z", QuantityKind::Length)];

/// The number of arrows that show a pressure.
const PRESSURE_ARROWS: u32 = 13;

/// Draws the meridian at rest, with arrows for the pressure and the axial forces, and a marker at each end.
pub(crate) fn part_drawing(case: &Case) -> Figure {
    let mut series = vec![Series::new("mid-surface", SeriesKind::Line, 0, meridian_outline(case))];
    series.extend(pressure_arrows(case));
    series.push(force_arrows(case));

    let distinct_ends = if case.meridian.is_closed() { 1 } else { 2 };
    for (end, point) in case.meridian.ends().into_iter().enumerate().take(distinct_ends) {
        let name = format!("{}: {}", ["start", "end"][end], describe_support(case, end));
        series.push(Series::new(name, SeriesKind::Points, 3 + end, [[point.r, point.z]]));
    }
    Figure::new("drawing", "The meridian with its supports and loads", MERIDIAN_AXES, Plot::Drawing(series))
}

/// Returns enough points [r, z] of the meridian at rest to draw it smoothly.
pub(crate) fn meridian_outline(case: &Case) -> Vec<[f64; 2]> {
    let points_per_quarter = if case.meridian.len() > 500 { 2 } else { 12 };
    case.meridian.outline(points_per_quarter).iter().map(|point| [point.r, point.z]).collect()
}

/// Spreads arrows evenly over the quarter-turns of the segments that carry a pressure, if any do.
fn pressure_arrows(case: &Case) -> Option<Series> {
    let loaded_segments = (0..case.meridian.len()).filter(|&segment| case.load.pressure_on(segment) != 0.0);
    let quarters: Vec<(usize, usize)> = loaded_segments
        .flat_map(|segment| (0..case.meridian[segment].quarters()).map(move |quarter| (segment, quarter)))
        .collect();
    if quarters.is_empty() {
        return None;
    }

    let tips = (0..PRESSURE_ARROWS).map(|arrow| {
        let position = (f64::from(arrow) + 0.5) / f64::from(PRESSURE_ARROWS) * quarters.len() as f64;
        let (index, quarter) = quarters[position as usize];
        let segment = &case.meridian[index];
        let tip = segment.at((quarter as f64 + position.fract()) / segment.quarters() as f64);
        (tip.position, tip.tangent.turned(0.0, case.load.pressure_on(index).signum()))
    });
    Some(arrows("pressure", 1, tips))
}

/// Returns an arrow for the force at the meridian's start, and one for each ring force.
fn force_arrows(case: &Case) -> Series {
    let ring_forces = case.load.rings.iter().map(|ring| (ring.joint, ring.force));
    let forces = std::iter::once((0, case.load.force)).chain(ring_forces).filter(|(_, force)| *force != 0.0);
    arrows("axial force", 2, forces.map(|(joint, force)| (case.meridian.joint(joint), Point::new(force.signum(), 0.0))))
}

/// Makes a series of arrows, each from its tip and the direction of the surface that it meets from the right.
fn arrows(name: &str, style_index: usize, tips: impl Iterator<Item = (Point, Point)>) -> Series {
    let run = |(tip, along): (Point, Point)| vec![[tip.r, tip.z], [tip.r + 1e-6 * along.r, tip.z + 1e-6 * along.z]];
    Series {
        name: name.into(),
        kind: SeriesKind::Arrows,
        style_index,
        runs: tips.map(run).collect(),
        error_bars: Vec::new(),
    }
}

/// Names the support at one end, and the one that acts in buckling and vibration if that differs.
fn describe_support(case: &Case, end: usize) -> String {
    let (support, mode_support) = (case.supports[end], case.mode_supports[end]);
    let is_on_axis = case.meridian.ends()[end].r == 0.0;
    let name = |support: Support| if is_on_axis && support == Support::FREE { "on the axis" } else { support.name() };
    let acts_in_modes = |support: Support| ModeSupport::from(support) == mode_support;

    if acts_in_modes(support) || (support.closed && matches!(mode_support, ModeSupport::RigidBody { .. })) {
        return name(support).into();
    }
    match Support::NAMED.into_iter().find(|(_, named)| acts_in_modes(*named)) {
        Some((_, in_modes)) => format!("{}; in a mode, {}", name(support), name(in_modes)),
        None => format!("{}; otherwise in a mode", name(support)),
    }
}
