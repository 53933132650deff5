//! The tables of a shell's solution, for the terminal and for its page.

use super::load_scale::{DEFLECTION, LoadScale};
use super::modes;
use crate::content::Measure::{
    Angle, Area, Deflection, Force, Length, LineForce, LineMoment, Sensitivity, Stress, Volume,
};
use crate::content::{Cell, Table, cells, plain};
use crate::sentence::percent;
use axishell_fem::{Face, LayerStresses, PathPoint, Peak, Solution, Station};
use axishell_model::{Case, Support};

/// About this many rows of the meridian are shown; the JSON has them all.
const MERIDIAN_ROWS: usize = 16;

/// Zero where a value is only the rounding error of its column.
fn denoised(value: f64, scale: f64) -> Cell {
    Cell::Number(if value.abs() < 1e-6 * scale { 0.0 } else { value }, 4)
}

fn face(peak: Peak) -> String {
    let side = if peak.face == Face::Left { "left" } else { "right" };
    peak.layer.map_or(side.into(), |layer| format!("{side} of layer {layer}"))
}

fn states<'a>(id: &str, caption: &str, case: &Case, points: impl IntoIterator<Item = &'a PathPoint>) -> Table {
    let scale = LoadScale::of(case);
    let columns = [
        plain("load factor"),
        scale.label,
        DEFLECTION,
        ("peak stress", Stress),
        ("at r", Length),
        ("at z", Length),
        plain("face"),
        plain("stable"),
        plain("est. error"),
    ];
    let row = |p: &PathPoint| {
        let stable = match p {
            PathPoint { buckled: true, .. } => "no, buckled",
            PathPoint { stable: false, .. } => "no",
            PathPoint { buckling_undetermined: true, .. } => "undetermined",
            _ => "yes",
        };
        let [stress, r, z] = [
            denoised(p.max_von_mises, 0.0),
            denoised(p.peak.r, case.meridian.thickness()),
            denoised(p.peak.z, case.meridian.thickness()),
        ];
        cells![
            p.load_factor,
            scale.load(p.load_factor),
            p.deflection,
            stress,
            r,
            z,
            face(p.peak),
            stable,
            Cell::Number(p.estimated_error, 1)
        ]
    };
    let mut table = Table::new(id, caption, &columns, points.into_iter().map(row));
    if (scale.scale, scale.offset) == (1.0, 0.0) {
        table.columns.remove(0);
        table.rows.iter_mut().for_each(|row| drop(row.remove(0)));
    }
    table
}

fn design(solution: &Solution) -> Table {
    let columns = [
        DEFLECTION,
        ("spring rate", LineForce),
        ("sensitivity", Sensitivity),
        ("effective area", Area),
        ("swept volume", Volume),
        plain("dλ/dw [1/mm]"),
    ];
    let row = |p: &PathPoint| {
        cells![p.deflection, p.spring_rate, p.sensitivity, p.effective_area, p.swept_volume, p.tangent_stiffness]
    };

    let mut caption = String::from("Design values");
    if solution.points.iter().any(|point| point.buckled) {
        caption += ", of the states before it buckles";
    } else if let Some(value) = solution.non_linearity {
        caption +=
            &format!("; the non-linearity is {} of span", percent(if value < 1e-6 { 0.0 } else { value / 100.0 }));
    }
    Table::new("design", caption, &columns, solution.points.iter().filter(|point| !point.buckled).map(row))
}

fn last_state(last: &PathPoint) -> &'static str {
    if last.buckled { "the last state (which lies beyond buckling)" } else { "the last state" }
}

fn reactions(case: &Case, last: &PathPoint) -> Table {
    let columns =
        [plain("end"), plain("support"), ("axial force", Force), ("radial force", LineForce), ("moment", LineMoment)];
    let row = |end: usize| {
        let reaction = last.reactions[end];
        cells![
            ["start", "end"][end],
            case.supports[end].name(),
            reaction.axial_force,
            reaction.radial_force,
            reaction.moment
        ]
    };
    Table::new(
        "reactions",
        format!("Reactions in {}", last_state(last)),
        &columns,
        (0..2).filter(|&end| case.supports[end] != Support::FREE).map(row),
    )
}

fn layers(last: &PathPoint) -> Table {
    let columns = [plain("layer"), ("peak stress", Stress), ("at r", Length), ("at z", Length), plain("face")];
    let row = |(layer, number): (&LayerStresses, usize)| {
        let [r, z] = [layer.peak.r, layer.peak.z].map(|value| denoised(value, 0.0));
        cells![number, denoised(layer.max_von_mises, 0.0), r, z, face(layer.peak)]
    };
    Table::new(
        "layers",
        format!("The von Mises stress of each layer in {}", last_state(last)),
        &columns,
        last.layers.iter().zip(1..).map(row),
    )
}

fn meridian(last: &PathPoint) -> Table {
    let columns = [
        ("r", Length),
        ("z", Length),
        ("u", Deflection),
        ("w", Deflection),
        ("rotation", Angle),
        ("Ns", LineForce),
        ("Nθ", LineForce),
        ("Ms", LineMoment),
        ("Mθ", LineMoment),
        ("σ left", Stress),
        ("σ right", Stress),
    ];
    let values = |s: &Station| {
        [
            s.r,
            s.z,
            s.u,
            s.w,
            s.rotation,
            s.meridional_force,
            s.hoop_force,
            s.meridional_moment,
            s.hoop_moment,
            s.von_mises[0],
            s.von_mises[1],
        ]
    };
    let scales = last
        .meridian
        .iter()
        .map(values)
        .fold([0.0_f64; 11], |most, row| std::array::from_fn(|i| most[i].max(row[i].abs())));
    let (end, rows) = (last.meridian.len() - 1, MERIDIAN_ROWS.min(last.meridian.len() - 1));
    let row = |i: usize| {
        values(&last.meridian[i * end / rows])
            .into_iter()
            .zip(scales)
            .map(|(value, scale)| denoised(value, scale))
            .collect()
    };
    Table::new(
        "meridian",
        format!("Along the meridian in {}, with the von Mises stress σ on each face", last_state(last)),
        &columns,
        (0..=rows).map(row),
    )
}

/// The states, the design values, and the last state in detail. Some may have no rows.
pub fn solution_tables(case: &Case, solution: &Solution) -> Vec<Table> {
    let mut tables = vec![
        states("preloaded", "Under the preload alone", case, &solution.preloaded),
        modes::buckling_table(case, solution),
        states("limit-points", "Limit points", case, &solution.limit_points),
        states("bifurcations", "Axisymmetric bifurcations", case, &solution.bifurcations),
        states("states", "States on the path", case, &solution.points),
        states("stopped", "The last state reached", case, &solution.stopped_at),
        modes::frequency_table(case, solution),
        design(solution),
    ];
    let last_stressed = solution.points.last().filter(|last| last.max_von_mises > 0.0);
    tables.extend(last_stressed.map(layers));
    tables.extend(last_stressed.map(|last| reactions(case, last)));
    tables.extend(last_stressed.filter(|last| !last.meridian.is_empty()).map(meridian));
    tables
}
