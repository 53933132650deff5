//! What a report holds, as plain data.
//!
//! Numbers are in the base units (mm, N, MPa and degrees) until a writer converts them with [`DisplayUnits`]. All text
//! is plain text, which each writer escapes for its own format.

mod curve_filter;
mod figure;
mod grouped_table;
mod heat_map;
mod label;
mod page;
mod printable;
mod series;
mod surface;
mod table;
mod units;

pub use crate::cells;
pub use curve_filter::filter_curves;
pub use figure::{Axis, Figure, Plot};
pub use grouped_table::{GroupedTable, RowGroup};
pub use heat_map::{ColourScale, HeatMap, Tile, TileFill};
pub(crate) use label::DEFLECTION;
pub use label::{Label, QuantityKind, unitless};
pub use page::{Block, Page};
pub use printable::printable;
pub use series::{Series, SeriesKind};
pub use surface::{ModeSurface, Ring};
pub use table::{Cell, Table};
pub use units::DisplayUnits;
