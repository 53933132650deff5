//! A load in the reader's units.

use super::words;
use crate::DisplayUnits;
use crate::content::Measure;
use axishell_model::{Case, RingLoad};

/// A label, a value for each unit of the load factor, and that of the preload.
type Acting = ((&'static str, Measure), f64, f64);

/// The loads that the load factor multiplies. There are none if some of them cannot be told by one number.
pub(crate) fn acting(case: &Case) -> Vec<Acting> {
    let (load, preload) = (&case.load, &case.preload);
    let plunger = match &load.rings[..] {
        [] => 0.0,
        [RingLoad { force, radial: 0.0, moment: 0.0, .. }] if load.force == 0.0 && preload.rings.is_empty() => *force,
        _ => return Vec::new(),
    };
    let kinds = [
        (("pressure", Measure::Pressure), load.pressure, preload.pressure),
        (("force", Measure::Force), load.force, preload.force),
        (("ring force", Measure::Force), plunger, 0.0),
        (("temperature change", Measure::Temperature), load.temperature, preload.temperature),
        (("acceleration", Measure::Acceleration), load.acceleration, preload.acceleration),
    ];
    kinds.into_iter().filter(|kind| kind.1 != 0.0 && load.segment_pressures.is_empty()).collect()
}

/// The load at a load factor. A pressure or a force is counted along the case's own, as a datasheet would.
pub fn load(case: &Case, load_factor: f64, units: &DisplayUnits) -> String {
    let amount = |((_, measure), each, preload): Acting| {
        let sense = if measure == Measure::Temperature { 1.0 } else { each.signum() };
        units.quantity(sense * (preload + load_factor * each), measure)
    };
    let amounts: Vec<String> = acting(case).into_iter().map(amount).collect();
    if amounts.is_empty() { format!("load factor {}", words(load_factor)) } else { amounts.join(" and ") }
}
