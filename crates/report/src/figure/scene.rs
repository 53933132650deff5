//! What a figure is made of. Coordinates are in points, with y downwards.

/// A position.
pub(super) type Xy = [f64; 2];
/// Red, green and blue.
pub(super) type Colour = [u8; 3];

/// The width of every figure: 134 mm, which stays legible when reduced to one column.
pub(super) const WIDTH: f64 = 380.0;
/// The size of all text.
pub(super) const FONT_SIZE: f64 = 9.5;

#[derive(Debug, Clone, Copy)]
pub(super) struct Pen {
    pub(super) colour: Colour,
    pub(super) width: f64,
    pub(super) dash: &'static [f32],
}

impl Pen {
    pub(super) const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: &[] }
    }
}

#[derive(Debug, Clone)]
pub(super) enum Item {
    /// It is closed if it has a fill.
    Path { points: Vec<Xy>, pen: Option<Pen>, fill: Option<Colour> },
    /// `anchor` is the share of its width that lies before `at`, on its baseline.
    Text { at: Xy, text: String, anchor: f64, upright: bool },
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Scene {
    pub(super) height: f64,
    pub(super) items: Vec<Item>,
}

impl Scene {
    pub(super) fn line(&mut self, points: impl IntoIterator<Item = Xy>, pen: Pen) {
        self.items.push(Item::Path { points: points.into_iter().collect(), pen: Some(pen), fill: None });
    }

    pub(super) fn polygon(&mut self, points: impl IntoIterator<Item = Xy>, pen: Option<Pen>, fill: Colour) {
        self.items.push(Item::Path { points: points.into_iter().collect(), pen, fill: Some(fill) });
    }

    pub(super) fn rectangle(&mut self, [x0, x1]: [f64; 2], [y0, y1]: [f64; 2], pen: Option<Pen>, fill: Colour) {
        self.polygon([[x0, y0], [x1, y0], [x1, y1], [x0, y1]], pen, fill);
    }

    /// Text whose middle height is at y.
    pub(super) fn text(&mut self, [x, y]: Xy, text: impl Into<String>, anchor: f64) {
        self.items.push(Item::Text { at: [x, y + 0.35 * FONT_SIZE], text: text.into(), anchor, upright: false });
    }

    /// Text that reads upwards, centred on a point.
    pub(super) fn upright_text(&mut self, [x, y]: Xy, text: impl Into<String>) {
        self.items.push(Item::Text { at: [x + 0.35 * FONT_SIZE, y], text: text.into(), anchor: 0.5, upright: true });
    }
}
