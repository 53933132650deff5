//! The finite-element value of each quantity that a formula can estimate or a study can tabulate.
//!
//! `compare`, `map` and `fit` all get these values here, so that they cannot disagree. A value that is absent is either
//! one that the part does not have, or one that the solver failed to find, and the two are never confused.

mod critical_load;
mod evaluate;
mod frequency;
mod plastic;
mod result;
mod stress;
mod subcase;

pub(crate) use critical_load::{critical_load_factor, first_non_axisymmetric_buckling};
pub(crate) use evaluate::{last_state, value_at_state, value_of_part};
pub(crate) use frequency::check_has_frequencies;
pub use result::Availability;
pub(crate) use result::{NoValue, ScalarResult};
pub(crate) use subcase::without_frequencies;
