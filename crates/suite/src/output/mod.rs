//! What a run of the suite gives: its results, its front page, and two files for continuous integration.

mod front_page;
mod headlines;
pub(crate) mod junit;
mod ledger;
pub(crate) mod results;
mod section;
pub(crate) mod summary;
