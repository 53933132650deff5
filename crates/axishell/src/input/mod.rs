//! What a task is given: cases, studies, formula files and readings, from files or from values.

mod beam_and_strip;
mod case;
mod case_builder;
mod claim;
mod file;
mod formula;
mod readings;
mod study;
mod thresholds;

pub use beam_and_strip::{BeamCase, StripCase};
pub use case::Case;
pub use case_builder::CaseBuilder;
pub use claim::Claim;
pub use file::{FileKind, InputFile};
pub use formula::Formula;
pub(crate) use readings::LoadedReadings;
pub use readings::{ReadingSigns, Readings};
pub use study::Study;
pub use thresholds::Thresholds;
