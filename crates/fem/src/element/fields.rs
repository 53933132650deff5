//! The unknowns of an element.

use crate::element::basis::Row;

/// Radial displacement, at the nodes.
pub(crate) const U: usize = 0;
/// Axial displacement, at the nodes.
pub(crate) const W: usize = 1;
/// Rotation ψ = φ − φ₀, at the nodes.
pub(crate) const PSI: usize = 2;
/// Transverse shear force, at the Gauss points.
pub(crate) const Q: usize = 3;
/// Meridional force, at the Gauss points.
pub(crate) const N: usize = 4;

/// An element's unknowns, one row for each of the fields above.
pub(crate) type ElementDofs = [Row; 5];
