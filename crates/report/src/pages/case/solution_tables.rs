//! The tables of a shell's solution, for the terminal and for its page.

use super::load_axis::LoadAxis;
use super::modes::{buckling_table, frequency_table};
use super::plastic::yielding_table;
use crate::document::QuantityKind::{
    Angle, Area, Deflection, Force, Length, LineForce, LineMoment, Sensitivity, Stress, Volume,
};
use crate::document::{Cell, DEFLECTION, Table, cells, unitless};
use crate::sentence::part::{end_names, face_names, peak_face};
use crate::sentence::percent;
use axishell_fem::{LayerStresses, PathPoint, Solution, Station};
use axishell_model::{Case, Support};

/// The table along the meridian divides it into at most so many intervals. The JSON has every station.
const MERIDIAN_INTERVALS: usize = 16;

/// A value below this fraction of its column's scale is rounding error, and is shown as zero.
const ROUNDING: f64 = 1e-6;

/// Returns the tables of a solution: its states, its design values, and the last state in detail.
///
/// Some tables may have no rows.
pub fn solution_tables(case: &Case, solution: &Solution) -> Vec<Table> {
    let mut tables = vec![
        states_table("preloaded", "Under the preload alone", case, &solution.preloaded),
        buckling_table(case, solution),
        states_table(
            "limit-points",
            "Limit points, where the load has a maximum or a minimum",
            case,
            &solution.limit_points,
        ),
        states_table("bifurcations", "Axisymmetric bifurcations", case, &solution.bifurcations),
        states_table("states", "The load, the deflection and the peak von Mises stress", case, &solution.points),
        states_table("stopped", "The last state reached", case, &solution.stopped_at),
        yielding_table(case, solution),
        frequency_table(case, solution),
        design_table(case, solution),
    ];
    if let Some(last) = solution.points.last().filter(|last| last.max_von_mises > 0.0) {
        tables.push(layers_table(case, last));
        tables.push(reactions_table(case, last));
        if !last.meridian.is_empty() {
            tables.push(meridian_table(case, last));
        }
    }
    tables
}

fn states_table<'a>(id: &str, caption: &str, case: &Case, states: impl IntoIterator<Item = &'a PathPoint>) -> Table {
    let load_axis = LoadAxis::of(case);
    let thickness = case.meridian.min_thickness();
    let faces = face_names(case);
    let columns = [
        unitless("load factor"),
        load_axis.label,
        DEFLECTION,
        ("peak stress", Stress),
        ("at r", Length),
        ("at z", Length),
        unitless("face"),
        unitless("stable"),
        unitless("estimated error"),
    ];
    let row = |state: &PathPoint| {
        cells![
            state.load_factor,
            load_axis.value_at(state.load_factor),
            state.deflection,
            four_digits(state.max_von_mises),
            without_rounding_error(state.peak.r, thickness),
            without_rounding_error(state.peak.z, thickness),
            peak_face(faces, state.peak),
            stability_name(state),
            Cell::Number(state.estimated_error, 1)
        ]
    };

    let mut table = Table::new(id, caption, &columns, states.into_iter().map(row));
    if load_axis.equals_load_factor() {
        table.remove_column(0);
    }
    table
}

fn design_table(case: &Case, solution: &Solution) -> Table {
    let has_open_bore = case.meridian.ends()[0].r > 0.0 && !case.supports[0].closed;
    let columns = [
        DEFLECTION,
        ("spring rate", LineForce),
        ("sensitivity", Sensitivity),
        (if has_open_bore { "effective area without the bore" } else { "effective area" }, Area),
        ("swept volume", Volume),
        unitless("load factor per deflection [1/mm]"),
    ];
    let row = |state: &PathPoint| {
        cells![
            state.deflection,
            state.spring_rate,
            state.sensitivity,
            state.effective_area,
            state.swept_volume,
            state.tangent_stiffness
        ]
    };

    let mut caption = String::from("Design values");
    if solution.points.iter().any(|state| state.buckled) {
        caption += ", of the states before it buckles";
    } else if let Some(per_cent) = solution.non_linearity {
        let fraction = if per_cent < ROUNDING { 0.0 } else { per_cent / 100.0 };
        caption += &format!(". The curve departs from a straight line by {} of its span", percent(fraction));
    }
    let rows = solution.points.iter().filter(|state| !state.buckled).map(row);
    let table = Table::new("design", caption, &columns, rows).without_empty_columns();
    if !case.is_plastic() {
        return table;
    }
    table.with_note("The rates are tangents for continued loading or unloading. The tolerance does not cover them.")
}

