//! Brute-force check of the buckling search: factorises every harmonic at the actual load, and skips none.

use super::harmonic::HarmonicProblem;
use super::prebuckling::PrebucklingState;
use crate::continuation::PathIncrement;
use crate::continuation::Refinement;
use crate::system::MeridianMesh;

/// Returns a harmonic that is unstable at a quarter point of an increment, on its mesh halved and up to twice the
/// highest that the search would ask. `None` if that would be more than `most` harmonics, or a state cannot be solved.
pub(crate) fn any_unstable_harmonic(increment: &PathIncrement<'_, MeridianMesh>, most: usize) -> Option<Option<usize>> {
    let halved = Refinement::identity(increment.mesh()).refined_uniformly(&increment.load_step)?;
    for quarter in [0.25, 0.5, 0.75, 1.0] {
        let (load_step, at) = (increment.load_step, increment.solve(quarter * increment.end, &halved)?);
        let prebuckling = PrebucklingState::new(load_step, at);
        let highest = Some(2 * prebuckling.highest_harmonic(0.0)).filter(|highest| *highest <= most)?;
        if let Some(n) = (1..=highest).find(|&n| !HarmonicProblem::new(&prebuckling, n).is_stable(1.0)) {
            return Some(Some(n));
        }
    }
    Some(None)
}
