//! What a report holds, as plain data. Numbers are in mm, N, MPa and degrees, and all text is plain text.

mod figure;
mod label;
mod ledger;
mod page;
mod table;

pub use crate::cells;
pub use figure::{Axis, ColourScale, Field, Figure, Mark, Patch, Plot, Ring, Series, Surface, Tile};
pub use label::{Label, Measure, plain};
pub use ledger::{Group, Ledger};
pub use page::{Block, Page};
pub use table::{Cell, Table};
