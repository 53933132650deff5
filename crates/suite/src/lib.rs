//! The verification suite: a chapter for each paper, and for each case and map in `reference-data/`.
//!
//! This crate is internal to axishell: programs use the `axishell` crate, whose interface is stable.

mod buckling_tests;
pub mod campaign;
mod case_findings;
mod cases;
mod chen;
mod ci;
mod context;
mod data;
mod experiments;
mod figures;
mod finding;
mod front_page;
mod han;
mod lin;
mod look_up;
mod maps;
mod measured;
mod mended;
mod properties;
mod random_beam;
mod random_part;
mod results;
pub mod row;
mod row_tables;
mod run;
mod solid;
mod stability;
mod uvakin;

pub use ci::{junit, summary};
pub use context::Options;
pub use data::ReferenceData;
pub use figures::Difference;
pub use results::Suite;
pub use run::run;
