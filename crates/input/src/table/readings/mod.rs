//! Turning the located columns into numbers.
//!
//! `rows` separates the readings from remarks and summaries, and `column_reader` converts their cells to the base
//! units. `sentinels` and `saturation` find the readings of a gauge that was out of its range. `extract` gathers the
//! result, with a record of what was used and what was left out.

mod column_reader;
mod extract;
mod rows;
mod saturation;
mod sentinels;

pub(super) use extract::{Column, ExtractedTable};
