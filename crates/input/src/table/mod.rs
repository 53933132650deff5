//! Tables of numbers as people and machines save them: delimited text in any usual encoding, or a workbook.
//!
//! A file becomes a `grid` of cells for each sheet. Each `heading` row opens a `section`, in which `locate` finds the
//! columns that a `request` wants, `body` the rows that hold readings, and `values` their numbers, which `extract`
//! gathers. `search` chooses among sheets and sections, and says what it left.

mod body;
mod delimited;
mod extract;
mod first_pass;
mod grid;
mod heading;
mod locate;
mod measured;
mod preamble;
mod profile;
mod request;
mod role;
mod search;
mod section;
mod suit;
mod values;
mod workbook;

pub use measured::{parse_measurements, read_measurements};
pub(crate) use profile::{MeasuredProfile, read_profile};
pub use request::Layout;
