//! The page of a study. [`page`] puts its sections in order, and [`calibration`] opens it with fitted constants.

mod calibration;
mod design;
mod figures;
mod page;
mod tile;

pub use calibration::{calibration_page, constants_table};
pub use design::{design_tables, target_verdicts};
pub use page::{MapPageParts, map_page, map_page_parts, map_table, model_limit_note};
