//! Pages, figures and tables in each file format, and the gathering of those files into a report.

mod csv;
mod html;
mod latex;
mod paths;
#[cfg(feature = "pdf")]
mod pdf;
mod provenance;
mod render;
mod svg;
mod text;

pub use paths::MANIFEST_NAME;
pub use provenance::Provenance;
pub use render::{RenderedReport, ReportFile, Style, render};
pub use text::table_as_text;
