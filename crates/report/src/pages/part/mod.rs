//! The part as its case gives it: a drawing with its supports and loads, and tables of its dimensions.

mod drawing;
mod tables;

pub(super) use drawing::{MERIDIAN_AXES, meridian_outline, part_drawing};
pub(super) use tables::part_tables;
