//! The figures of an axisymmetric shell's deformed shape, and of the stresses along its meridian.

use crate::document::QuantityKind::{Length, Stress};
use crate::document::{DisplayUnits, Figure, Plot, Series, SeriesKind};
use crate::pages::part::{MERIDIAN_AXES, meridian_outline};
use crate::sentence::load::describe_load;
use crate::sentence::part::{end_names, face_names};
use crate::sentence::state::peak_clause;
use axishell_fem::{PathPoint, Station};
use axishell_model::Case;

/// The largest number of deformed shapes in one figure.
const MAX_SHAPES: usize = 3;

/// Draws the meridian at rest and in up to three states, which are evenly spread and end with the last.
pub(super) fn deformed_figure(case: &Case, states: &[PathPoint], units: &DisplayUnits) -> Figure {
    let mut series = vec![Series::new("at rest", SeriesKind::Line, 0, meridian_outline(case))];

    let stride = states.len().div_ceil(MAX_SHAPES).max(1);
    for state in states.iter().rev().step_by(stride).rev() {
        let shape = state.meridian.iter().map(|station| [station.r + station.u, station.z + station.w]);
        let (kind, remark) =
            if state.buckled { (SeriesKind::Dashed, ", after buckling") } else { (SeriesKind::Line, "") };
        let remark = if case.is_plastic() && state.load_factor == 0.0 { ", unloaded" } else { remark };
        series.push(Series::new(describe_load(case, state.load_factor, units) + remark, kind, series.len(), shape));
    }

    let caption = "The half section at rest and under load. Displacements are drawn to the same scale as the part";
    Figure::new("deformed", caption, MERIDIAN_AXES, Plot::Drawing(series))
}

/// Draws the meridional and the hoop stress on both faces, along the meridian in one state.
pub(super) fn stress_figure(case: &Case, state: &PathPoint, units: &DisplayUnits) -> Figure {
    let curve = |name: String, style_index: usize, stress: fn(&Station) -> f64| {
        Series::new(
            name,
            SeriesKind::Line,
            style_index,
            state.meridian.iter().map(|station| [station.s, stress(station)]),
        )
    };
    let [left, right] = face_names(case);
    let series = vec![
        curve(format!("meridional, {left} face"), 0, |station| station.meridional_stress[0]),
        curve(format!("meridional, {right} face"), 1, |station| station.meridional_stress[1]),
        curve(format!("hoop, {left} face"), 2, |station| station.hoop_stress[0]),
        curve(format!("hoop, {right} face"), 3, |station| station.hoop_stress[1]),
    ];
    let caption = format!(
        "The stresses on both faces at {}{}, with tension positive. The von Mises stress is highest {}",
        describe_load(case, state.load_factor, units),
        if state.buckled { ", had the part not buckled" } else { "" },
        peak_clause(case, state, units)
    );
    let distance = format!("distance along the wall from the {}", end_names(case)[0]);
    Figure::new("stress", caption, [(&distance, Length), ("stress", Stress)], Plot::Chart(series))
}
