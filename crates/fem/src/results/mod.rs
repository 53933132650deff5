//! What a solution reports. Everything is in mm, N, MPa and degrees.

mod describe;
mod mode;
mod path_point;
mod review;
mod solution;
mod stress;
mod volume;
mod warning;

pub(crate) use describe::describe;
pub use mode::{Buckling, Frequency, ModeStation};
pub use path_point::{Face, PathPoint, Peak, Reaction, Station};
pub(crate) use review::review;
pub use solution::Solution;
pub(crate) use stress::sample_stride;
pub use warning::{Warning, WarningKind};
