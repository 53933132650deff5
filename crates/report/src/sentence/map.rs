//! What a map shows.

use super::estimate::label;
use super::limit::happens;
use super::number::at_least;
use super::{percent, signed_percent, words};
use axishell_fem::Warning;
use axishell_input::Fault;
use axishell_model::study::{Direction, Study, Sweep};
use axishell_verify::figures::Availability;
use axishell_verify::map::{Block, Claim, Survey, SurveyLayer, WrongChoice};
use axishell_verify::validity::{Outcome, Validity};
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

/// The sense of a load.
pub fn sense(direction: Direction) -> &'static str {
    match direction {
        Direction::Forward => "forward",
        Direction::Reversed => "reversed",
    }
}

/// The method and the direction.
pub fn title(layer: &SurveyLayer) -> String {
    format!("{}, {} load", layer.method.name, sense(layer.direction))
}

/// A stretch of an axis.
pub fn stretch(sweep: &Sweep, indices: Range<usize>) -> String {
    match &sweep.values[indices] {
        [first, .., last] => format!("{} from {} to {}", sweep.label, words(*first), words(*last)),
        only => format!("{} = {}", sweep.label, words(only[0])),
    }
}

/// Where a cell lies.
pub fn place(study: &Study, parameters: &[f64]) -> String {
    let values = study.sweeps.iter().zip(parameters);
    values.map(|(axis, value)| format!("{} = {}", axis.label, words(*value))).collect::<Vec<String>>().join(", ")
}

/// The whole range of a study.
pub fn extent(study: &Study) -> String {
    let axes: Vec<String> = study.sweeps.iter().map(|axis| stretch(axis, 0..axis.values.len())).collect();
    format!("{}, up to w/h = {}", axes.join(" and "), words(study.max_deflection_ratio))
}

/// How many cells of a block hold only by cancellation, as the end of a sentence.
fn caveat(study: &Study, layer: &SurveyLayer, threshold: usize, block: &Block) -> String {
    let cells = || block.cells(study.sweeps[0].values.len());
    match cells().filter(|&cell| layer.cells[cell].validity[threshold].cancellation.is_some()).count() {
        0 => String::new(),
        count => format!(", but in {count} of those {} cells two larger errors cancel", cells().count()),
    }
}

/// What a layer supports at one of the study's thresholds, as part of a sentence.
pub fn claim(study: &Study, layer: &SurveyLayer, threshold: usize) -> String {
    let bound = percent(study.thresholds[threshold]);
    match &layer.claims[threshold] {
        Claim::UpTo { ratio, block } => {
            let axes = study.sweeps.iter().zip([&block.columns, &block.rows]);
            let stretches: Vec<String> = axes.map(|(sweep, indices)| stretch(sweep, indices.clone())).collect();
            if layer.method.is_static() {
                return format!("within {bound} for {}", stretches.join(" and "));
            }

            let mut verdicts =
                block.cells(study.sweeps[0].values.len()).map(|cell| &layer.cells[cell].validity[threshold]);
            let first_end =
                verdicts.find(|verdict| verdict.holds_to == Some(*ratio)).and_then(|verdict| verdict.model_ends);
            let why = first_end.map_or(String::new(), |end| format!(", where {},", happens(end.cause)));

            let caveat = caveat(study, layer, threshold, block);
            format!("within {bound} up to w/h = {}{why} for {}{caveat}", at_least(*ratio), stretches.join(" and "))
        }
        Claim::OnlyBeyond { ratio, until } => {
            let until = until.map_or(String::new(), |end| format!(", until the model ends at {}", at_least(end)));
            format!("within {bound} in every cell only beyond w/h = {}{until}", words(*ratio))
        }
        Claim::Nowhere if layer.method.is_static() => format!("nowhere within {bound}"),
        Claim::Nowhere => format!("nowhere within {bound} at small deflection"),
        Claim::Unjudged => "not judged in any cell".into(),
    }
}

const STANDINGS: [&str; 9] = [
    "with a limit",
    "wrong from the start",
    "valid over the whole range",
    "valid until the model ends",
    "where the part snaps first",
    "beyond the model before any load",
    "not covered",
    "not solved",
    "undetermined",
];

fn standing(validity: &Validity) -> &'static str {
    STANDINGS[match validity.outcome {
        _ if validity.is_unjudged() => 5,
        Outcome::WrongFromTheStart { .. } => 1,
        _ if validity.model_ends.is_some() => 3,
        Outcome::Limit { .. } => 0,
        Outcome::ValidThroughout { .. } => 2,
        Outcome::SnapsFirst { .. } => 4,
        Outcome::NotCovered { .. } => 6,
        Outcome::Undetermined { .. } => 8,
        _ => 7,
    }]
}

/// How many cells have each outcome.
fn tally(layer: &SurveyLayer, threshold: usize) -> String {
    let mut parts = vec![format!("of {} cells", layer.cells.len())];
    for name in STANDINGS {
        let count = layer.cells.iter().filter(|cell| standing(&cell.validity[threshold]) == name).count();
        if count > 0 {
            let name = match name {
                _ if !layer.method.is_static() => name,
                "wrong from the start" => "outside",
                "valid over the whole range" => "within",
                "beyond the model before any load" => "beyond the model",
                other => other,
            };
            parts.push(format!("{count} {name}"));
        }
    }
    parts.join(", ")
}

