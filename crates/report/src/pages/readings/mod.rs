//! A set of readings beside the model, as tables and figures.
//!
//! The symbols are those of ASME V&V 20: D is the reading, S the simulated value, and E = S − D the comparison error.

mod figures;
mod set;
mod tables;

pub(super) use figures::measured_figures;
pub use figures::{readings_figure, residuals_figure};
pub use set::MeasuredSet;
pub use tables::measured_tables;
