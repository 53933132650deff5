//! Figures. plotters draws each once, on a back end of ours that gives both the vector PDF and the SVG.

mod axes;
mod chart;
mod contour;
mod font;
mod legend;
mod map;
mod pdf;
mod scale;
mod scene;
mod sheet;
mod style;
mod surface;
mod svg;

use crate::DisplayUnits;
use crate::content::{Figure, Plot};
use scene::Scene;

/// The width of every figure, 134 mm, which stays legible when reduced to one column, and the height of its plot.
const SIZE: [f64; 2] = [380.0, 215.0];

pub(crate) fn draw(figure: &Figure, units: &DisplayUnits) -> Scene {
    let sheet = match &figure.plot {
        Plot::Chart(series) => chart::draw(figure, series, false, units, SIZE),
        Plot::Drawing(series) => chart::draw(figure, series, true, units, SIZE),
        Plot::Map(field) => map::draw(figure, field, units, SIZE),
        Plot::Surface(mode) => surface::draw(mode, SIZE),
    };
    sheet.expect("drawing on a sheet cannot fail").finish()
}
