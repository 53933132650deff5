//! How much of the model's range a state uses.

use crate::Cause;
use crate::newton::Equilibrium;
use crate::results::{LARGE_STRAIN, REACH, extremes, nearest_approach};
use crate::shell::Shell;

/// The bound that a state is nearest to, or furthest past.
#[derive(Debug, Clone, Copy)]
pub(super) struct Usage {
    pub(super) cause: Cause,
    /// Zero at rest and one at the bound.
    pub(super) share: f64,
}

impl Usage {
    pub(super) fn of(shell: &Shell<'_>, at: &Equilibrium) -> Self {
        let [yield_share, max_strain] = extremes(shell, at);
        let spacing = nearest_approach(shell, &at.mesh, &at.state).map_or(REACH, |approach| approach.spacing);
        let shares = [(Cause::Yield, yield_share), (Cause::Contact, (REACH - spacing) / (REACH - 1.0))];

        let strain = Self { cause: Cause::LargeStrain, share: max_strain / LARGE_STRAIN };
        shares
            .into_iter()
            .fold(strain, |most, (cause, share)| if share > most.share { Self { cause, share } } else { most })
    }
}
