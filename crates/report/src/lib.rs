//! Results as sentences, tables, figures and pages, and those as HTML, SVG, PDF, CSV, LaTeX and text.
//!
//! There is no mechanics here, and nothing is written to disk: a report is a list of files. This crate
//! is internal to axishell: programs use the `axishell` crate, whose interface is stable.

pub mod content;
mod csv;
mod curve_choice;
mod display;
mod figure;
mod html;
mod latex;
mod layout;
pub mod pages;
mod render;
pub mod results;
pub mod sentence;
mod text;
mod typeset;

pub use curve_choice::choose_curves;
pub use display::DisplayUnits;
pub use figure::FigureSize;
pub use layout::Provenance;
pub use render::{File, Rendered, Style, render};
pub use sentence::printable;
pub use text::table_as_text;
