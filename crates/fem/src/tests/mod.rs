//! Verification of the solver's inner parts.

mod element;
mod manufactured;
mod searches;
pub(crate) mod support;
