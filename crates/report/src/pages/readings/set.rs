//! A set of readings, with what a page says about them.

use crate::document::QuantityKind;
use crate::sentence::measured::{reading_description, warnings};
use crate::sentence::warning::as_sentence;
use axishell_model::measured::Measurements;
use axishell_verify::validation::{Agreement, MeasuredLoad};

/// A set of readings that belongs to a case, compared with the model.
#[derive(Debug, Clone)]
pub struct MeasuredSet {
    /// The start of the ids of the set's tables and figures.
    pub id: String,
    /// The caption of the table of readings, which says where they come from.
    pub caption: String,
    /// The kind of evidence that the readings are, such as "measured".
    pub kind: &'static str,
    /// The readings beside the model.
    pub agreement: Agreement,
    /// Sentences on how the readings were taken from their source, and any warnings.
    pub notes: Vec<String>,
}

impl MeasuredSet {
    /// Creates the set of a user's table, from a test or from another computation.
    pub fn of_user(table: &Measurements, agreement: Agreement) -> Self {
        let mut notes = vec![reading_description(table, &agreement) + "."];
        notes.extend(warnings(table, &agreement).into_iter().map(as_sentence));

        let (kind, caption) = if agreement.is_computed {
            ("computed", "Another computation against the finite elements")
        } else {
            ("measured", "Measurements against the finite elements")
        };
        Self { id: kind.into(), caption: caption.into(), kind, agreement, notes }
    }

    /// Returns the name of the readings in a legend.
    pub(crate) fn legend_name(&self) -> String {
        if self.agreement.is_computed { "another computation".into() } else { format!("experiment, {}", self.kind) }
    }

    /// Whether the readings are of a load–deflection curve, and not frequencies or buckling loads.
    pub(crate) fn is_curve(&self) -> bool {
        !self.agreement.points.is_empty()
    }

    /// Returns the name and the kind of the quantity that was measured: a pressure, a force or a frequency.
    pub(super) fn measured_quantity(&self) -> (&'static str, QuantityKind) {
        let curve_load = self.agreement.points.first().map(|point| point.load);
        let mode_quantity = self.agreement.modes.first().map(|mode| mode.quantity);
        match (curve_load, mode_quantity) {
            (Some(MeasuredLoad::Force(_)), _) | (_, Some("force")) => ("force", QuantityKind::Force),
            (_, Some("frequency")) => ("frequency", QuantityKind::Frequency),
            _ => ("pressure", QuantityKind::Pressure),
        }
    }
}
