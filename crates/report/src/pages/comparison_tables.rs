//! Formulas beside the finite elements, as tables.

use super::load_scale::{DEFLECTION, LoadScale};
use crate::DisplayUnits;
use crate::content::Measure::Percent;
use crate::content::{Cell, Table, cells, plain};
use crate::sentence::estimate::label;
use crate::sentence::percent;
use crate::sentence::validity::brief;
use axishell_model::Case;
use axishell_verify::compare::{Assessed, Assessment};
use axishell_verify::estimate::Estimate;

fn methods_table(case: &Case, assessed: &Assessed) -> Table {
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

    let mut rows = Vec::new();
    for Assessment { method, points, .. } in &assessed.methods {
        for (point, fem) in points.iter().zip(&assessed.fem.points) {
            let loads = [Some(point.load_factor), point.converged_load_factor, Some(fem.load_factor)];
            let mut row = cells![method.id, point.deflection];
            row.extend(loads.map(|factor| Cell::from(factor.map(|factor| scale.load(factor)))));
            row.extend([point.error, point.truncation_error, point.model_error].map(Cell::rough));
            rows.push(row);
        }
    }

    let caption =
        format!("The {} by each method, by its own equations converged, and by finite elements", scale.label.0);
    Table::new("methods", caption, &columns, rows)
}

fn validity_table(assessed: &Assessed) -> Table {
    let thresholds = assessed.methods.iter().take(1).flat_map(|first| &first.validity);
    let bounds: Vec<String> = thresholds.map(|validity| format!("within {}", percent(validity.threshold))).collect();
    let columns: Vec<_> = std::iter::once(plain("method")).chain(bounds.iter().map(|bound| plain(bound))).collect();

    let row = |assessment: &Assessment| {
        let outcomes = assessment.validity.iter().map(|validity| brief(validity).into());
        std::iter::once(assessment.method.id.into()).chain(outcomes).collect()
    };
    Table::new("validity", "Range of validity", &columns, assessed.methods.iter().map(row))
}

/// The figures differ in kind, so they are in the base units, and the verdicts have them in the reader's.
fn estimates_table(assessed: &Assessed) -> Table {
    let row = |own: &Estimate| {
        let unit = own.method.quantity().map(|quantity| DisplayUnits::default().name(&label(quantity).into()));
        let error = Cell::rough(own.error.filter(|_| own.beyond_the_model.is_none()));
        cells![own.id, own.quantity, own.value, own.fem, unit, error]
    };
    let columns = [plain("method"), plain("figure"), plain("formula"), plain("FEM"), plain("unit"), ("error", Percent)];
    Table::new(
        "estimates",
        "Other figures by formula and by finite elements",
        &columns,
        assessed.estimates.iter().map(row),
    )
}

/// Each method beside the finite elements, how far it holds, and those that do not apply. Some may have no rows.
pub fn comparison_tables(case: &Case, assessed: &Assessed) -> Vec<Table> {
    let uncovered = assessed
        .not_covered
        .iter()
        .filter(|method| method.is_near_miss)
        .map(|method| cells![method.id, method.reason.as_str()]);
    let columns = [plain("method"), plain("why not")];
    vec![
        methods_table(case, assessed),
        validity_table(assessed),
        estimates_table(assessed),
        Table::new("not-covered", "Methods for this kind of part that do not cover the case", &columns, uncovered),
    ]
}
