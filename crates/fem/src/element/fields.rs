//! The unknowns of an element.

use crate::element::basis::ElementRow;

/// The index of the radial displacement u, which has values at the nodes.
pub(crate) const U: usize = 0;
/// The index of the axial displacement w, which has values at the nodes.
pub(crate) const W: usize = 1;
/// The index of the rotation ψ = φ − φ₀, which has values at the nodes.
pub(crate) const PSI: usize = 2;
/// The index of the transverse shear force Q, which has values at the Gauss points.
pub(crate) const Q: usize = 3;
/// The index of the meridional force N, which has values at the Gauss points.
pub(crate) const N: usize = 4;

/// An element's unknowns, with one row for each of u, w, ψ, Q and N.
pub(crate) type ElementDofs = [ElementRow; 5];
