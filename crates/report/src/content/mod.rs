//! What a report holds, as plain data. Numbers are in mm, N, MPa and degrees, and all text is plain text.

mod figure;
mod label;
mod page;
mod table;

pub use crate::cells;
pub use figure::{Axis, Field, Figure, Mark, Patch, Plot, Ring, Series, Surface};
pub use label::{Label, Measure, plain};
pub use page::{Block, Page};
pub use table::{Cell, Table};
