//! An element as the global equations see it: reduced to its ends, and expanded from them.

use super::{Condensed, EdgeSystem, Element, Linearised, Unknowns, linearise};
use crate::basis::Basis;
use crate::shell::{Acting, Shell};

/// Linearises one element and eliminates its interior. Nearly all of the solver's time goes here,
/// so it is also compiled for AVX2, which is chosen at run time and gives the same bits.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn reduce(
    shell: &Shell<'_>,
    basis: &Basis,
    element: &Element,
    unknowns: &Unknowns,
    acting: &Acting,
    condensed: &mut Condensed,
) -> EdgeSystem {
    let mut linearised = Linearised::default();
    linearise(shell, basis, element, unknowns, acting, &mut linearised);
    condensed.eliminate(basis, &linearised)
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
