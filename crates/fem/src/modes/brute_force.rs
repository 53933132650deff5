//! Brute-force check of the buckling search: factorises every harmonic at the actual load, and skips none.

use super::element_matrix::ShearConstraint;
use super::harmonic::are_stable;
use super::prebuckling::PrebucklingState;
use crate::continuation::PathIncrement;
use crate::continuation::Refinement;
use crate::lanes::LANES;
use crate::system::MeridianMesh;

/// Returns a harmonic that is unstable at a quarter point of an increment, on its mesh halved and up to twice the
/// highest that the search would ask. `None` if that would be more than `most` harmonics, or a state cannot be solved.
pub(crate) fn any_unstable_harmonic(increment: &PathIncrement<'_, MeridianMesh>, most: usize) -> Option<Option<usize>> {
    let halved = Refinement::identity(increment.mesh()).refined_uniformly(&increment.load_step)?;
    for quarter in [0.25, 0.5, 0.75, 1.0] {
        let (load_step, at) = (increment.load_step, increment.solve(quarter * increment.end, &halved)?);
        let prebuckling = PrebucklingState::new(load_step, at);
        let highest = Some(2 * prebuckling.highest_harmonic(0.0)).filter(|highest| *highest <= most)?;
        let trials: Vec<(usize, f64)> = (1..=highest).map(|n| (n, 1.0)).collect();
        let mut verdicts =
            trials.chunks(LANES).flat_map(|trials| are_stable(&prebuckling, trials, ShearConstraint::Exact));
        if let Some(index) = verdicts.position(|is_stable| !is_stable) {
            return Some(Some(trials[index].0));
        }
    }
    Some(None)
}
