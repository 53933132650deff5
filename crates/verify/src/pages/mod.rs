//! Results laid out as tables, figures and pages. The suite and a user's own part share them.

mod beam;
mod case;
mod convergence;
mod curves;
mod drawing;
mod map;
mod rows;
mod strip;
mod tables;

pub use beam::{beam_page, beam_tables};
pub(crate) use case::MeasuredSet;
pub use case::{CaseNotes, case_page};
pub(crate) use curves::PrintedCubic;
pub use map::{map_page, map_table};
pub(crate) use rows::{sources, summary_tables};

pub use strip::{strip_page, strip_tables};
pub use tables::{comparison_tables, measured_summary, solution_tables};

use crate::content::Measure;
use axishell_model::Case;

/// How a case's load is best shown: as its pressure, its force, or failing those its load factor.
#[derive(Debug, Clone, Copy)]
struct LoadScale {
    label: (&'static str, Measure),
    scale: f64,
    offset: f64,
}

impl LoadScale {
    fn of(case: &Case) -> Self {
        let (label, scale, offset) = match (case.load.pressure, case.load.force, case.load.rings.is_empty()) {
            (pressure, 0.0, true) => (("pressure", Measure::Pressure), pressure, case.preload.pressure),
            (0.0, force, true) => (("force", Measure::Force), force, case.preload.force),
            _ => (("load factor", Measure::Number), 1.0, 0.0),
        };
        Self { label, scale, offset }
    }

    fn load(&self, load_factor: f64) -> f64 {
        self.offset + self.scale * load_factor
    }
}

const DEFLECTION: (&str, Measure) = ("deflection", Measure::Length);

/// A column of words or of numbers without a unit.
pub(crate) const fn plain(name: &str) -> (&str, Measure) {
    (name, Measure::Number)
}
