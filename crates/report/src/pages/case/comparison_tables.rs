//! The tables that set formulas beside the finite elements.

use super::load_axis::LoadAxis;
use crate::document::QuantityKind::Percent;
use crate::document::{Cell, DEFLECTION, DisplayUnits, Table, cells, unitless};
use crate::sentence::estimate::quantity_label;
use crate::sentence::percent;
use crate::sentence::validity::short_outcome;
use axishell_model::Case;
use axishell_verify::compare::{CaseAssessment, Estimate, MethodAssessment};

/// The id of the table of the methods that do not cover a case.
pub(super) const NOT_COVERED_TABLE: &str = "not-covered";

/// Returns the tables of each method's loads and errors, its range of validity, the scalar results, and the methods
/// that do not apply. Some tables may have no rows.
pub fn comparison_tables(case: &Case, assessment: &CaseAssessment) -> Vec<Table> {
    vec![
        methods_table(case, assessment),
        validity_table(&assessment.methods),
        estimates_table(&assessment.estimates),
        not_covered_table(assessment),
    ]
}

fn methods_table(case: &Case, assessment: &CaseAssessment) -> Table {
    let load_axis = LoadAxis::of(case);
    let (load_name, load_kind) = load_axis.label;
    let columns = [
        unitless("method"),
        DEFLECTION,
        ("formula", load_kind),
        ("converged", load_kind),
        ("FEM", load_kind),
        ("error", Percent),
        ("truncation", Percent),
        ("model", Percent),
    ];

    let mut rows = Vec::new();
    for MethodAssessment { method, points, .. } in &assessment.methods {
        for (point, state) in points.iter().zip(&assessment.fem.points) {
            rows.push(cells![
                method.id,
                point.deflection,
                load_axis.value_at(point.load_factor),
                point.converged_load_factor.map(|load_factor| load_axis.value_at(load_factor)),
                load_axis.value_at(state.load_factor),
                Cell::three_digits(point.error),
                Cell::three_digits(point.truncation_error),
                Cell::three_digits(point.model_error)
            ]);
        }
    }

    let caption = format!("The {load_name} by each method, by its own equations converged, and by finite elements");
    Table::new("methods", caption, &columns, rows)
}

fn validity_table(methods: &[MethodAssessment]) -> Table {
    let thresholds = methods.iter().take(1).flat_map(|first| &first.validity).map(|validity| validity.threshold);
    let headings: Vec<String> = thresholds.map(|threshold| format!("within {}", percent(threshold))).collect();
    let mut columns = vec![unitless("method")];
    columns.extend(headings.iter().map(|heading| unitless(heading)));

    let row = |assessment: &MethodAssessment| {
        let mut row = cells![assessment.method.id];
        row.extend(assessment.validity.iter().map(short_outcome).map(Cell::from));
        row
    };
    Table::new("validity", "Range of validity", &columns, methods.iter().map(row))
}

/// Tabulates the scalar results. They differ in kind, so they stay in the base units, which a column names.
fn estimates_table(estimates: &[Estimate]) -> Table {
    let columns = [
        unitless("method"),
        unitless("figure"),
        unitless("formula"),
        unitless("FEM"),
        unitless("unit"),
        ("error", Percent),
    ];
    let base_units = DisplayUnits::default();
    let row = |estimate: &Estimate| {
        let unit = estimate.method.quantity().map(|quantity| base_units.unit_name(quantity_label(quantity).kind));
        let error = estimate.error.filter(|_| estimate.beyond_the_model.is_none());
        cells![estimate.id, estimate.quantity, estimate.value, estimate.fem, unit, Cell::three_digits(error)]
    };
    Table::new("estimates", "Other figures by formula and by finite elements", &columns, estimates.iter().map(row))
}

fn not_covered_table(assessment: &CaseAssessment) -> Table {
    let near_misses = assessment.not_covered.iter().filter(|method| method.is_near_miss);
    Table::new(
        NOT_COVERED_TABLE,
        "Methods for this kind of part that do not cover the case",
        &[unitless("method"), unitless("why not")],
        near_misses.map(|method| cells![method.id, method.reason.as_str()]),
    )
}
