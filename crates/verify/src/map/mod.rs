//! Validity maps: how far each method holds, over one or two parameters of a case.

mod block;
mod cell;
mod choice;
mod figure_cell;
mod solved_part;
mod summary;
mod survey;

pub use block::Block;
pub use cell::{CaseAt, MapCell};
pub use choice::WrongChoice;
pub(crate) use solved_part::SolvedPart;
pub use summary::Claim;
pub use survey::{Survey, SurveyLayer, survey};
