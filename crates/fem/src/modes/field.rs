//! The unknowns of a disturbance.

use super::form::Linear;
use crate::element::basis::{Basis, ENDS, LOCAL_DOFS, Row, dot, each};
pub(super) use crate::element::{PSI, U, W};

/// Circumferential displacement.
pub(super) const V: usize = 3;
/// Transverse shear strain in the hoop direction, over the hoop stretch. Kirchhoff's hypothesis holds it at zero.
pub(super) const G: usize = 4;
/// The fields that have values at the nodes.
pub(super) const FIELDS: usize = 5;
/// The meridional shear force, at the Gauss points: the multiplier of its constraint.
pub(super) const SHEAR: usize = FIELDS;

/// One element's unknowns, or the forces that go with them. Neighbours each keep a copy of their common
/// node's motion, and a part of its force.
pub(super) type Local = [Row; FIELDS + 1];
pub(super) const LOCAL_SIZE: usize = (FIELDS + 1) * LOCAL_DOFS;

/// A vector of the eigenproblem, element by element.
pub(super) fn by_element(vector: &[f64]) -> &[Local] {
    vector.as_chunks::<LOCAL_DOFS>().0.as_chunks().0
}

/// The same, to be changed.
pub(super) fn by_element_mut(vector: &mut [f64]) -> &mut [Local] {
    vector.as_chunks_mut::<LOCAL_DOFS>().0.as_chunks_mut().0
}

/// The amplitudes of the fields at a point: of cos nθ for u, w and ψ, and of sin nθ for v and g.
#[derive(Debug, Clone, Copy)]
pub(super) struct Disturbance<T> {
    pub(super) value: [T; FIELDS],
    /// Derivatives with respect to s.
    pub(super) slope: [T; FIELDS],
}

impl Disturbance<Linear> {
    /// Any disturbance: the values are the first five variables, and the slopes the next five.
    #[inline(always)]
    pub(super) fn general() -> Self {
        Self { value: each(Linear::variable), slope: each(|field| Linear::variable(FIELDS + field)) }
    }
}

impl Disturbance<f64> {
    /// At Gauss point `g` of an element, where dξ/ds is `inverse_jacobian`.
    #[inline(always)]
    pub(super) fn at(basis: &Basis, g: usize, inverse_jacobian: f64, local: &Local) -> Self {
        // Differences from the start keep a large rigid motion out of the derivative's rounding.
        let slope = |row: &Row| inverse_jacobian * dot(&basis.slope[g], &each(|k| row[k] - row[ENDS[0]]));
        Self { value: each(|field| dot(&basis.shape[g], &local[field])), slope: each(|field| slope(&local[field])) }
    }

    /// At the meridian's start (0) or end (1), without the slopes.
    pub(super) fn at_end(vector: &[Local], end: usize) -> Self {
        let local = &vector[end * (vector.len() - 1)];
        Self { value: each(|field| local[field][ENDS[end]]), slope: [0.0; FIELDS] }
    }
}
