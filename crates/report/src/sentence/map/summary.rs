//! What one layer of a map shows: where its formula holds, and how many cells have each outcome.

use super::names::{describe_values, layer_title};
use crate::sentence::model_limit::cause_clause;
use crate::sentence::number::rounded_down;
use crate::sentence::{format_number, percent, signed_percent};
use axishell_model::study::Study;
use axishell_verify::compare::{Outcome, Validity};
use axishell_verify::map::{CellBlock, LayerSummary, SweepLayer};
use std::collections::BTreeMap;

/// Returns a sentence for each threshold of the study. A formula for a scalar result also gets the range of its error.
pub(crate) fn layer_verdicts(study: &Study, layer: &SweepLayer) -> Vec<String> {
    let verdict = |threshold_index: usize| {
        let summary = summary_clause(study, layer, threshold_index);
        format!("{}: {summary} ({}).", layer_title(layer), count_outcomes(layer, threshold_index))
    };
    let mut sentences: Vec<String> = (0..study.thresholds.len()).map(verdict).collect();
    if layer.method.quantity().is_some() {
        sentences.extend(error_range(layer));
    }
    sentences
}

/// Says in which cells a layer's formula stays within one of the study's thresholds, as part of a sentence.
pub fn summary_clause(study: &Study, layer: &SweepLayer, threshold_index: usize) -> String {
    let threshold = percent(study.thresholds[threshold_index]);
    match &layer.summaries[threshold_index] {
        LayerSummary::UpTo { block, .. } if layer.method.is_load_independent() => {
            format!("within {threshold} for {}", describe_block(study, block))
        }
        LayerSummary::UpTo { ratio, block } => {
            let cells = block.cells(study.sweeps[0].values.len());
            let validities: Vec<&Validity> = cells.map(|cell| &layer.cells[cell].validity[threshold_index]).collect();
            format!(
                "within {threshold} up to w/h = {}{} for {}{}",
                rounded_down(*ratio),
                model_end_clause(&validities, *ratio),
                describe_block(study, block),
                cancellation_clause(&validities)
            )
        }
        LayerSummary::OnlyBeyond { ratio, until } => {
            let until = until.map_or(String::new(), |end| format!(", until the model ends at {}", rounded_down(end)));
            format!("within {threshold} in every cell only beyond w/h = {}{until}", format_number(*ratio))
        }
        LayerSummary::Nowhere if layer.method.is_load_independent() => format!("nowhere within {threshold}"),
        LayerSummary::Nowhere => format!("nowhere within {threshold} at small deflection"),
        LayerSummary::Unjudged => "not judged in any cell".into(),
    }
}

fn describe_block(study: &Study, block: &CellBlock) -> String {
    let sides = study.sweeps.iter().zip([&block.columns, &block.rows]);
    let ranges: Vec<String> = sides.map(|(sweep, indices)| describe_values(sweep, indices.clone())).collect();
    ranges.join(" and ")
}

/// Names the model's limit, if that and not the formula ends the range in the cell that governs a block.
fn model_end_clause(validities: &[&Validity], deflection_ratio: f64) -> String {
    let governing = validities.iter().find(|validity| validity.holds_to == Some(deflection_ratio));
    match governing.and_then(|validity| validity.model_ends) {
        Some(end) => format!(", where {},", cause_clause(end.cause)),
        None => String::new(),
    }
}

/// Counts the cells of a block in which the formula holds only because two errors cancel.
fn cancellation_clause(validities: &[&Validity]) -> String {
    match validities.iter().filter(|validity| validity.cancellation.is_some()).count() {
        0 => String::new(),
        count => format!(", but in {count} of those {} cells two larger errors cancel", validities.len()),
    }
}

/// The classes in which the cells of a layer are counted, in the order in which a sentence lists them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum CellClass {
    WithLimit,
    WrongFromTheStart,
    ValidThroughout,
    ValidUntilModelEnds,
    SnapsFirst,
    BeyondTheModel,
    NotCovered,
    NotSolved,
    Undetermined,
}

impl CellClass {
    fn of(validity: &Validity) -> Self {
        match validity.outcome {
            _ if validity.is_unjudged() => Self::BeyondTheModel,
            Outcome::WrongFromTheStart { .. } => Self::WrongFromTheStart,
            _ if validity.model_ends.is_some() => Self::ValidUntilModelEnds,
            Outcome::Limit { .. } => Self::WithLimit,
            Outcome::ValidThroughout { .. } => Self::ValidThroughout,
            Outcome::SnapsFirst { .. } => Self::SnapsFirst,
            Outcome::NotCovered { .. } => Self::NotCovered,
            Outcome::Undetermined { .. } => Self::Undetermined,
            _ => Self::NotSolved,
        }
    }

    /// Returns the words that follow the count. A result that does not depend on the load has no range to speak of.
    fn name(self, is_load_independent: bool) -> &'static str {
        match self {
            Self::WrongFromTheStart if is_load_independent => "outside",
            Self::ValidThroughout if is_load_independent => "within",
            Self::BeyondTheModel if is_load_independent => "beyond the model",
            Self::WithLimit => "with a limit",
            Self::WrongFromTheStart => "wrong from the start",
            Self::ValidThroughout => "valid over the whole range",
            Self::ValidUntilModelEnds => "valid until the model ends",
            Self::SnapsFirst => "where the part snaps first",
            Self::BeyondTheModel => "beyond the model before any load",
            Self::NotCovered => "not covered",
            Self::NotSolved => "not solved",
            Self::Undetermined => "undetermined",
        }
    }
}

/// Counts the cells in each class, such as "of 20 cells, 18 with a limit, 2 not covered".
fn count_outcomes(layer: &SweepLayer, threshold_index: usize) -> String {
    let mut counts: BTreeMap<CellClass, usize> = BTreeMap::new();
    for cell in &layer.cells {
        *counts.entry(CellClass::of(&cell.validity[threshold_index])).or_default() += 1;
    }

    let mut clause = format!("of {} cells", layer.cells.len());
    for (class, count) in counts {
        clause += &format!(", {count} {}", class.name(layer.method.is_load_independent()));
    }
    clause
}

/// Gives the range of a formula's largest signed error, over the cells that the model describes.
fn error_range(layer: &SweepLayer) -> Option<String> {
    let errors = || layer.cells.iter().filter_map(|cell| cell.peak_error);
    let lowest = signed_percent(errors().reduce(f64::min)?);
    let highest = signed_percent(errors().reduce(f64::max)?);
    Some(format!("{}: the error runs from {lowest} to {highest}.", layer_title(layer)))
}
