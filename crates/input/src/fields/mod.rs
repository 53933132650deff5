//! The building blocks of every file format: the types of its fields, and the checks on their values.

mod checks;
mod list;
mod quantity;

pub(crate) use checks::{require, require_at_most, require_positive, require_present};
pub(crate) use list::OneOrMany;
pub(crate) use quantity::{
    Acceleration, Angle, Density, Expansion, Force, Length, LineForce, Mass, Moment, Number, RawQuantity, Rigidity,
    SecondMoment, SpecificWeight, Stress, Temperature, read_quantity_at, to_point,
};
