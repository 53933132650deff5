//! The global equations of a shell of revolution: its mesh, its unknowns, and the assembled tangent system.
//!
//! `discretisation` hands these to the path follower.

mod assembly;
mod block_tridiagonal;
mod boundary;
mod discretisation;
mod mesh;
mod state;

pub(crate) use assembly::TangentSystem;
#[cfg(test)]
pub(crate) use block_tridiagonal::BlockTridiagonalSystem;
#[cfg(test)]
pub(crate) use boundary::add_supports;
pub(crate) use mesh::MeridianMesh;
pub(crate) use state::MeridianState;
