//! How large a deck would be, known before any of it is built.

use crate::section::Rows;
use crate::sector::{bricks_along, bricks_round};
use crate::solid::{Meshing, column_counts};
use axishell_model::Case;

/// The size of the deck for a case on a mesh.
#[derive(Debug, Clone, Copy)]
pub struct DeckSize {
    /// The number of elements.
    pub elements: f64,
    /// An upper bound on the lines of loads in one step.
    load_lines: f64,
}

impl DeckSize {
    /// The most elements of a deck.
    pub const MOST_ELEMENTS: f64 = 1e7;
    /// The most lines of loads in all steps together. Each has about 30 characters.
    const MOST_LOAD_LINES: f64 = 3e7;

    /// Counts without meshing.
    pub fn of(case: &Case, meshing: Meshing) -> Self {
        if case.cross_waves.is_some() {
            let along: f64 = bricks_along(case, meshing).map(|count| count as f64).sum();
            return Self { elements: along * (bricks_round(meshing) * meshing.layers) as f64, load_lines: 2.0 };
        }

        let columns: f64 = column_counts(case, meshing).map(|count| count as f64).sum();
        let rows = Rows::new(case, meshing.layers).layers.len() as f64;
        // Two directions on two faces, at the two cuts that each column adds; or else a pressure on two faces.
        let per_column = match (has_nodal_loads(case), case.load.segment_pressures.is_empty()) {
            (true, _) => 10.0,
            (false, false) => 2.0,
            (false, true) => 0.0,
        };
        let loaded_cuts = (2 + case.load.rings.len() + case.preload.rings.len()).min(case.meridian.len() + 1) as f64;
        Self { elements: columns * rows, load_lines: per_column * columns + loaded_cuts * 2.0 * (2.0 * rows + 1.0) }
    }

    /// The most load steps that such a deck has room for. It is never below 20.
    pub fn most_steps(&self) -> usize {
        ((Self::MOST_LOAD_LINES / self.load_lines) as usize).max(20)
    }
}

pub(crate) fn has_pressure(case: &Case) -> bool {
    case.preload.pressure != 0.0 || case.load.pressure != 0.0 || !case.load.segment_pressures.is_empty()
}

/// Whether the whole wall carries a load that the deck must write node by node: a dead pressure, or inertia.
pub(crate) fn has_nodal_loads(case: &Case) -> bool {
    (!case.follower && has_pressure(case)) || case.load.acceleration != 0.0 || case.preload.acceleration != 0.0
}
