//! The unknowns of the sector.

use super::fourier::MEAN_AXIAL;
use crate::continuation::{DofVector, State};
use nalgebra::Vector3;

/// The displacement's coefficients, followed by the membrane forces at the integration points.
///
/// As in the axisymmetric element, the forces are carried as unknowns of their own, and give the geometric stiffness.
/// Newton's method then has the same solutions and order, but does not feel the stretching of a predicted shape, which
/// on a thin wall would outweigh everything else.
#[derive(Debug, Clone, Default)]
pub(crate) struct SectorDofs {
    values: Vec<f64>,
    coefficient_count: usize,
}

/// The unknowns of the sector, and the load factor.
pub(crate) type SectorState = State<SectorDofs>;

impl SectorDofs {
    /// Joins coefficients and membrane forces, in the orders of [`Self::coefficients`] and [`Self::membrane_force`].
    pub(super) fn new(mut coefficients: Vec<f64>, forces: impl IntoIterator<Item = Vector3<f64>>) -> Self {
        let coefficient_count = coefficients.len();
        coefficients.extend(forces.into_iter().flat_map(<[f64; 3]>::from));
        Self { values: coefficients, coefficient_count }
    }

    /// Returns every coefficient, held or not, by radial function and then by Fourier term.
    pub(super) fn coefficients(&self) -> &[f64] {
        &self.values[..self.coefficient_count]
    }

    /// Returns (N_xx, N_yy, N_xy) at an integration point. The points are counted by ring and then by ray.
    pub(super) fn membrane_force(&self, point: usize) -> Vector3<f64> {
        Vector3::from_column_slice(&self.values[self.coefficient_count + 3 * point..][..3])
    }
}

impl DofVector for SectorDofs {
    fn values(&self) -> &[f64] {
        &self.values
    }

    fn values_mut(&mut self) -> &mut [f64] {
        &mut self.values
    }

    fn deflection(&self) -> f64 {
        self.values[MEAN_AXIAL]
    }
}
