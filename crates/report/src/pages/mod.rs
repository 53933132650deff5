//! Chooses the sentences, tables and figures of each kind of page. The suite and a user's part share these pages.
//!
//! | module | job |
//! |---|---|
//! | `case` | the page of one shell: problem, reference, model, results, convergence and verdict |
//! | `map` | the page of a study, and of a formula calibrated over one |
//! | `claim` | the page of a claim, and the case files of its worst parts |
//! | `fit` | the page of a case whose keys are fitted to readings |
//! | `beam`, `strip` | the pages of a stepped beam and of a twisted strip |
//! | `part`, `readings`, `formula` | sections that several pages have: the part, measurements, and a formula file |
//!
//! The functions that return tables also serve the terminal.

mod beam;
mod case;
mod claim;
mod fit;
mod formula;
mod map;
mod part;
mod readings;
mod strip;

pub use beam::{beam_page, beam_tables};
pub use case::{CaseNotes, PrintedCubic, case_page, case_verdicts, comparison_tables, solution_tables};
pub use claim::{claim_page, claim_tables, worst_case_files};
pub use fit::{fit_page, fit_tables, fit_verdicts};
pub use map::{
    MapPageParts, calibration_page, constants_table, design_tables, map_page, map_page_parts, map_table,
    model_limit_note, target_verdicts,
};
pub use readings::{MeasuredSet, measured_tables, readings_figure, residuals_figure};
pub use strip::{strip_page, strip_tables};
