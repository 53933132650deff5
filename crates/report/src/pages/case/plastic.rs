//! The figures and the table of a plastic wall.

use super::fields::stress_figure;
use super::load_axis::LoadAxis;
use super::plastic_zone::zone_figure;
use crate::document::QuantityKind::{Length, Percent, Stress};
use crate::document::{Cell, DEFLECTION, DisplayUnits, Figure, Plot, Series, SeriesKind, Table, cells, unitless};
use crate::sentence::part::{end_names, face_names};
use axishell_fem::{PathPoint, PlasticZone, Solution};
use axishell_model::Case;

/// Draws the plastic zone and the plastic strain at the end of the history, and the residual stress. There are no
/// figures unless the wall has yielded.
pub(super) fn figures(case: &Case, solution: &Solution, units: &DisplayUnits) -> Vec<Figure> {
    let last = solution.points.last().and_then(|state| Some((state, state.plastic_zone.as_ref()?)));
    let Some((state, zone)) = last.filter(|(_, zone)| !zone.meridian.is_empty()) else { return Vec::new() };

    let unloaded = solution.plasticity.as_ref().and_then(|plasticity| plasticity.unloaded.as_ref());
    let residual = unloaded.map(|unloaded| Figure {
        id: "residual-stress".into(),
        caption: "The residual stresses on both faces once the load is taken off, with tension positive".into(),
        ..stress_figure(case, unloaded, units)
    });
    [zone_figure(case, state, zone), strain_figure(case, state, zone)].into_iter().chain(residual).collect()
}

fn strain_figure(case: &Case, state: &PathPoint, zone: &PlasticZone) -> Figure {
    let curve = |face: usize| {
        let stations = state.meridian.iter().zip(&zone.meridian);
        let points = stations.map(|(station, yielding)| [station.s, yielding.plastic_strain[face]]);
        Series::new(format!("{} face", face_names(case)[face]), SeriesKind::Line, face, points)
    };
    let caption = "The equivalent plastic strain on both faces in the last state. It adds up over the whole history";
    let distance = format!("distance along the wall from the {}", end_names(case)[0]);
    Figure::new(
        "plastic-strain",
        caption,
        [(&distance, Length), ("plastic strain", Percent)],
        Plot::Chart(vec![curve(0), curve(1)]),
    )
}

/// Tabulates the plastic strain of each state and of the unloaded part. It has no rows unless the wall has yielded.
pub(super) fn yielding_table(case: &Case, solution: &Solution) -> Table {
    let load_axis = LoadAxis::of(case);
    let columns = [
        unitless("state"),
        load_axis.label,
        DEFLECTION,
        ("peak stress", Stress),
        ("largest plastic strain", Percent),
        ("uncertain by ±", Percent),
    ];
    let row = |(name, state): (String, &PathPoint)| {
        let zone = state.plastic_zone.as_ref()?;
        Some(cells![
            name,
            load_axis.value_at(state.load_factor),
            state.deflection,
            Cell::Number(state.max_von_mises, 3),
            Cell::Number(zone.max_plastic_strain, 3),
            Cell::Number(zone.estimated_error * zone.max_plastic_strain, 1)
        ])
    };

    let plasticity = solution.plasticity.as_ref().filter(|plasticity| plasticity.first_yield.is_some());
    let numbered = solution.points.iter().zip(1..).map(|(state, number)| (format!("{number}"), state));
    let unloaded =
        plasticity.filter(|plasticity| !plasticity.unloading_path.is_empty() && plasticity.set_load_factor.is_none());
    let unloaded = unloaded.and_then(|plasticity| Some(("unloaded".into(), plasticity.unloaded.as_ref()?)));
    let rows = numbered.chain(unloaded).filter(|_| plasticity.is_some()).filter_map(row);
    Table::new("yielding", "The equivalent plastic strain, which adds up over the history", &columns, rows)
}
