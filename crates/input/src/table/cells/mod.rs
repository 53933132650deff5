//! Splitting text into a grid of cells, before anything is known of their meaning.

mod delimited;
mod grid;
mod key_value;

pub(super) use delimited::split_delimited;
pub(super) use grid::{DATE_CELL, Grid, Row, UNCALCULATED_CELL, has_digit, is_numeric_cell, strip_unit_brackets};
pub(super) use key_value::split_key_value_log;
