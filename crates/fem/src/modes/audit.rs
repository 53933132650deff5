//! A check on the search: every harmonic asked in turn, with no reserve and no argument.

use super::base::Base;
use super::harmonic::Harmonic;
use crate::mesh::Refinement;
use crate::path::Leg;

/// Some harmonic that is unstable at a quarter point of a leg, on its mesh halved and up to twice the highest
/// that the search would ask. `None` if that would be more than `most` harmonics, or a state cannot be solved.
pub(crate) fn any_unstable(leg: &Leg<'_>, most: usize) -> Option<Option<usize>> {
    let halved = Refinement::none(leg.mesh()).split(&leg.shell, vec![true; leg.mesh().elements.len()])?;
    for quarter in [0.25, 0.5, 0.75, 1.0] {
        let (shell, at) = (leg.shell, leg.solve(quarter * leg.end, &halved)?);
        let base = Base::new(shell, at);
        let highest = Some(2 * base.highest_harmonic(0.0)).filter(|highest| *highest <= most)?;
        if let Some(n) = (1..=highest).find(|&n| !Harmonic::new(&base, n).is_stable(1.0)) {
            return Some(Some(n));
        }
    }
    Some(None)
}
