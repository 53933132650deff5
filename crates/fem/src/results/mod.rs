//! What a solution reports. Everything is in mm, N, MPa and degrees.

mod limit;
mod mode;
mod path_point;
mod plastic;
mod plastic_zone;
mod preload;
mod search;
mod solution;
mod warning;

pub use limit::{Cause, ModelLimit};
pub use mode::{Buckling, Frequency, ModeStation};
pub use path_point::{Face, LayerStation, LayerStresses, Parallel, PathPoint, Peak, Reaction, Station};
pub use plastic::{PlasticDiscretisation, Plasticity};
pub use plastic_zone::{PlasticStation, PlasticZone};
pub use preload::{PreloadEvent, PreloadEventKind, PreloadShare};
pub use search::{Finding, Obstacle, SearchOutcome, Searches, Undetermined};
pub use solution::Solution;
pub(crate) use warning::Message;
pub use warning::{Warning, WarningKind, WarningQuantity, WarningQuantityKind};
