//! How near a state is to yield, large strain or contact.

use super::contact::{SEARCH_DISTANCE, nearest_approach};
use super::stress::{LARGE_STRAIN, yield_share_and_max_strain};
use crate::Cause;
use crate::continuation::Equilibrium;
use crate::load_step::LoadStep;
use crate::system::MeridianMesh;

/// The bound of the model that a state is nearest to, or furthest past.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Utilisation {
    pub(crate) cause: Cause,
    /// How much of that bound the state uses: zero at rest, and one at the bound.
    pub(crate) share: f64,
}

impl Utilisation {
    /// Returns the utilisation of the material, from the largest stress over the yield strength and the largest strain.
    pub(crate) fn of_material(yield_share: f64, max_strain: f64) -> Self {
        let by_strain = Self { cause: Cause::LargeStrain, share: max_strain / LARGE_STRAIN };
        by_strain.max(Self { cause: Cause::Yield, share: yield_share })
    }

    /// Returns the utilisation of a shell of revolution, whose wall may also touch itself.
    pub(crate) fn of_shell(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>) -> Self {
        let [yield_share, max_strain] = yield_share_and_max_strain(load_step, at);
        Self::of_material(yield_share, max_strain).max(Self::of_contact(load_step, at))
    }

    /// Returns how near the wall of a shell of revolution is to touching itself.
    pub(crate) fn of_contact(load_step: &LoadStep<'_>, at: &Equilibrium<MeridianMesh>) -> Self {
        let spacing =
            nearest_approach(load_step, &at.mesh, &at.state).map_or(SEARCH_DISTANCE, |approach| approach.spacing);
        Self { cause: Cause::Contact, share: (SEARCH_DISTANCE - spacing) / (SEARCH_DISTANCE - 1.0) }
    }

    /// Returns the larger of two utilisations.
    pub(crate) fn max(self, other: Self) -> Self {
        if other.share > self.share { other } else { self }
    }
}
