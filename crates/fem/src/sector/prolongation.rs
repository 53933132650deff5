//! Carrying a state from one mesh of the sector onto a finer one.
//!
//! The meshes are not nested, so the displacement is interpolated. In each fine element, the quintic takes the coarse
//! value and slope at both ends, and the coarse value at two points between. Neighbours then agree on the coefficients
//! that they share, and the supports stay satisfied.

use super::mesh::SectorMesh;
use super::spline::ORDER;
use super::state::{SectorDofs, SectorState};
use nalgebra::{Matrix6, Vector6};
use std::sync::Arc;

/// The interpolation conditions in an element: a share of its width, and the order of the derivative there.
const CONDITIONS: [(f64, usize); ORDER] = [(0.0, 0), (0.0, 1), (0.35, 0), (0.65, 0), (1.0, 0), (1.0, 1)];

/// A coarse mesh and a fine one of the same part.
#[derive(Debug, Clone)]
pub(crate) struct SectorProlongation {
    pub(super) coarse: Arc<SectorMesh>,
    pub(super) fine: Arc<SectorMesh>,
}

/// Returns the index of the entry of an ascending list that is nearest to a value.
fn nearest<T>(ascending: &[T], key: impl Fn(&T) -> f64, value: f64) -> usize {
    let above = ascending.partition_point(|entry| key(entry) < value).min(ascending.len() - 1);
    let below = above.saturating_sub(1);
    if value - key(&ascending[below]) < key(&ascending[above]) - value { below } else { above }
}

impl SectorProlongation {
    pub(super) fn apply(&self, state: &SectorState) -> SectorState {
        let Self { coarse, fine } = self;

        // The membrane forces only shape the first iteration, so those of the nearest coarse point will do.
        let rays: Vec<usize> =
            fine.rays.iter().map(|ray| nearest(&coarse.rays, |other| other.phase, ray.phase)).collect();
        let forces = fine.rings.iter().flat_map(|ring| {
            let ring = nearest(&coarse.rings, |other| other.parallel.r, ring.parallel.r);
            rays.iter().map(move |ray| state.dofs.membrane_force(ring * coarse.rays.len() + ray))
        });

        let dofs = SectorDofs::new(self.interpolate(state.dofs.coefficients()), forces);
        SectorState { dofs, load_factor: state.load_factor }
    }

    /// Returns the fine coefficients. The Fourier terms that the coarse mesh lacks start at zero.
    fn interpolate(&self, coefficients: &[f64]) -> Vec<f64> {
        let Self { coarse, fine } = self;
        let coarse_elements: Vec<(usize, [f64; 2])> = coarse.spline.elements().collect();
        let coarse_shapes = |r: f64, order: usize| {
            let element = coarse_elements.partition_point(|(_, [_, end])| *end < r).min(coarse_elements.len() - 1);
            let first = coarse_elements[element].0;
            (first, coarse.spline.shapes(first, r)[order])
        };

        let mut interpolated = vec![0.0; fine.coefficient_count()];
        for (first, [from, to]) in fine.spline.elements() {
            let conditions = CONDITIONS.map(|(share, order)| (from + share * (to - from), order));
            let fine_rows = conditions.map(|(r, order)| fine.spline.shapes(first, r)[order]);
            let coarse_rows = conditions.map(|(r, order)| coarse_shapes(r, order));
            let factors = Matrix6::from_fn(|row, function| fine_rows[row][function]).lu();

            for term in 0..coarse.terms() {
                let values = Vector6::from(coarse_rows.map(|(first, shapes)| {
                    (0..ORDER).map(|i| shapes[i] * coefficients[(first + i) * coarse.terms() + term]).sum::<f64>()
                }));
                let local = factors.solve(&values).unwrap_or_else(|| Vector6::repeat(f64::NAN));
                (0..ORDER).for_each(|i| interpolated[(first + i) * fine.terms() + term] = local[i]);
            }
        }
        interpolated
    }
}
