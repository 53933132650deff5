//! The size of figures and of their text.

use super::font::FONT_SIZE;
use super::scene::Xy;

const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// The height of a plot over the width of its figure.
const ASPECT: f64 = 215.0 / 380.0;

/// The width of every figure and the size of its text, in points.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FigureSize {
    width: f64,
    font_size: f64,
}

impl Default for FigureSize {
    /// 134 mm, which stays legible when reduced to one column.
    fn default() -> Self {
        Self { width: 380.0, font_size: FONT_SIZE }
    }
}

impl FigureSize {
    /// From a width in mm and a font size in points. The error says what is wrong with them.
    pub fn new(width_in_mm: Option<f64>, font_size: Option<f64>) -> Result<Self, String> {
        let usual = Self::default();
        let (width, font_size) =
            (width_in_mm.map_or(usual.width, |mm| mm * POINTS_PER_MM), font_size.unwrap_or(usual.font_size));
        if !(4.0..=72.0).contains(&font_size) {
            return Err("the font size must be from 4 to 72 points".into());
        }

        let [least, most] = [22.0, 150.0].map(|ems| ems * font_size);
        if !(least..=most).contains(&width) {
            let (least, most) = ((least / POINTS_PER_MM).ceil(), (most / POINTS_PER_MM).floor());
            return Err(format!("with text of {font_size} points, a figure must be from {least} to {most} mm wide"));
        }
        Ok(Self { width, font_size })
    }

    /// Figures are laid out with text of one size, and then scaled by this.
    pub(super) fn zoom(self) -> f64 {
        self.font_size / FONT_SIZE
    }

    /// The figure's width and its plot's height, before it is scaled.
    pub(super) fn layout(self) -> Xy {
        let width = (100.0 * self.width / self.zoom()).round() / 100.0;
        [width, (ASPECT * width).round()]
    }
}
