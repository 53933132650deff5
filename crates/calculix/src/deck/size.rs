//! How large a deck would be, known before any of it is built.

use super::nodal_forces::has_distributed_nodal_loads;
use super::sector::{bricks_along, bricks_around};
use crate::mesh::{ElementRows, Meshing, column_counts};
use axishell_model::Case;

/// The size of the deck for a case on a mesh. The counts are reals, so that an absurd mesh cannot overflow them.
#[derive(Debug, Clone, Copy)]
pub struct DeckSize {
    /// The number of elements.
    pub elements: f64,
    /// An upper bound on the number of lines of loads in one step.
    load_lines_per_step: f64,
}

impl DeckSize {
    /// The largest number of elements that a deck may have.
    pub const MAX_ELEMENTS: f64 = 1e7;

    /// The largest number of lines of loads in all steps together. Each has about 30 characters.
    const MAX_LOAD_LINES: f64 = 3e7;

    /// Counts the elements and the lines of loads, without meshing.
    pub fn of(case: &Case, meshing: Meshing) -> Self {
        if case.cross_waves.is_some() { Self::of_sector(case, meshing) } else { Self::of_axisymmetric(case, meshing) }
    }

    fn of_sector(case: &Case, meshing: Meshing) -> Self {
        let along: f64 = bricks_along(case, meshing).map(|count| count as f64).sum();
        Self { elements: along * (bricks_around(meshing) * meshing.layers) as f64, load_lines_per_step: 2.0 }
    }

    fn of_axisymmetric(case: &Case, meshing: Meshing) -> Self {
        let columns: f64 = column_counts(case, meshing).map(|count| count as f64).sum();
        let rows = ElementRows::new(case, meshing.layers).count() as f64;

        // Nodal loads take two directions on two faces, at the two cross-sections that each column adds. A pressure
        // that differs between segments takes a line for each face.
        let lines_per_column = if has_distributed_nodal_loads(case) {
            10.0
        } else if case.load.segment_pressures.is_empty() {
            0.0
        } else {
            2.0
        };

        let ring_count = case.load.rings.len() + case.preload.rings.len();
        let loaded_joints = (2 + ring_count).min(case.meridian.len() + 1) as f64;
        let lines_per_joint = 2.0 * (2.0 * rows + 1.0);
        Self {
            elements: columns * rows,
            load_lines_per_step: lines_per_column * columns + loaded_joints * lines_per_joint,
        }
    }

    /// The largest number of load steps for which the deck has room. It is never below 20.
    pub fn max_steps(&self) -> usize {
        ((Self::MAX_LOAD_LINES / self.load_lines_per_step) as usize).max(20)
    }
}
