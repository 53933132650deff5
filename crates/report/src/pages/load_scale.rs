//! How a case's load and deflection are labelled.

use crate::content::Measure;
use axishell_model::Case;

/// How a case's load is best shown: as its pressure, its force, or failing those its load factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct LoadScale {
    pub(super) label: (&'static str, Measure),
    pub(super) scale: f64,
    pub(super) offset: f64,
}

impl LoadScale {
    pub(super) fn of(case: &Case) -> Self {
        let (label, scale, offset) = match (case.load.pressure, case.load.force, case.load.rings.is_empty()) {
            (pressure, 0.0, true) => (("pressure", Measure::Pressure), pressure, case.preload.pressure),
            (0.0, force, true) => (("force", Measure::Force), force, case.preload.force),
            _ => (("load factor", Measure::Number), 1.0, 0.0),
        };
        Self { label, scale, offset }
    }

    pub(super) fn load(&self, load_factor: f64) -> f64 {
        self.offset + self.scale * load_factor
    }
}

pub(super) const DEFLECTION: (&str, Measure) = ("deflection", Measure::Length);
