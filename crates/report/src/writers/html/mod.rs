//! A page as one HTML file. It has no script, and loads nothing but the figures beside it.

mod downloads;
mod page;
mod table;

pub(super) use page::write_page;
