//! Tables of numbers as people and machines save them: delimited text in any usual encoding, or a workbook.
//!
//! Real files have banners, rows of units, remarks, summaries and several tables on a sheet, and name their columns in
//! many languages. They are read in three stages:
//!
//! 1. `cells` and `workbook` split the file into a grid of text cells for each sheet.
//! 2. `columns` finds the headers, and under one of them the columns that are wanted and their units.
//! 3. `readings` converts the rows that hold data to numbers, and drops what a gauge logged while out of range.
//!
//! `search` runs these stages over the sheets and encodings. Its two callers are `measurements`, for test data, and
//! `profile`, for scans. Throughout, a choice that could change the result is an error or a warning, never a silent
//! guess.

mod cells;
mod columns;
mod line_list;
mod measurements;
mod profile;
mod readings;
mod search;
mod workbook;

pub use columns::TableLayout;
pub(crate) use line_list::format_line_list;
pub use measurements::{parse_measurements, read_measurements};
pub(crate) use profile::{MeasuredProfile, ProfileRequest, read_profile};
