//! Verification of the solver's inner parts.

mod element;
mod manufactured;
pub(crate) mod support;
