//! How a case's load and deflection are labelled.

use crate::content::Measure;
use crate::sentence::load::measure;
use axishell_model::Case;

/// How a case's load is best shown: as its one kind of load, or else as its load factor.
#[derive(Debug, Clone, Copy)]
pub(super) struct LoadScale {
    pub(super) label: (&'static str, Measure),
    pub(super) scale: f64,
    pub(super) offset: f64,
}

impl LoadScale {
    pub(super) fn of(case: &Case) -> Self {
        let (label, scale, offset) = match case.load_components()[..] {
            [only] => ((only.load_type.name(), measure(only.load_type)), only.per_load_factor, only.preload),
            _ => (("load factor", Measure::Number), 1.0, 0.0),
        };
        Self { label, scale, offset }
    }

    pub(super) fn load(&self, load_factor: f64) -> f64 {
        self.offset + self.scale * load_factor
    }
}

pub(super) const DEFLECTION: (&str, Measure) = ("deflection", Measure::Deflection);
