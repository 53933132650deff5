//! The input deck of a static analysis. In its coordinates x is the radius and y the axis.

mod axisymmetric;
mod constraints;
mod loading;
mod material;
mod nodal_forces;
mod sector;
mod size;
pub(crate) mod text;
mod unsupported;

pub(crate) use constraints::WEDGES_PER_CIRCLE;
pub use loading::{Control, Loading};
pub use size::DeckSize;
pub use unsupported::Unsupported;

use crate::mesh::Meshing;
use axishell_model::Case;

/// Writes the CalculiX deck of a case, with a step for any preload and one for each value of the loading.
///
/// The solid is axisymmetric, in CAX8R elements; or, if the case has cross waves, half a wave in C3D20R bricks.
/// Ask [`DeckSize`] first how large the deck would be.
///
/// # Errors
///
/// Fails if the case has no counterpart as a solid: a smeared orthotropic wall, sliding plies, an initial stress
/// together with a temperature, a wall so thick that it overlaps itself, or cross waves on other than a clamped plate
/// under a following pressure.
pub fn write_deck(case: &Case, loading: &Loading, meshing: Meshing) -> Result<String, Unsupported> {
    material::check_wall(case)?;
    match case.cross_waves {
        Some(waves) => sector::write_deck(case, waves, loading, meshing),
        None => axisymmetric::write_deck(case, loading, meshing),
    }
}
