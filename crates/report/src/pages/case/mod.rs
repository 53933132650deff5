//! The page of one shell. [`page`] puts its sections in order, and the other modules each supply a part.

mod comparison_tables;
mod convergence;
mod cross_waves;
mod curves;
mod cut_away;
mod error_curves;
mod fields;
mod load_axis;
mod modes;
mod notes;
mod page;
mod plastic;
mod plastic_zone;
mod solution_tables;

pub use comparison_tables::{detail_tables, verdict_tables};
pub use notes::{CaseNotes, PrintedCubic};
pub use page::{case_page, case_verdicts};
pub use solution_tables::solution_tables;
