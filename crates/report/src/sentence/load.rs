//! A load in the reader's units.

use super::{percent, words};
use crate::DisplayUnits;
use crate::content::Measure;
use axishell_fem::PreloadShare;
use axishell_model::{Case, LoadComponent, LoadType};

/// The kind of unit in which a load is shown.
pub(crate) fn measure(load_type: LoadType) -> Measure {
    match load_type {
        LoadType::Pressure => Measure::Pressure,
        LoadType::Force | LoadType::RingForce => Measure::Force,
        LoadType::Temperature => Measure::Temperature,
        LoadType::Acceleration => Measure::Acceleration,
    }
}

/// The loads at a load factor, with their preload and their signs, as the tables give them.
pub fn load(case: &Case, load_factor: f64, units: &DisplayUnits) -> String {
    let amount = |component: LoadComponent| units.quantity(component.at(load_factor), measure(component.load_type));
    let amounts: Vec<String> = case.load_components().into_iter().map(amount).collect();
    if amounts.is_empty() { format!("load factor {}", words(load_factor)) } else { amounts.join(" and ") }
}

/// A place on the path: a share of the preload if it lies there, and otherwise the loads at its load factor.
pub fn load_or_preload(case: &Case, load_factor: f64, preload: Option<PreloadShare>, units: &DisplayUnits) -> String {
    match preload {
        Some(PreloadShare::InitialStress(share)) => format!("{} of its initial stress", percent(share)),
        Some(PreloadShare::Loads(share)) => format!("{} of its preload", percent(share)),
        _ => load(case, load_factor, units),
    }
}
