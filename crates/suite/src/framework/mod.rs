//! What every chapter is built from, and the chapters that run a folder of data files.
//!
//! Start with [`chapter::Chapter`].

pub(crate) mod case_spec;
pub(crate) mod chapter;
pub(crate) mod context;
pub(crate) mod data;
pub(crate) mod finding;
pub(crate) mod folders;
pub(crate) mod missing_rows;
pub(crate) mod paper;
pub(crate) mod pins;
pub(crate) mod reference;
pub(crate) mod reference_values;
pub(crate) mod row;
pub(crate) mod row_tables;
pub(crate) mod solid_record;
