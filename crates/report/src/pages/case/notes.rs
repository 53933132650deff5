//! What a case's page shows besides the case and its solution.

use crate::document::Table;
use crate::pages::readings::MeasuredSet;
use axishell_analytic::Cubic;
use axishell_verify::compare::Validity;

/// A load–deflection cubic with the coefficients that its paper prints, and not those that we recompute.
#[derive(Debug, Clone)]
pub struct PrintedCubic {
    /// The cubic, converted to load factor against deflection in mm.
    pub cubic: Cubic,
    /// How far the cubic holds, for each threshold.
    pub validity: Vec<Validity>,
}

/// What the verification suite or the user adds to a case's page.
#[derive(Debug, Clone, Default)]
pub struct CaseNotes {
    /// The paragraph that opens the section "Problem".
    pub description: Option<String>,
    /// The outside references, each with its kind of evidence.
    pub references: Vec<String>,
    /// The tables of checks and assessments that close a page of the suite. Empty for a user's part.
    pub rows: Vec<Table>,
    /// The cubic as its paper prints it.
    pub printed: Option<PrintedCubic>,
    /// Points [deflection in mm, load factor] that others computed, each set under its name in the legend.
    pub published: Vec<(String, Vec<[f64; 2]>)>,
    /// The sets of readings.
    pub measured: Vec<MeasuredSet>,
}

impl CaseNotes {
    /// Creates the notes of a user's part that comes with a table of readings.
    pub fn of_readings(set: MeasuredSet) -> Self {
        Self {
            references: vec![format!("The values in the table given ({}).", set.kind)],
            measured: vec![set],
            ..Self::default()
        }
    }

    /// Whether the page is of a user's part, and not of a case of the suite.
    pub(super) fn is_users_part(&self) -> bool {
        self.rows.is_empty()
    }
}
