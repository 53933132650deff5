//! The page of a claim, and the case files of its worst parts.

mod figures;
mod page;
mod worst_case;

pub use page::{claim_page, claim_tables};
pub use worst_case::worst_case_files;
