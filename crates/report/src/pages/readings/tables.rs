//! The tables of a set of readings.

use super::set::MeasuredSet;
use crate::document::QuantityKind::Percent;
use crate::document::{Cell, DEFLECTION, Table, cells, unitless};
use axishell_verify::validation::{ModePoint, Statistics, ValidationPoint};

/// A table shows at most so many readings of a curve. The figures and the JSON have them all.
const MAX_ROWS: usize = 100;

/// Returns the table of each reading beside the model and, for a curve, that of the errors of each formula.
pub fn measured_tables(set: &MeasuredSet) -> Vec<Table> {
    if set.is_curve() { vec![curve_table(set), statistics_table(set)] } else { vec![modes_table(set)] }
}

fn curve_table(set: &MeasuredSet) -> Table {
    let MeasuredSet { id, caption, agreement, .. } = set;
    let (_, load_kind) = set.measured_quantity();
    let has_uncertainty = agreement.has_stated_uncertainty();

    let mut columns = vec![
        DEFLECTION,
        ("D, reading", load_kind),
        ("S, FEM", load_kind),
        ("D/S − 1", Percent),
        ("of full scale", Percent),
        ("E = S − D", load_kind),
    ];
    if has_uncertainty {
        columns.extend(["u num", "u input", "u D", "u val"].map(|name| (name, load_kind)));
        columns.extend(["main input", "|E| ≤ 2u"].map(unitless));
    }

    let row = |point: &ValidationPoint| {
        let mut row = cells![point.deflection, point.load.value(), point.simulated];
        let relative_error = point.error.filter(|_| point.counted);
        row.extend([relative_error, point.full_scale_error, point.comparison_error].map(Cell::three_digits));
        if has_uncertainty {
            let parts =
                point.uncertainty.map_or([None; 4], |u| [u.numerical, u.input, u.measurement, u.validation].map(Some));
            row.extend(parts.map(Cell::three_digits));
            row.extend(cells![point.dominant_input, yes_or_no(point.within_uncertainty)]);
        }
        row
    };

    let stride = agreement.points.len().div_ceil(MAX_ROWS);
    let caption = if stride > 1 { format!("{caption}; one reading in {stride}") } else { caption.clone() };
    Table::new(id, caption, &columns, agreement.points.iter().step_by(stride).map(row))
}

/// Tabulates measured frequencies or buckling loads.
fn modes_table(set: &MeasuredSet) -> Table {
    let (_, kind) = set.measured_quantity();
    let columns = [
        unitless("waves seen"),
        unitless("mode"),
        ("D, reading", kind),
        ("S, FEM", kind),
        unitless("waves, FEM"),
        ("D/S − 1", Percent),
        ("u val", kind),
        unitless("|E| ≤ 2u"),
    ];
    let row = |mode: &ModePoint| {
        let stated_uncertainty = mode.uncertainty.filter(|_| mode.within_uncertainty.is_some());
        cells![
            mode.harmonic,
            mode.order,
            mode.measured,
            mode.simulated,
            mode.simulated_harmonic,
            Cell::three_digits(mode.error),
            Cell::three_digits(stated_uncertainty.map(|uncertainty| uncertainty.validation)),
            yes_or_no(mode.within_uncertainty)
        ]
    };
    Table::new(&set.id, &set.caption, &columns, set.agreement.modes.iter().map(row))
}

/// Tabulates the errors of the shell and of each formula. It has no rows if there is no formula.
fn statistics_table(MeasuredSet { id, agreement, .. }: &MeasuredSet) -> Table {
    let mut columns = vec![unitless("prediction")];
    columns.extend(["bias", "scatter", "median error", "largest, of full scale"].map(|name| (name, Percent)));

    let row = |name: &str, statistics: &Statistics| {
        let errors =
            [statistics.bias, statistics.scatter, statistics.median_error, statistics.largest_full_scale_error];
        let mut row = cells![name];
        row.extend(errors.map(Cell::three_digits));
        row
    };
    let mut rows = Vec::new();
    if !agreement.methods.is_empty() {
        rows.push(row("finite elements", &agreement.statistics));
        rows.extend(agreement.methods.iter().map(|method| row(method.id, &method.statistics)));
    }

    let caption = "The readings against the shell and each formula, as reading over prediction minus 1";
    Table::new(&format!("{id}-errors"), caption, &columns, rows)
}

fn yes_or_no(answer: Option<bool>) -> Option<&'static str> {
    answer.map(|is_yes| if is_yes { "yes" } else { "no" })
}
