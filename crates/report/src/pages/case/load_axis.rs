//! The quantity by which a case's load is shown in columns and on axes.

use crate::document::{QuantityKind, unitless};
use crate::sentence::load::quantity_kind;
use axishell_model::Case;

/// Shows a case's load as a pressure, a force or the like if it has only one kind, and otherwise as the load factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct LoadAxis {
    /// The heading of the column or axis.
    pub(super) label: (&'static str, QuantityKind),
    /// The change of the shown value for each unit of the load factor.
    pub(super) per_load_factor: f64,
    /// The shown value at zero load factor.
    preload: f64,
}

impl LoadAxis {
    pub(super) fn of(case: &Case) -> Self {
        match case.load_components()[..] {
            [load] => Self {
                label: (load.load_type.name(), quantity_kind(load.load_type)),
                per_load_factor: load.per_load_factor,
                preload: load.preload,
            },
            _ => Self { label: unitless("load factor"), per_load_factor: 1.0, preload: 0.0 },
        }
    }

    /// Returns the value that is shown for a load factor, in the base units.
    pub(super) fn value_at(&self, load_factor: f64) -> f64 {
        self.preload + self.per_load_factor * load_factor
    }

    /// Whether the shown value is numerically the load factor, so that one column serves for both.
    pub(super) fn equals_load_factor(&self) -> bool {
        self.per_load_factor == 1.0 && self.preload == 0.0
    }
}
