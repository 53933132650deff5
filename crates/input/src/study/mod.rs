//! Files that vary the parameters of a base case: studies, which sweep a grid, and claims, which span ranges.

mod axis;
mod claim_file;
mod claim_table;
mod file;
mod shared_keys;
mod sweep;
mod table;

pub use claim_file::ClaimFile;
pub(crate) use claim_table::ClaimTable;
pub use file::StudyFile;
pub(crate) use table::StudyTable;
pub use table::validate_thresholds;
