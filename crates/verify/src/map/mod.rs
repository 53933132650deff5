//! Validity maps: how far each method holds, over one or two parameters of a case.

mod block;
mod cell;
mod choice;
mod figure_cell;
mod summary;
mod survey;

pub use block::Block;
pub use cell::{CaseAt, MapCell};
pub use choice::WrongChoice;
pub(crate) use figure_cell::Samples;
pub use summary::Claim;
pub use survey::{Survey, SurveyLayer, survey};
