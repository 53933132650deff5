//! The wall's meridional section as a mesh of eight-node quadrilaterals.
//!
//! The elements stand in *columns* along the meridian and in *rows* through the wall. The *right* and the *left* face
//! are those seen when walking along the meridian, with r to the right and z up.

mod density;
mod section;
mod through_thickness;

pub use density::Meshing;
pub(crate) use density::column_counts;
pub(crate) use section::{Column, CrossSection, SectionMesh, Tie};
pub(crate) use through_thickness::{ElementRows, SIMPSON_WEIGHTS};
