//! What `compare` and `fit` share in showing readings beside the model.

use crate::input::LoadedReadings;
use crate::output::Message;
use axishell_report::sentence::measured;
use axishell_verify::validation::Agreement;

/// A note on how the table was read, and a warning for each doubt about it.
pub(super) fn reading_messages(readings: &LoadedReadings, agreement: &Agreement) -> Vec<Message> {
    let account = Message::note(measured::reading_description(&readings.table, agreement));
    let warnings = measured::warnings(&readings.table, agreement).into_iter().map(Message::warning);
    std::iter::once(account).chain(warnings).collect()
}

/// Says how many readings the model does not reach; `None` if it reaches all.
pub(super) fn reading_shortfall(agreement: &Agreement) -> Option<String> {
    let count = agreement.unreached();
    (count > 0).then(|| {
        format!(
            "the path does not reach {count} of the readings\n help: check their unit, and whether they need --tare"
        )
    })
}
