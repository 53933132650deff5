//! Results laid out as tables, figures and pages. The suite and a user's own part share them.

mod beam;
mod case;
mod comparison_tables;
mod convergence;
mod curves;
mod drawing;
mod load_scale;
mod map;
mod map_figures;
mod modes;
mod notes;
mod problem_tables;
mod solution_tables;
mod strip;

pub use beam::{beam_page, beam_tables};
pub use case::{case_page, verdicts};
pub use comparison_tables::{comparison_tables, measured_table};
pub use map::{map_page, map_table, map_yield};
pub use notes::{CaseNotes, MeasuredSet, Printed};
pub use solution_tables::solution_tables;
pub use strip::{strip_page, strip_tables};
