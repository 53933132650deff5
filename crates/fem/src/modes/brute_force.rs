//! A check on the search: every harmonic asked in turn, with no reserve and no argument.

use super::harmonic::Harmonic;
use super::prebuckling::PrebucklingState;
use crate::continuation::PathIncrement;
use crate::continuation::Refinement;
use crate::system::MeridianMesh;

/// Some harmonic that is unstable at a quarter point of a leg, on its mesh halved and up to twice the highest
/// that the search would ask. `None` if that would be more than `most` harmonics, or a state cannot be solved.
pub(crate) fn any_unstable(increment: &PathIncrement<'_, MeridianMesh>, most: usize) -> Option<Option<usize>> {
    let halved = Refinement::identity(increment.mesh()).refined_uniformly(&increment.load_step)?;
    for quarter in [0.25, 0.5, 0.75, 1.0] {
        let (load_step, at) = (increment.load_step, increment.solve(quarter * increment.end, &halved)?);
        let base = PrebucklingState::new(load_step, at);
        let highest = Some(2 * base.highest_harmonic(0.0)).filter(|highest| *highest <= most)?;
        if let Some(n) = (1..=highest).find(|&n| !Harmonic::new(&base, n).is_stable(1.0)) {
            return Some(Some(n));
        }
    }
    Some(None)
}
