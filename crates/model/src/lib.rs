//! What a problem is: meridian, wall, supports and loads. No file formats.
//!
//! Every number in this crate is in mm, N, MPa or radians. This crate is internal to axishell:
//! programs use the `axishell` crate, whose interface is stable.

mod analysis;
pub mod beam;
mod case;
mod cross_waves;
pub mod expression;
pub mod formula;
mod load_component;
mod loads;
mod makeup;
mod material;
pub mod measured;
mod meridian;
mod number;
mod point;
mod problem;
mod progress;
pub mod quantity;
mod segment;
mod source;
pub mod spline;
pub mod strip;
pub mod study;
mod support;

pub use analysis::{Analysis, Stop, Theory};
pub use case::{Case, Tolerance, Tolerances};
pub use cross_waves::CrossWaves;
pub use load_component::{LoadComponent, LoadType};
pub use loads::{LoadKind, Loads, RingLoad};
pub use makeup::{Layer, Makeup};
pub use material::{Material, Orthotropy};
pub use meridian::{Meridian, first_crossing};
pub use number::significant;
pub use point::Point;
pub use problem::Problem;
pub use progress::Progress;
pub use segment::{CurvePoint, Segment, Shape};
pub use source::Source;
pub use support::{ModeSupport, Restraint, Support};
