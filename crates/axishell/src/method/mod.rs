//! A method of your own, written in Rust, for the finite elements to judge.
//!
//! A formula file holds one expression. A [`Method`] may also keep state, iterate and fail, as the methods of the
//! papers do. [`Compare::method`](crate::task::Compare::method) and [`Map::method`](crate::task::Map::method) take one,
//! and give it the checks of a formula file: on its id, on values that are not finite, on its domain and on its signs.

mod adapter;
mod definition;
mod error;
mod gives;
mod part;
mod prediction;
mod set;

pub use axishell_analytic::method::Variables as State;
pub use definition::{Method, Signs};
pub use error::MethodError;
pub use gives::{Gives, StressLocation};
pub use part::Part;
pub use prediction::Prediction;
pub(crate) use set::{MethodSet, UserMethod, UserMethods};
