//! The recorded values of the assessments, against which a run is tested for drift.

use super::data::ReferenceData;
use super::row::{Row, RowClass};
use axishell_input::InputError;
use axishell_model::significant;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The file of a suite that holds the pins.
pub(crate) const PINS_FILE: &str = "pinned.json";

/// The file of a suite that records how many checks and conclusions each page has.
pub(crate) const CHECK_COUNTS_FILE: &str = "check-counts.json";

/// The significant digits to which a pin is recorded.
const PIN_DIGITS: usize = 6;

/// The recorded value of each assessment, by the name of its row.
#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Pins(BTreeMap<String, f64>);

impl Pins {
    /// Reads the pins that are stored with a suite. A new suite has none.
    pub(crate) fn read(data: &ReferenceData) -> Result<Self, InputError> {
        data.json_or_empty(PINS_FILE)
    }

    /// Records the computed value of each assessment among `rows`.
    pub(crate) fn record(rows: &[Row]) -> Self {
        let pin = |row: &Row| Some((row.name(), significant(row.computed?, PIN_DIGITS).parse().ok()?));
        Self(rows.iter().filter(|row| row.class() == RowClass::Assessment).filter_map(pin).collect())
    }

    /// Holds a row to its pin, if it is an assessment and has one.
    pub(crate) fn apply(&self, mut row: Row) -> Row {
        if let Some(&pinned) = self.0.get(&row.name()) {
            row.pin(pinned);
        }
        row
    }

    /// The names of the pinned rows, in alphabetical order.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }
}
