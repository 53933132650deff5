//! What a solution reports. Everything is in mm, N, MPa and degrees.

mod contact;
mod describe;
mod faces;
mod limit;
mod mode;
mod path_point;
mod review;
mod search;
mod solution;
mod stress;
mod thickness;
mod volume;
mod warning;

pub(crate) use contact::{REACH, nearest_approach};
pub(crate) use describe::describe;
pub use limit::{Cause, ModelLimit};
pub use mode::{Buckling, Frequency, ModeStation};
pub use path_point::{Face, LayerStation, LayerStresses, Parallel, PathPoint, Peak, Reaction, Station};
pub use review::{Amount, ShowAmount, part_warnings, review};
pub use search::{Finding, Obstacle, SearchOutcome, Searches, Undetermined};
pub use solution::{PreloadEvent, PreloadEventKind, Solution};
pub(crate) use stress::{LARGE_STRAIN, extremes, sample_stride};
pub(crate) use thickness::{THICK_WALL, too_thick};
pub use warning::{Warning, WarningKind};
