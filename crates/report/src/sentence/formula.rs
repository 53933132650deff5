//! Warnings about a user's formula file.

use axishell_model::formula::Formula;

/// Returns a warning for each spelling that has another meaning in some other language, saying how it was read.
pub fn spelling_notes(formula: &Formula) -> impl Iterator<Item = String> + '_ {
    formula.notes.iter().map(|note| format!("`{}`: {note}", formula.id))
}
