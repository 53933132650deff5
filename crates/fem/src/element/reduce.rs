//! An element as the global equations see it: reduced to its ends, and expanded from them.

use super::{Condensed, EdgeSystem, Element, Linearised, Unknowns, linearise};
use crate::basis::Basis;
use crate::shell::Shell;

/// Linearises one element and eliminates its interior. Nearly all of the solver's time goes here,
/// so it is also compiled for AVX2, which is chosen at run time and gives the same bits. `linearised` is work space.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn reduce(
    shell: &Shell<'_>,
    basis: &Basis,
    element: &Element,
    unknowns: &Unknowns,
    load_factor: f64,
    linearised: &mut Linearised,
    condensed: &mut Condensed,
) -> EdgeSystem {
    linearise(shell, basis, element, unknowns, load_factor, linearised);
    condensed.eliminate(basis, linearised)
}

/// An element's increment from those at its ends; see [`Condensed::recover`].
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn expand(
    basis: &Basis,
    element: &Element,
    condensed: &Condensed,
    ends: [[f64; 3]; 2],
    weights: [f64; 2],
) -> Unknowns {
    condensed.recover(basis, element, ends, weights)
}
