//! What a case's page shows besides the case and its solution.

use crate::content::Table;
use crate::sentence;
use axishell_analytic::Cubic;
use axishell_model::measured::Measurements;
use axishell_verify::validation::Agreement;
use axishell_verify::validity::Validity;

/// Experimental points that belong to a case.
#[derive(Debug, Clone)]
pub struct MeasuredSet {
    /// Names the files of their table.
    pub id: String,
    /// The caption of that table, which says where they come from.
    pub caption: String,
    /// Their kind, such as "measured".
    pub kind: &'static str,
    /// The points beside the model.
    pub agreement: Agreement,
    /// How they were read, and any doubt about them.
    pub notes: Vec<String>,
}

impl MeasuredSet {
    /// The readings of a user's own table.
    pub fn of_user(table: &Measurements, agreement: Agreement) -> Self {
        let warnings =
            sentence::measured::warnings(table, &agreement).into_iter().map(|text| format!("Warning: {text}."));
        let notes = std::iter::once(sentence::measured::account(table, &agreement) + ".").chain(warnings).collect();
        let (kind, caption) = match agreement.is_computed {
            true => ("computed", "Another computation against the finite elements"),
            false => ("measured", "Measurements against the finite elements"),
        };
        Self { id: kind.into(), caption: caption.into(), kind, agreement, notes }
    }

    /// Their name in a legend.
    pub(super) fn legend(&self) -> String {
        if self.agreement.is_computed { "another computation".into() } else { format!("experiment, {}", self.kind) }
    }
}

/// A cubic as its paper prints it.
#[derive(Debug, Clone)]
pub struct Printed {
    /// Converted to load factor against mm.
    pub cubic: Cubic,
    /// How far it holds.
    pub validity: Vec<Validity>,
}

/// What the suite or the user adds to a case's page.
#[derive(Debug, Clone, Default)]
pub struct CaseNotes {
    /// Opens the page.
    pub description: Option<String>,
    /// The outside references, each with its kind.
    pub references: Vec<String>,
    /// The checks and assessments that close a page of the suite.
    pub rows: Vec<Table>,
    /// The paper's own cubic, beside the one that we recompute.
    pub printed: Option<Printed>,
    /// Points of [deflection, load factor] that others computed, under their name in the legend.
    pub published: Vec<(String, Vec<[f64; 2]>)>,
    /// Experimental points.
    pub measured: Vec<MeasuredSet>,
}

impl CaseNotes {
    /// The notes of a user's part with the user's own readings.
    pub fn of_readings(set: MeasuredSet) -> Self {
        Self {
            references: vec![format!("The values in the table given ({}).", set.kind)],
            measured: vec![set],
            ..Self::default()
        }
    }
}
