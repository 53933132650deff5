//! A diaphragm with cross waves, discretised on half a wave between its two planes of symmetry.
//!
//! The wall is Koiter's shell on the exact surface. Its displacement is a quintic B-spline along the radius and a
//! Fourier series round the axis, so only states and modes with the part's own symmetry are found.
//!
//! | file | job |
//! |---|---|
//! | `surface`, `energy` | the undeformed surface, and the wall's energy at a point |
//! | `spline`, `fourier`, `mesh`, `state` | the basis functions, the integration points and the unknowns |
//! | `assembly`, `prolongation` | the global equations; carrying a state onto a finer mesh |
//! | `discretisation` | all of that, as the path follower sees it |
//! | `stress`, `output` | what is reported of a state |

mod assembly;
mod discretisation;
mod energy;
mod fourier;
mod mesh;
mod output;
mod prolongation;
mod spline;
mod state;
mod stress;
mod surface;
#[cfg(test)]
mod tests;

pub(crate) use mesh::{SectorMesh, mesh_levels, thickness_over_curvature_radius};
