//! Results laid out as tables, figures and pages. The suite and a user's own part share them.

mod beam;
mod case;
mod comparison_tables;
mod convergence;
mod cross_waves;
mod curves;
mod design;
mod drawing;
mod fit;
mod formula;
mod load_scale;
mod map;
mod map_figures;
mod mend;
mod modes;
mod notes;
mod problem_tables;
mod readings;
mod solution_tables;
mod strip;

pub use beam::{beam_page, beam_tables};
pub use case::{case_page, verdicts};
pub use comparison_tables::comparison_tables;
pub use design::{design_tables, target_verdicts};
pub use fit::{fit_page, fit_tables, fit_verdicts};
pub use map::{MapPageParts, map_page, map_page_parts, map_table, map_yield};
pub use mend::{add_mending, constants_table};
pub use notes::{CaseNotes, MeasuredSet, Printed};
pub use readings::{measured_tables, readings_figure, residuals_figure};
pub use solution_tables::solution_tables;
pub use strip::{strip_page, strip_tables};
