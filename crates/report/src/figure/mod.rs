//! Figures, laid out once as a scene and written as both SVG and PDF.
//!
//! Plotting crates offer no vector PDF and no legend outside the axes, both of which journals ask for.

mod chart;
mod font;
mod frame;
mod legend;
mod map;
mod pdf;
mod scene;
mod style;
mod svg;

use crate::DisplayUnits;
use crate::content::{Figure, Plot};
use scene::Scene;

pub(crate) fn draw(figure: &Figure, units: &DisplayUnits) -> Scene {
    match &figure.plot {
        Plot::Chart(series) => chart::draw(figure, series, false, units),
        Plot::Drawing(series) => chart::draw(figure, series, true, units),
        Plot::Map(field) => map::draw(figure, field, units),
    }
}
