//! Tables of numbers as people save them: delimited text in any usual encoding, or a workbook.

mod columns;
mod grid;
mod header;
mod measured;
mod profile;

pub use measured::{Layout, parse_measurements, read_measurements};
pub(crate) use profile::read_profile;
