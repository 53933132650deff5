//! The description of a problem: geometry, wall, supports, loads and what to compute.
//!
//! This crate holds plain data. It knows no file format, which is the job of `axishell-input`, and solves nothing. It
//! is all that the finite elements and the analytic methods have in common.
//!
//! # Tour
//!
//! A [`Problem`] is a shell of revolution, a [`beam`] or a [`strip`]. The shell is a [`Case`], which is made of:
//!
//! | folder | contents |
//! |---|---|
//! | `geometry` | the [`Meridian`], a chain of exact [`Segment`]s in the (r, z) plane |
//! | `wall` | the [`Material`] and its [`Hardening`], and the plies or [`Layer`]s through the thickness |
//! | `shell` | the [`Support`]s, the [`Loads`], the [`Analysis`] settings, and the [`Case`] itself |
//!
//! The other modules describe what a solution is compared with: a [`formula`] from a file, [`measured`] data, or a
//! parameter [`study`]. A [`quantity`] names one scalar result, such as the spring rate.
//!
//! # Conventions
//!
//! Numbers are in mm, N, MPa, t (tonnes), s, K and radians, unless an item says otherwise. r is the distance from the
//! axis, z runs along the axis, and angles are positive from +r towards +z. The *left* and *right* faces of the wall
//! are as seen when walking along the meridian from its start: on a plate drawn outwards, the left face is the upper
//! one.
//!
//! This crate is internal to axishell: programs use the `axishell` crate, whose interface is stable.

pub mod beam;
pub mod claim;
pub mod formula;
mod geometry;
pub mod measured;
mod number;
mod problem;
mod progress;
pub mod quantity;
mod shell;
mod source;
pub mod strip;
pub mod study;
mod wall;

pub use geometry::cross_waves::CrossWaves;
pub use geometry::intersection::find_self_intersection;
pub use geometry::meridian::Meridian;
pub use geometry::point::Point;
pub use geometry::segment::{CurvePoint, Segment, Shape};
pub use geometry::spline::{cubic_spline, natural_spline};
pub use number::significant;
pub use problem::Problem;
pub use progress::Progress;
pub use shell::analysis::{Analysis, HistoryStop, PathControl, Theory};
pub use shell::case::Case;
pub use shell::load_component::{LoadComponent, LoadType};
pub use shell::loads::{LoadKind, Loads, RingLoad};
pub use shell::support::{ModeSupport, Restraint, Support};
pub use shell::tolerances::{Tolerance, Tolerances};
pub use source::Source;
pub use wall::hardening::Hardening;
pub use wall::layup::{Layer, Layup};
pub use wall::material::Material;
pub use wall::orthotropy::Orthotropy;
