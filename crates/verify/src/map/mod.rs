//! Validity maps: how far each method holds, over one or two parameters of a case.

mod block;
mod cell;
mod choice;
mod summary;
mod survey;

pub use block::Block;
pub use cell::{CaseAt, MapCell};
pub use choice::WrongChoice;
pub use summary::Claim;
pub use survey::{Survey, SurveyLayer, survey};
