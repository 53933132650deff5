//! What a map shows.

use super::number::at_least;
use super::{percent, words};
use axishell_analytic::method::METHODS;
use axishell_input::Fault;
use axishell_model::study::{Direction, Study, Sweep};
use axishell_verify::map::{Claim, SurveyLayer, WrongChoice};
use axishell_verify::validity::Outcome;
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

/// What a layer supports at one of the study's thresholds, as part of a sentence.
pub fn claim(study: &Study, layer: &SurveyLayer, threshold: usize) -> String {
    let bound = percent(study.thresholds[threshold]);
    match &layer.claims[threshold] {
        Claim::UpTo { ratio, block } => {
            let axes = study.sweeps.iter().zip([&block.columns, &block.rows]);
            let stretches: Vec<String> = axes.map(|(sweep, indices)| stretch(sweep, indices.clone())).collect();
            format!("within {bound} up to w/h = {} for {}", at_least(*ratio), stretches.join(" and "))
        }
        Claim::OnlyBeyond { ratio } => format!("within {bound} in every cell only beyond w/h = {}", words(*ratio)),
        Claim::Nowhere => format!("nowhere within {bound} at small deflection"),
    }
}

/// How many cells have each outcome.
fn tally(layer: &SurveyLayer, threshold: usize) -> String {
    type Kind = (fn(&Outcome) -> bool, &'static str);
    const KINDS: [Kind; 6] = [
        (|o| matches!(o, Outcome::Limit { .. }), "with a limit"),
        (|o| matches!(o, Outcome::WrongFromTheStart { .. }), "wrong from the start"),
        (|o| matches!(o, Outcome::ValidThroughout { .. }), "valid over the whole range"),
        (|o| matches!(o, Outcome::SnapsFirst { .. }), "where the part snaps first"),
        (|o| matches!(o, Outcome::NotCovered { .. }), "not covered"),
        (|o| matches!(o, Outcome::NotSolved { .. }), "not solved"),
    ];

    let mut parts = vec![format!("of {} cells", layer.cells.len())];
    for (is_of_kind, name) in KINDS {
        let count = layer.cells.iter().filter(|cell| is_of_kind(&cell.validity[threshold].outcome)).count();
        if count > 0 {
            parts.push(format!("{count} {name}"));
        }
    }
    parts.join(", ")
}

/// A sentence for each threshold.
pub fn sentences(study: &Study, layer: &SurveyLayer) -> Vec<String> {
    let sentence = |i: usize| format!("{}: {} ({}).", title(layer), claim(study, layer, i), tally(layer, i));
    (0..study.thresholds.len()).map(sentence).collect()
}

/// Why a study cannot be mapped, as a fault of its file.
pub fn fault(choice: WrongChoice) -> Fault {
    match choice {
        WrongChoice::NoneCovers => {
            Fault::new("case", "no method covers this case", "run `axishell compare` on it to see why")
        }
        WrongChoice::Unknown(id) => {
            let known: Vec<&str> = METHODS.iter().map(|method| method.id).collect();
            Fault::new("methods", format!("unknown method `{id}`"), format!("choose from: {}", known.join(", ")))
        }
        WrongChoice::NotCovering(id, why) => {
            Fault::new("methods", format!("`{id}` does not cover this case: {why}"), "remove it, or change the case")
        }
    }
}
