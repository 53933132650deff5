//! What a run of the suite gives: its results, its front page, and two files for continuous integration.

mod all_rows;
mod front_page;
mod headlines;
pub(crate) mod junit;
pub(crate) mod results;
mod section;
pub(crate) mod summary;
