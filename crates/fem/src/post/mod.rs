//! Post-processing: from converged states to stresses, design values and warnings.

mod contact;
mod describe;
mod faces;
mod non_linearity;
mod plastic_warnings;
mod stress;
mod thickness;
mod utilisation;
mod volume;
mod warnings;
mod yielded;

pub(crate) use contact::nearest_approach;
pub(crate) use describe::describe;
pub(crate) use faces::FaceStresses;
pub(crate) use non_linearity::non_linearity;
pub(crate) use stress::{LARGE_FACE_STRAIN, LARGE_STRAIN, sample_stride};
pub(crate) use thickness::{THICK_WALL, too_thick};
pub(crate) use utilisation::Utilisation;
pub(crate) use warnings::collect_warnings;
pub use warnings::part_warnings;
pub(crate) use yielded::{YieldedElement, YieldedPoint};
