//! A load in the reader's units.

use super::words;
use crate::DisplayUnits;
use crate::content::Measure;
use axishell_model::Case;

/// The pressure or the force at a load factor, counted along the case's own load as a datasheet would.
pub fn load(case: &Case, load_factor: f64, units: &DisplayUnits) -> String {
    let kinds = [
        (case.load.pressure, case.preload.pressure, Measure::Pressure),
        (case.load.force, case.preload.force, Measure::Force),
    ];
    let acting = kinds.into_iter().filter(|(unit_load, ..)| *unit_load != 0.0);
    let amounts: Vec<String> = acting
        .map(|(unit_load, preload, measure)| {
            units.quantity(unit_load.signum() * (preload + load_factor * unit_load), measure)
        })
        .collect();

    if amounts.is_empty() || !case.load.rings.is_empty() {
        format!("load factor {}", words(load_factor))
    } else {
        amounts.join(" and ")
    }
}
