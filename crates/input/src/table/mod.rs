//! Tables of numbers as people and machines save them: delimited text in any usual encoding, or a workbook.
//!
//! A file becomes a `grid` of cells for each sheet. Each `heading` row opens a `section`, in which `locate` finds the
//! columns that a `request` wants, `body` the rows that hold readings, and `values` their numbers, which `extract`
//! gathers, without a gauge's out-of-range `marks`. `search` chooses among sheets and sections, and
//! says what it left.

mod body;
mod delimited;
mod extract;
mod first_pass;
mod grid;
mod heading;
mod labelled;
mod lines;
mod locate;
mod marks;
mod measured;
mod preamble;
mod profile;
mod request;
mod role;
mod saturation;
mod search;
mod section;
mod suit;
mod values;
mod workbook;

pub(crate) use lines::lines_in_words;
pub use measured::{parse_measurements, read_measurements};
pub(crate) use profile::{MeasuredProfile, ProfileRequest, read_profile};
pub use request::Layout;
