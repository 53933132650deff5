//! A load in the reader's units.

use super::{format_number, percent};
use crate::document::{DisplayUnits, QuantityKind};
use axishell_fem::PreloadShare;
use axishell_model::{Case, LoadComponent, LoadType};

/// Returns the kind of quantity that a load is, which decides its unit.
pub(crate) fn quantity_kind(load_type: LoadType) -> QuantityKind {
    match load_type {
        LoadType::Pressure => QuantityKind::Pressure,
        LoadType::Force | LoadType::RingForce => QuantityKind::Force,
        LoadType::Temperature => QuantityKind::Temperature,
        LoadType::Acceleration => QuantityKind::Acceleration,
    }
}

/// Words the loads at a load factor, with their preload and signs, such as "0.2 MPa and −5 N".
pub(crate) fn describe_load(case: &Case, load_factor: f64, units: &DisplayUnits) -> String {
    let amount = |load: LoadComponent| units.format(load.at(load_factor), quantity_kind(load.load_type));
    let amounts: Vec<String> = case.load_components().into_iter().map(amount).collect();
    if amounts.is_empty() { format!("load factor {}", format_number(load_factor)) } else { amounts.join(" and ") }
}

/// Words a position on the path: a share of the preload if it lies there, and otherwise the loads at its load factor.
pub(crate) fn describe_path_position(
    case: &Case,
    load_factor: f64,
    preload: Option<PreloadShare>,
    units: &DisplayUnits,
) -> String {
    match preload {
        Some(PreloadShare::InitialStress(share)) => format!("{} of its initial stress", percent(share)),
        Some(PreloadShare::Loads(share)) => format!("{} of its preload", percent(share)),
        _ => describe_load(case, load_factor, units),
    }
}