fn reactions_table(case: &Case, last: &PathPoint) -> Table {
    let columns = [
        unitless("at the"),
        unitless("support"),
        ("axial force", Force),
        ("radial force", LineForce),
        ("moment", LineMoment),
    ];
    let row = |end: usize| {
        let (name, support, reaction) = (end_names(case)[end], case.supports[end], last.reactions[end]);
        cells![name, support.name(), reaction.axial_force, reaction.radial_force, reaction.moment]
    };
    let supported_ends = (0..2).filter(|&end| case.supports[end] != Support::FREE);
    Table::new("reactions", format!("Reactions in {}", last_state_name(last)), &columns, supported_ends.map(row))
}

fn layers_table(case: &Case, last: &PathPoint) -> Table {
    let columns = [unitless("layer"), ("peak stress", Stress), ("at r", Length), ("at z", Length), unitless("face")];
    let row = |(layer, number): (&LayerStresses, usize)| {
        let [stress, r, z] = [layer.max_von_mises, layer.peak.r, layer.peak.z].map(four_digits);
        cells![number, stress, r, z, peak_face(face_names(case), layer.peak)]
    };
    let caption = format!("The von Mises stress of each layer in {}", last_state_name(last));
    Table::new("layers", caption, &columns, last.layers.iter().zip(1..).map(row))
}

fn meridian_table(case: &Case, last: &PathPoint) -> Table {
    let [left, right] = face_names(case).map(|face| format!("σ {face}"));
    let columns = [
        ("r", Length),
        ("z", Length),
        ("u", Deflection),
        ("w", Deflection),
        ("rotation", Angle),
        ("Nₛ", LineForce),
        ("Nθ", LineForce),
        ("Mₛ", LineMoment),
        ("Mθ", LineMoment),
        (&left, Stress),
        (&right, Stress),
    ];
    let values = |station: &Station| {
        [
            station.r,
            station.z,
            station.u,
            station.w,
            station.rotation,
            station.meridional_force,
            station.hoop_force,
            station.meridional_moment,
            station.hoop_moment,
            station.von_mises[0],
            station.von_mises[1],
        ]
    };
    let mut column_scales = [0.0_f64; 11];
    for station in &last.meridian {
        for (scale, value) in column_scales.iter_mut().zip(values(station)) {
            *scale = scale.max(value.abs());
        }
    }

    let last_station = last.meridian.len() - 1;
    let intervals = MERIDIAN_INTERVALS.min(last_station);
    let row = |index: usize| {
        let values = values(&last.meridian[index * last_station / intervals]);
        values.into_iter().zip(column_scales).map(|(value, scale)| without_rounding_error(value, scale)).collect()
    };
    let caption = format!("Results along the meridian in {}", last_state_name(last));
    Table::new("meridian", caption, &columns, (0..=intervals).map(row)).with_note(
        "r and z are the position at rest, and u and w the radial and axial displacements. N and M are the force and the \
         moment per length, meridional (s) and hoop (θ). σ is the von Mises stress on each face.",
    )
}

fn four_digits(value: f64) -> Cell {
    Cell::Number(value, 4)
}

/// Shows a value to four digits, or as zero if it is only rounding error beside `scale`.
fn without_rounding_error(value: f64, scale: f64) -> Cell {
    four_digits(if value.abs() < ROUNDING * scale { 0.0 } else { value })
}

fn stability_name(state: &PathPoint) -> &'static str {
    match state {
        PathPoint { buckled: true, .. } => "no, buckled",
        PathPoint { stable: false, .. } => "no",
        PathPoint { buckling_undetermined: true, plastic_zone: Some(_), .. } => "axisymmetrically",
        PathPoint { buckling_undetermined: true, .. } => "undetermined",
        _ => "yes",
    }
}

fn last_state_name(last: &PathPoint) -> &'static str {
    match last {
        PathPoint { buckled: true, .. } => "the last state (which lies beyond buckling)",
        PathPoint { plastic_zone: Some(_), load_factor: 0.0, .. } => "the last state, after unloading",
        _ => "the last state",
    }
}
