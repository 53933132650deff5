//! Study files: a base case, and one or two of its parameters to sweep.

mod file;
mod sweep;
mod table;

pub use file::StudyFile;
pub(crate) use table::StudyTable;
pub use table::validate_thresholds;
