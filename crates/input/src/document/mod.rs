//! TOML and JSON files as one tree of values, in which every key can be traced back to its line.
//!
//! The `parser` builds the tree and `normalise`s its spellings. A [`Document`] holds the result, and is what the
//! readers of cases, studies and formulas work from.

mod key;
mod kind;
mod normalise;
mod parser;
mod serde_error;
mod tree;

pub use key::NumericKey;
pub use kind::DocumentKind;
pub(crate) use normalise::{COUNT_KEYS, canonical_key, last_key_name};
pub use tree::Document;
