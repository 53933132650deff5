//! Readings beside the model, as tables and figures.

use super::MeasuredSet;
use super::load_scale::DEFLECTION;
use crate::content::Measure::{self, Force, Frequency, Percent, Pressure};
use crate::content::{Cell, Figure, Mark, Plot, Series, Table, cells, plain};
use axishell_verify::validation::{Agreement, MeasuredLoad, ModePoint, Statistics, ValidationPoint};

/// Of a longer curve, a table shows only about so many readings. Figures and JSON have them all.
const MOST_ROWS: usize = 100;

/// What was measured.
fn quantity(agreement: &Agreement) -> (&'static str, Measure) {
    match (agreement.points.first().map(|point| point.load), agreement.modes.first().map(|mode| mode.quantity)) {
        (Some(MeasuredLoad::Force(_)), _) | (_, Some("force")) => ("force", Force),
        (_, Some("frequency")) => ("frequency", Frequency),
        _ => ("pressure", Pressure),
    }
}

fn yes_or_no(within: Option<bool>) -> Option<&'static str> {
    within.map(|within| if within { "yes" } else { "no" })
}

fn curve_table(MeasuredSet { id, caption, agreement, .. }: &MeasuredSet) -> Table {
    let load = |name: &'static str| (name, quantity(agreement).1);
    let mut columns = vec![DEFLECTION, load("D, reading"), load("S, FEM"), ("D/S − 1", Percent)];
    columns.extend([("of full scale", Percent), load("E = S − D")]);
    if agreement.has_stated_uncertainty() {
        columns.extend(["u num", "u input", "u D", "u val"].map(load));
        columns.extend(["main input", "|E| ≤ 2u"].map(plain));
    }

    let row = |p: &ValidationPoint| {
        let mut row = cells![p.deflection, p.load.value(), p.simulated];
        row.extend([p.error.filter(|_| p.counted), p.full_scale_error, p.comparison_error].map(Cell::rough));
        let parts = p.uncertainty.map(|u| [u.numerical, u.input, u.measurement, u.validation]);
        row.extend((0..4).map(|part| Cell::rough(parts.map(|parts| parts[part]))));
        row.extend(cells![p.dominant_input, yes_or_no(p.within_uncertainty)]);
        row.truncate(columns.len());
        row
    };
    let step = agreement.points.len().div_ceil(MOST_ROWS);
    let caption = if step > 1 { format!("{caption}; one reading in {step}") } else { caption.clone() };
    Table::new(id, caption, &columns, agreement.points.iter().step_by(step).map(row))
}

fn modes_table(MeasuredSet { id, caption, agreement, .. }: &MeasuredSet) -> Table {
    let value = |name: &'static str| (name, quantity(agreement).1);
    let columns = [
        plain("waves seen"),
        plain("mode"),
        value("D, reading"),
        value("S, FEM"),
        plain("waves, FEM"),
        ("D/S − 1", Percent),
        value("u val"),
        plain("|E| ≤ 2u"),
    ];
    let row = |mode: &ModePoint| {
        let spread = mode.within_uncertainty.and(mode.uncertainty).map(|u| u.validation);
        let mut row = cells![mode.harmonic, mode.order, mode.measured, mode.simulated, mode.simulated_harmonic];
        row.extend(cells![Cell::rough(mode.error), Cell::rough(spread), yes_or_no(mode.within_uncertainty)]);
        row
    };
    Table::new(id, caption, &columns, agreement.modes.iter().map(row))
}

/// The errors of the shell and of each formula; no rows if there is no formula.
fn statistics_table(MeasuredSet { id, agreement, .. }: &MeasuredSet) -> Table {
    let errors = ["bias", "scatter", "median error", "largest, of full scale"].map(|name| (name, Percent));
    let row = |(name, own): (&str, &Statistics)| {
        let figures = [own.bias, own.scatter, own.median_error, own.largest_full_scale_error].map(Cell::rough);
        std::iter::once(name.into()).chain(figures).collect()
    };
    let shell = agreement.methods.first().map(|_| ("finite elements", &agreement.statistics));
    let rows = shell.into_iter().chain(agreement.methods.iter().map(|method| (method.id, &method.statistics)));
    let caption = "The readings against the shell and each formula, as reading over prediction minus 1";
    Table::new(&format!("{id}-errors"), caption, &[&[plain("prediction")], &errors[..]].concat(), rows.map(row))
}

/// Each reading beside the model, and the errors of each formula.
pub fn measured_tables(set: &MeasuredSet) -> Vec<Table> {
    if set.agreement.points.is_empty() { vec![modes_table(set)] } else { vec![curve_table(set), statistics_table(set)] }
}

/// Load against the gauge's deflection: the readings, the shell and the formulas.
pub fn readings_figure(set: &MeasuredSet) -> Figure {
    let MeasuredSet { id, agreement, .. } = set;
    let line = |name: &str, tone: usize, loads: Vec<Option<f64>>| {
        let points = agreement.points.iter().zip(loads).filter_map(|(point, load)| Some([point.deflection, load?]));
        let mut points: Vec<[f64; 2]> = points.collect();
        points.sort_by(|a, b| a[0].total_cmp(&b[0]));
        Series::new(name, Mark::Line, tone, points)
    };
    let readings = agreement.points.iter().map(|point| [point.deflection, point.load.value()]);

    let mut series = vec![line("finite elements", 0, agreement.points.iter().map(|point| point.simulated).collect())];
    series.push(Series::new(set.legend(), Mark::Points, 1, readings));
    let formulas = agreement.methods.iter().zip(2..);
    series.extend(
        formulas.map(|(method, tone)| line(method.name, tone, method.loads.iter().copied().map(Some).collect())),
    );

    let caption = "Load against the deflection at the gauge";
    Figure::new(&format!("{id}-curve"), caption, [DEFLECTION, quantity(agreement)], Plot::Chart(series))
        .drawn_positive([true, true])
}

/// What is left of each reading once the shell's value is taken off.
pub fn residuals_figure(MeasuredSet { id, agreement, .. }: &MeasuredSet) -> Figure {
    // Positive where the part is stiffer than the model, in whichever direction it is loaded.
    let of_curve =
        |point: &ValidationPoint| Some([point.deflection, point.full_scale_error? * point.simulated?.signum()]);
    let of_mode = |mode: &ModePoint| Some([mode.measured, mode.error?]);
    let points: Vec<[f64; 2]> =
        agreement.points.iter().filter_map(of_curve).chain(agreement.modes.iter().filter_map(of_mode)).collect();

    let ends = [f64::min, f64::max].map(|pick| points.iter().map(|point| point[0]).reduce(pick).map(|x| [x, 0.0]));
    let series =
        vec![Series::new("finite elements", Mark::Line, 0, ends), Series::new("readings", Mark::Points, 1, points)];
    let axes = match agreement.points.is_empty() {
        true => [quantity(agreement), ("reading over model, minus 1", Percent)],
        false => [DEFLECTION, ("excess load, of full scale", Percent)],
    };
    Figure::new(&format!("{id}-residuals"), "Residuals", axes, Plot::Chart(series)).drawn_positive([true, false])
}

/// The figures that a case's own characteristic does not make needless.
pub(super) fn measured_figures(set: &MeasuredSet) -> Vec<Figure> {
    let Agreement { points, modes, is_at_start, .. } = &set.agreement;
    let curve = (!points.is_empty() && !is_at_start).then(|| readings_figure(set));
    curve.into_iter().chain((points.len() + modes.len() > 2).then(|| residuals_figure(set))).collect()
}
