//! A finished figure, as the SVG and PDF writers take it. Coordinates are in points, with y downwards.

use super::font;

/// A position.
pub(super) type Xy = [f64; 2];
/// Red, green and blue.
pub(super) type Colour = [u8; 3];
/// The lengths of dashes and gaps in turn; empty for a solid line.
pub(super) type Dash = &'static [f32];

#[derive(Debug, Clone, Copy)]
pub(super) struct Pen {
    pub(super) colour: Colour,
    pub(super) width: f64,
    pub(super) dash: Dash,
}

#[derive(Debug, Clone)]
pub(super) enum Item {
    /// It is closed if it has a fill.
    Path { points: Vec<Xy>, pen: Option<Pen>, fill: Option<Colour> },
    /// `anchor` is the share of its width that lies before `at`, on its baseline.
    Text { at: Xy, text: String, anchor: f64, upright: bool },
    /// What pointing at a rectangle shows, where that is possible.
    Note { corners: [Xy; 2], text: String },
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Scene {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) items: Vec<Item>,
    /// The size on the page of one of these points.
    pub(super) zoom: f64,
}

impl Scene {
    /// The characters that the built-in font lacks, which a PDF shows as empty boxes.
    pub(crate) fn missing_characters(&self) -> impl Iterator<Item = char> + '_ {
        let texts =
            self.items.iter().filter_map(|item| if let Item::Text { text, .. } = item { Some(text) } else { None });
        texts.flat_map(|text| text.chars()).filter(|character| !font::has(*character))
    }
}
