//! An element as the global equations see it: reduced to its ends, and expanded from them.

use super::{CondensedSystem, Element, ElementDofs, ElementEquations, InteriorRecovery, linearise};
use crate::element::basis::Basis;
use crate::load_step::LoadStep;
use crate::section::Section;

/// Linearises one element and eliminates its interior. Nearly all of the solver's time goes here,
/// so it is also compiled for AVX2, which is chosen at run time and gives the same bits. `linearised` is work space.
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn reduce<S: Section>(
    load_step: &LoadStep<'_>,
    basis: &Basis,
    element_and_law: (&Element, &S),
    dofs: &ElementDofs,
    load_factor: f64,
    linearised: &mut ElementEquations,
    condensed: &mut InteriorRecovery,
) -> CondensedSystem {
    linearise(load_step, basis, element_and_law, dofs, load_factor, linearised);
    condensed.eliminate(basis, linearised)
}

/// Returns an element's increment from those at its ends; see [`InteriorRecovery::recover`].
#[multiversion::multiversion(targets("x86_64+avx2"))]
pub(crate) fn expand(
    basis: &Basis,
    element: &Element,
    condensed: &InteriorRecovery,
    ends: [[f64; 3]; 2],
    weights: [f64; 2],
) -> ElementDofs {
    condensed.recover(basis, element, ends, weights)
}
