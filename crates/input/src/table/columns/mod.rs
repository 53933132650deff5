//! Finding the wanted columns in a grid.
//!
//! A `request` lists the wanted columns by their `role`. Each `heading` is parsed into a name and a unit, and
//! `matching` scores it against the request. A row of headings that offers every required column opens a `section`.
//! Within one, `locate` settles on the columns and their units, which may also be stated in the `preamble`.

mod heading;
mod locate;
mod matching;
mod preamble;
mod request;
mod role;
mod section;

pub(super) use heading::Heading;
pub(super) use locate::{ColumnLocator, LocatedColumn};
pub use request::TableLayout;
pub(super) use request::{ColumnRequest, OptionNames, TableRequest};
pub(super) use role::ColumnRole;
pub(super) use section::Section;
