//! Units of measurement.
//!
//! Every number is converted on reading to the *base units*: mm, N, MPa, t (tonnes), s, K and degrees. A [`Unit`] is a
//! factor to those and a [`Dimension`]. The `catalogue` lists the named units, and [`parse_quantity`] reads a number
//! with its unit.

mod catalogue;
mod dimension;
mod quantity;
mod unit;

pub use catalogue::KGF;
pub use dimension::Dimension;
pub use quantity::parse_quantity;
pub(crate) use quantity::{read_quantity, split_quantity};
pub use unit::Unit;
pub(crate) use unit::dimension_of_unit;
