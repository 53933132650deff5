//! The published methods: their numbers recomputed, and their claims tested on the shell.
//!
//! Each paper's printed numbers are in `reference-data/papers/`, and its worked examples in `reference-data/cases/`.

pub(crate) mod andreeva;
pub(crate) mod chen;
pub(crate) mod han;
pub(crate) mod lin;
pub(crate) mod lin_xu_xiong;
pub(crate) mod uvakin;
