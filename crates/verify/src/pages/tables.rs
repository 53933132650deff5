//! The tables of a shell case, for the terminal and for its page.

use super::{DEFLECTION, LoadScale, plain};
use crate::compare::Comparison;
use crate::content::Measure::{
    Angle, Area, Force, Length, LineForce, LineMoment, Percent, Pressure, Sensitivity, Stress, Volume,
};
use crate::content::{Cell, Table, cells, percent};
use crate::validation::{MeasuredLoad, Validation};
use axishell_fem::{Face, PathPoint, Solution, Station};
use axishell_model::{Case, Support};

/// About this many rows of the meridian are shown; the JSON has them all.
const MERIDIAN_ROWS: usize = 16;

/// Zero where a value is only the rounding error of its column.
fn denoised(value: f64, scale: f64) -> Cell {
    Cell::Number(if value.abs() < 1e-6 * scale { 0.0 } else { value }, 4)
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
        let (face, stable) =
            (if p.peak.face == Face::Left { "left" } else { "right" }, if p.stable { "yes" } else { "no" });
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
            face,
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
    let caption = match solution.non_linearity {
        Some(value) => format!(
            "Design values; the non-linearity is {} of span",
            percent(if value < 1e-6 { 0.0 } else { value / 100.0 })
        ),
        None => "Design values".into(),
    };
    Table::new("design", caption, &columns, solution.points.iter().map(row))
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
        "Reactions in the last state",
        &columns,
        (0..2).filter(|&end| case.supports[end] != Support::FREE).map(row),
    )
}

fn meridian(last: &PathPoint) -> Table {
    let columns = [
        ("r", Length),
        ("z", Length),
        ("u", Length),
        ("w", Length),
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
        "Along the meridian in the last state, with the von Mises stress σ on each face",
        &columns,
        (0..=rows).map(row),
    )
}

/// The states, the design values, and the last state in detail. Some may have no rows.
pub fn solution_tables(case: &Case, solution: &Solution) -> Vec<Table> {
    let mut tables = vec![
        states("preloaded", "Under the preload alone", case, &solution.preloaded),
        states("states", "States on the path", case, &solution.points),
        states("limit-points", "Limit points", case, &solution.limit_points),
        states("bifurcations", "Axisymmetric bifurcations", case, &solution.bifurcations),
        states("stopped", "The last state reached", case, &solution.stopped_at),
        design(solution),
    ];
    tables.extend(solution.points.last().into_iter().flat_map(|last| [reactions(case, last), meridian(last)]));
    tables
}

pub(super) fn measured_table(id: &str, caption: &str, validation: &Validation) -> Table {
    let is_force = matches!(validation.points[0].load, MeasuredLoad::Force(_));
    let load = |name: &'static str| (name, if is_force { Force } else { Pressure });
    let columns = [
        DEFLECTION,
        load("D, reading"),
        load("S, FEM"),
        ("D/S − 1", Percent),
        load("E = S − D"),
        load("u num"),
        load("u input"),
        load("u D"),
        load("u val"),
        plain("main input"),
        plain("|E| ≤ 2u"),
    ];
    let rows = validation.points.iter().map(|p| {
        let mut row =
            cells![p.deflection, p.load.value(), p.simulated, Cell::rough(p.error), Cell::rough(p.comparison_error)];
        row.extend(
            (0..4).map(|i| Cell::rough(p.uncertainty.map(|u| [u.numerical, u.input, u.measurement, u.validation][i]))),
        );
        row.extend(cells![p.dominant_input, p.within_uncertainty.map(|within| if within { "yes" } else { "no" })]);
        row
    });
    Table::new(id, caption, &columns, rows)
}

/// Bias, scatter and the dominant input in a sentence or two.
pub fn measured_summary(validation: &Validation) -> String {
    let Some(bias) = validation.bias else { return "No reading could be compared with the model.".into() };
    let scatter =
        validation.scatter.map_or(String::new(), |scatter| format!(", with a scatter of {}", percent(scatter)));
    let within = validation.points.iter().filter(|point| point.within_uncertainty == Some(true)).count();

    let uncertainty = match validation.dominant_input {
        _ if !validation.has_stated_uncertainty() => {
            "No tolerance or measurement uncertainty was given, so the difference cannot be judged.".into()
        }
        input => format!(
            "{within} of {} lie within twice the validation uncertainty{}.",
            validation.points.len(),
            input.map_or(String::new(), |input| format!(
                "; the dominant input is the {}",
                input.replace("youngs_modulus", "modulus")
            ))
        ),
    };
    format!("The readings have a bias of {} against the finite elements{scatter}. {uncertainty}", percent(bias))
}

/// Each method beside the finite elements, how far it holds, and any measurements. Some may have no rows.
pub fn comparison_tables(case: &Case, comparison: &Comparison) -> Vec<Table> {
    let scale = LoadScale::of(case);
    let load = |name: &'static str| (name, scale.label.1);
    let columns = [
        plain("method"),
        DEFLECTION,
        load("formula"),
        load("converged"),
        load("FEM"),
        ("error", Percent),
        ("truncation", Percent),
        ("model", Percent),
    ];
    let rows = comparison.methods.iter().flat_map(|method| {
        method.points.iter().zip(&comparison.fem.points).map(move |(p, fem)| {
            let [error, truncation, model] = [p.error, p.truncation_error, p.model_error].map(Cell::rough);
            let converged = p.converged_load_factor.map(|factor| scale.load(factor));
            cells![
                method.id,
                p.deflection,
                scale.load(p.load_factor),
                converged,
                scale.load(fem.load_factor),
                error,
                truncation,
                model
            ]
        })
    });
    let caption =
        format!("The {} by each method, by its own equations converged, and by finite elements", scale.label.0);
    let bounds: Vec<String> = comparison
        .methods
        .iter()
        .take(1)
        .flat_map(|m| &m.validity)
        .map(|v| format!("within {}", percent(v.threshold)))
        .collect();
    let headings: Vec<_> = std::iter::once(plain("method")).chain(bounds.iter().map(|bound| plain(bound))).collect();
    let ranges = comparison
        .methods
        .iter()
        .map(|m| std::iter::once(m.id.into()).chain(m.validity.iter().map(|v| v.outcome.brief().into())).collect());
    let uncovered = comparison.not_covered.iter().map(|method| cells![method.id, method.reason.as_str()]);
    let mut tables = vec![
        Table::new("methods", caption, &columns, rows),
        Table::new("validity", "Range of validity", &headings, ranges),
        Table::new(
            "not-covered",
            "Methods that do not cover this case",
            &[plain("method"), plain("why not")],
            uncovered,
        ),
    ];
    tables.extend(
        comparison
            .measured
            .iter()
            .map(|validation| measured_table("measured", "Measurements against the finite elements", validation)),
    );
    tables
}
