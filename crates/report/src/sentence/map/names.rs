//! The cells, ranges and layers of a study, in words.

use crate::sentence::format_number;
use axishell_model::study::{Direction, Study, Sweep};
use axishell_verify::map::SweepLayer;
use std::ops::Range;

/// Returns "forward" or "reversed".
pub fn direction_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Forward => "forward",
        Direction::Reversed => "reversed",
    }
}

/// Names a layer by its method and the direction of its load.
pub(crate) fn layer_title(layer: &SweepLayer) -> String {
    format!("{}, {} load", layer.method.name, direction_name(layer.direction))
}

/// Words a run of the values of a swept parameter, such as "H/h from 2 to 8". The run must not be empty.
pub(super) fn describe_range(sweep: &Sweep, indices: Range<usize>) -> String {
    match &sweep.values[indices] {
        [first, .., last] => format!("{} from {} to {}", sweep.label, format_number(*first), format_number(*last)),
        only => format!("{} = {}", sweep.label, format_number(only[0])),
    }
}

/// Names a cell by the value of each swept parameter, such as "H/h = 4, waves = 3".
pub(crate) fn describe_cell(study: &Study, parameters: &[f64]) -> String {
    let equation = |(sweep, value): (&Sweep, &f64)| format!("{} = {}", sweep.label, format_number(*value));
    study.sweeps.iter().zip(parameters).map(equation).collect::<Vec<String>>().join(", ")
}

/// Words the whole range of a study: each swept parameter, and the largest deflection.
pub fn study_extent(study: &Study) -> String {
    let ranges: Vec<String> = study.sweeps.iter().map(|sweep| describe_range(sweep, 0..sweep.values.len())).collect();
    format!("{}, up to w/h = {}", ranges.join(" and "), format_number(study.max_deflection_ratio))
}