/// A sentence for each threshold.
pub fn sentences(study: &Study, layer: &SurveyLayer) -> Vec<String> {
    let sentence = |i: usize| format!("{}: {} ({}).", title(layer), claim(study, layer, i), tally(layer, i));
    (0..study.thresholds.len())
        .map(sentence)
        .chain(error_range(layer).filter(|_| layer.method.quantity().is_some()))
        .collect()
}

/// The range of a formula's largest signed errors, over the cells that the model describes.
fn error_range(layer: &SurveyLayer) -> Option<String> {
    let errors = || layer.cells.iter().filter_map(|cell| cell.peak_error);
    let [least, most] = [f64::min, f64::max].map(|pick| errors().reduce(pick).map(signed_percent));
    Some(format!("{}: the error runs from {} to {}.", title(layer), least?, most?))
}

/// One warning for several cells that share a cause: the first cell's text, its place, and the count of the others.
fn in_cells<'a>(study: &Study, mut cells: impl Iterator<Item = (&'a [f64], String)>) -> Option<String> {
    let (parameters, text) = cells.next()?;
    let more = match cells.count() {
        0 => String::new(),
        1 => ", and in 1 more cell".into(),
        count => format!(", and in {count} more cells"),
    };
    Some(format!("{text}, in the cell at {}{more}", place(study, parameters)))
}

/// The solver's warnings over a whole study. Those that differ only in their numbers are given once.
fn solver_warnings(survey: &Survey) -> Vec<String> {
    let of_methods = survey.layers.iter().flat_map(|layer| &layer.cells).map(|cell| (&cell.parameters, &cell.warnings));
    let design_cells = survey.design.iter().flat_map(|design| design.cells.iter().chain(&design.solutions));
    let all = of_methods.chain(design_cells.map(|cell| (&cell.parameters, &cell.warnings)));

    let mut by_wording: BTreeMap<String, Vec<(&[f64], &Warning)>> = BTreeMap::new();
    let mut counted: HashSet<(String, Vec<u64>)> = HashSet::new();
    for (parameters, warning) in
        all.flat_map(|(parameters, warnings)| warnings.iter().map(move |warning| (parameters, warning)))
    {
        // The letter e may be part of a number.
        let wording: String =
            warning.message.chars().filter(|letter| letter.is_alphabetic() && *letter != 'e').collect();
        if counted.insert((wording.clone(), parameters.iter().map(|value| value.to_bits()).collect())) {
            by_wording.entry(wording).or_default().push((parameters, warning));
        }
    }
    let summary = |cells: Vec<(&[f64], &Warning)>| {
        in_cells(&survey.study, cells.into_iter().map(|(parameters, warning)| (parameters, warning.message.clone())))
    };
    by_wording.into_values().filter_map(summary).collect()
}

/// Every warning that a study calls for: formulas without a value, searches that failed, and the solver's own.
pub fn warnings(survey: &Survey) -> Vec<String> {
    let (study, mut warnings) = (&survey.study, Vec::new());
    for layer in &survey.layers {
        let faults = layer
            .cells
            .iter()
            .filter_map(|cell| Some((&cell.parameters[..], format!("{}: {}", title(layer), cell.fault.as_ref()?))));
        let gaps = layer.cells.iter().filter_map(|cell| {
            let reason = &cell.undetermined.as_ref()?.reason;
            Some((&cell.parameters[..], format!("{}: where the model ends is undetermined, as {reason}", title(layer))))
        });
        warnings.extend(in_cells(study, faults).into_iter().chain(in_cells(study, gaps)));
    }

    for (column, quantity) in study.design.iter().enumerate() {
        let failed = survey.design.iter().flat_map(|design| &design.cells).filter_map(|cell| {
            let value = Some(&cell.values[column]).filter(|value| value.outcome == Availability::Undetermined)?;
            Some((&cell.parameters[..], format!("the {} is {}", label(*quantity).0, value.reason.as_ref()?)))
        });
        warnings.extend(in_cells(study, failed));
    }
    warnings.extend(super::formula::map_warnings(study, &survey.layers));
    warnings.extend(solver_warnings(survey));
    warnings
}

/// Why a study cannot be mapped, as a fault of its file.
pub fn fault(choice: WrongChoice) -> Fault {
    match choice {
        WrongChoice::NoneCovers => Fault::new(
            "case",
            "no method covers this case",
            "run `axishell compare` on it to see why, or add --formula FILE or design values",
        ),
        WrongChoice::TooLarge(size) => Fault::new(
            "sweep",
            format!(
                "{size} cells, over all methods and directions, is over the limit of {}",
                axishell_model::study::MOST_MAP_CELLS
            ),
            "use fewer steps, or name fewer `methods`",
        ),
        WrongChoice::Unknown(id, known) => {
            Fault::new("methods", format!("unknown method `{id}`"), format!("choose from: {}", known.join(", ")))
        }
        WrongChoice::NotCovering(id, why) => {
            Fault::new("methods", format!("`{id}` does not cover this case: {why}"), "remove it, or change the case")
        }
    }
}
