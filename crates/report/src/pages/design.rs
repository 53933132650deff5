//! Design values over a study, as tables, figures and sentences.

use crate::DisplayUnits;
use crate::content::{Cell, Figure, Mark, Measure, Plot, Series, Table, plain};
use crate::sentence::estimate::label;
use crate::sentence::limit::happens;
use crate::sentence::map::place;
use crate::sentence::words;
use axishell_model::significant;
use axishell_model::study::Study;
use axishell_verify::design::{Design, DesignCell};

/// A chart has a curve for no more values of the second axis than this.
const MOST_CURVES: usize = 6;

fn remark(cell: &DesignCell) -> Option<String> {
    let beyond = cell
        .values
        .iter()
        .find_map(|own| own.beyond_the_model)
        .map(|cause| format!("beyond the model: {}", happens(cause)));
    let mut remarks: Vec<String> =
        beyond.into_iter().chain(cell.values.iter().filter_map(|value| value.reason.clone())).collect();
    remarks.dedup();
    (!remarks.is_empty()).then(|| remarks.join("; "))
}

fn table(id: &str, caption: &str, study: &Study, cells: &[DesignCell]) -> Table {
    let labels: Vec<(String, Measure)> = study.design.iter().copied().map(label).collect();
    let mut columns: Vec<(&str, Measure)> = study.sweeps.iter().map(|axis| plain(&axis.label)).collect();
    columns.extend(labels.iter().map(|(name, measure)| (name.as_str(), *measure)).chain([plain("remark")]));

    let row = |cell: &DesignCell| {
        let values = cell.values.iter().map(|own| own.value.map_or(Cell::Empty, |value| Cell::Number(value, 5)));
        cell.parameters.iter().map(|&value| Cell::Number(value, 5)).chain(values).chain([remark(cell).into()]).collect()
    };
    Table::new(id, caption, &columns, cells.iter().map(row))
}

/// The parts that meet the target, and every cell.
pub fn design_tables(study: &Study, design: &Design) -> Vec<Table> {
    vec![
        table("target", "Parts that meet the target", study, &design.solutions),
        table("design", "Design values", study, &design.cells),
    ]
}

fn figure(study: &Study, design: &Design, column: usize) -> Figure {
    let (across, quantity) = (&study.sweeps[0], study.design[column]);
    let point = |cell: &DesignCell| Some([cell.parameters[0], cell.values[column].value?]);
    let is_beyond = |cell: &&DesignCell| cell.values[column].beyond_the_model.is_some();

    let rows: Vec<&[DesignCell]> = design.cells.chunks(across.values.len()).collect();
    let drawn: Vec<&[DesignCell]> = rows.iter().copied().step_by(rows.len().div_ceil(MOST_CURVES)).collect();
    let name = |row: &[DesignCell]| match study.sweeps.get(1) {
        Some(up) => format!("{} = {}", up.label, words(row[0].parameters[1])),
        None => "finite elements".into(),
    };
    let mut series: Vec<Series> = drawn
        .iter()
        .enumerate()
        .map(|(tone, row)| Series::new(name(row), Mark::Line, tone, row.iter().map(point)))
        .collect();
    series.push(Series::new(
        "beyond the model",
        Mark::Points,
        drawn.len(),
        drawn.iter().copied().flatten().filter(is_beyond).map(point),
    ));
    series.push(Series::new("meets the target", Mark::Points, drawn.len() + 1, design.solutions.iter().map(point)));
    series.retain(|own| !own.pieces.is_empty());

    let (name, measure) = label(quantity);
    let caption = format!("The {name} against {}", across.label);
    Figure::new(
        &format!("design-{}", quantity.id()),
        caption,
        [plain(&across.label), (&name, measure)],
        Plot::Chart(series),
    )
    .logarithmic([across.logarithmic, false])
}

/// A chart for each value that any cell has.
pub(super) fn design_figures(study: &Study, design: &Design) -> Vec<Figure> {
    let has_any = |column: &usize| design.cells.iter().any(|cell| cell.values[*column].value.is_some());
    (0..study.design.len()).filter(has_any).map(|column| figure(study, design, column)).collect()
}

/// Where the target is met, or what the range offers instead.
pub fn target_verdicts(study: &Study, design: &Design, units: &DisplayUnits) -> Vec<String> {
    let Some((quantity, wanted)) = study.target else { return Vec::new() };
    let (name, measure) = label(quantity);
    let goal = format!("a {name} of {}", units.quantity(wanted, measure));

    let column = study.design.iter().position(|own| *own == quantity).unwrap_or(0);
    let values = || design.cells.iter().filter_map(|cell| cell.values[column].value);
    let undetermined = design.undetermined.iter().map(|[first, second]| {
        let (first, second) = (place(study, first), place(study, second));
        format!("Whether a part between {first} and {second} has {goal} is undetermined: a solve fails there, or the value jumps.")
    });
    if design.solutions.is_empty() {
        let [least, most] =
            [f64::min, f64::max].map(|pick| values().reduce(pick).map(|value| units.quantity(value, measure)));
        let range =
            least.zip(most).map_or(String::new(), |(least, most)| format!("; the cells have {least} to {most}"));
        return std::iter::once(format!("No part is found with {goal}{range}.")).chain(undetermined).collect();
    }

    let sentence = |cell: &DesignCell| {
        let keys = study
            .sweeps
            .iter()
            .zip(&cell.parameters)
            .map(|(axis, value)| format!("{} = {}", axis.label, significant(*value, 5)));
        let beyond = cell.values.iter().find_map(|own| own.beyond_the_model);
        let caveat = beyond.map_or(String::new(), |cause| {
            format!(", but the model does not describe that part throughout: {}", happens(cause))
        });
        format!("{} gives {goal}{caveat}.", keys.collect::<Vec<String>>().join(" with "))
    };
    design.solutions.iter().map(sentence).chain(undetermined).collect()
}
