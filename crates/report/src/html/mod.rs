//! A page as one HTML file. It has no script, and loads nothing but the figures beside it.

mod page;
mod table;

pub(crate) use page::page;
