//! The published numbers of a paper, from `reference-data/papers/`, and their comparison with ours.

use super::reference::ReferenceKind;
use super::reference_values::ReferenceValues;
use super::row::Row;
use axishell_input::{Document, InputError};
use axishell_model::significant;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A place where our text of a paper differs from what we recompute.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Difference {
    /// The title of the paper.
    #[serde(default)]
    pub paper: String,
    /// The equation or example in which the difference lies.
    pub place: String,
    /// What our copy of the paper says.
    pub printed: String,
    /// What we find in its place.
    pub recomputed: String,
}

/// The outcome of comparing a chapter's numbers with their references.
#[derive(Debug)]
pub(crate) struct Judgement {
    pub(crate) rows: Vec<Row>,
    /// Empty unless the chapter recomputes a paper.
    pub(crate) differences: Vec<Difference>,
}

impl From<Vec<Row>> for Judgement {
    fn from(rows: Vec<Row>) -> Self {
        Self { rows, differences: Vec::new() }
    }
}

impl Judgement {
    /// Appends further rows.
    pub(crate) fn with_rows(mut self, rows: impl IntoIterator<Item = Row>) -> Self {
        self.rows.extend(rows);
        self
    }
}

/// Our values for the published numbers of a paper, by the `quantity` ids of the paper's file.
#[derive(Debug, Default)]
pub(crate) struct Recomputed(BTreeMap<String, Vec<Option<f64>>>);

impl Recomputed {
    /// Records our values for one quantity, in the order of the published ones.
    pub(crate) fn insert<T: Into<Option<f64>>>(&mut self, id: impl Into<String>, values: impl IntoIterator<Item = T>) {
        self.0.insert(id.into(), values.into_iter().map(Into::into).collect());
    }

    fn get(&self, id: &str, index: usize) -> Option<f64> {
        *self.0.get(id)?.get(index)?
    }
}

/// The format of a file in `reference-data/papers/`.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct PaperFile {
    title: String,
    #[serde(rename = "figure")]
    reference_values: Vec<ReferenceValues>,
    /// The differences that are not numbers, such as a sign in an equation.
    #[serde(default, rename = "difference")]
    differences: Vec<Difference>,
    /// Numbers that are drawn, and compared with nothing.
    #[serde(default)]
    quoted: BTreeMap<String, Vec<f64>>,
}

/// The published numbers of a paper.
pub(crate) struct Paper {
    document: Document,
    file: PaperFile,
}

impl Paper {
    pub(crate) fn new(document: Document) -> Result<Self, InputError> {
        Ok(Self { file: document.deserialize()?, document })
    }

    pub(crate) fn title(&self) -> &str {
        &self.file.title
    }

    /// The numbers under `id` in the file's `[quoted]` table. Empty if there are none.
    pub(crate) fn quoted(&self, id: &str) -> &[f64] {
        self.file.quoted.get(id).map_or(&[], Vec::as_slice)
    }

    /// The published values of the quantity `id`, from the first table that has it. Empty if none has.
    pub(crate) fn published(&self, id: &str) -> Vec<f64> {
        let table = self.file.reference_values.iter().find(|table| table.quantity == id);
        table.map(ReferenceValues::numbers).unwrap_or_default()
    }

    /// Makes a row for each published number. One that has not been recomputed fails.
    pub(crate) fn judge(&self, recomputed: &Recomputed) -> Result<Judgement, InputError> {
        let mut judgement = Judgement { rows: Vec::new(), differences: self.file.differences.clone() };

        for table in &self.file.reference_values {
            let rows = table.rows(|index| recomputed.get(&table.quantity, index));
            let rows = rows.map_err(|error| self.document.locate(error))?;
            if table.differs && table.kind != ReferenceKind::Computed {
                judgement.differences.push(numeric_difference(table, &rows));
            }
            judgement.rows.extend(rows);
        }

        for difference in &mut judgement.differences {
            difference.paper.clone_from(&self.file.title);
        }
        Ok(judgement)
    }
}

/// Lists the printed and the recomputed numbers of a table that we do not reproduce.
fn numeric_difference(table: &ReferenceValues, rows: &[Row]) -> Difference {
    let list = |number_of: fn(&Row) -> Option<f64>, digits: usize| {
        let format = |row: &Row| number_of(row).map_or("none".into(), |number| significant(number, digits));
        rows.iter().map(format).collect::<Vec<String>>().join(", ")
    };
    Difference {
        paper: String::new(),
        // "coefficient #" becomes "coefficients".
        place: table.label.replace(" #", "s"),
        printed: list(|row| Some(row.reference.as_ref()?.value), 7),
        recomputed: list(|row| row.computed, 5),
    }
}
