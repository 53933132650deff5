//! Words on a formula file: its stated domain, and warnings about its spelling.

use axishell_model::formula::Formula;

/// Returns a warning for each spelling that has another meaning in some other language, saying how it was read.
pub fn spelling_notes(formula: &Formula) -> impl Iterator<Item = String> + '_ {
    formula.notes.iter().map(|note| format!("`{}`: {note}", formula.id))
}

/// Lists the conditions of a formula's stated domain as its file writes them, or `None` if it states none.
pub(crate) fn domain_clause(formula: &Formula) -> Option<String> {
    let mut conditions: Vec<&str> = formula.domain.iter().map(|condition| condition.text.as_str()).collect();
    conditions.dedup();
    (!conditions.is_empty()).then(|| conditions.join("; "))
}
