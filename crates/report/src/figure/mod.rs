//! Figures. plotters draws each once, on a back end of ours that gives both the vector PDF and the SVG.

mod axes;
mod chart;
mod contour;
mod font;
mod legend;
mod map;
#[cfg(feature = "pdf")]
mod pdf;
mod scale;
mod scene;
mod sheet;
mod size;
mod style;
mod surface;
mod svg;

use crate::DisplayUnits;
use crate::content::{Figure, Plot};
pub(crate) use scene::Scene;
pub use size::FigureSize;

pub(crate) fn draw(figure: &Figure, units: &DisplayUnits, size: FigureSize) -> Scene {
    let layout = size.layout();
    let sheet = match &figure.plot {
        Plot::Chart(series) => chart::draw(figure, series, false, units, layout),
        Plot::Drawing(series) => chart::draw(figure, series, true, units, layout),
        Plot::Map(field) => map::draw(figure, field, units, layout),
        Plot::Surface(mode) => surface::draw(mode, layout),
    };
    Scene { zoom: size.zoom(), ..sheet.expect("drawing on a sheet cannot fail").finish() }
}
