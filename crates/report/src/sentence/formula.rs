//! Warnings on a user's formula file.

use axishell_model::formula::Formula;
use axishell_model::study::{Direction, Study};
use axishell_verify::map::SurveyLayer;

/// How each spelling was read that means something else in another language.
pub fn notes(formula: &Formula) -> impl Iterator<Item = String> + '_ {
    formula.notes.iter().map(|note| format!("`{}`: {note}", formula.id))
}

/// The notes of a map's formulas, and a warning for each layer whose signs look wrong.
pub(super) fn map_warnings(study: &Study, layers: &[SurveyLayer]) -> Vec<String> {
    let once_each = layers.iter().filter(|layer| layer.direction == study.directions[0]);
    let doubts = layers.iter().filter_map(|layer| {
        let sense = if layer.direction == Direction::Reversed { " under the reversed load" } else { "" };
        Some(format!("`{}`{sense}: {}", layer.method.id, layer.sign_doubt?))
    });
    once_each.filter_map(|layer| layer.method.formula()).flat_map(notes).chain(doubts).collect()
}
