//! A finished figure, as the SVG and PDF writers take it. Coordinates are in points, with y downwards.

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
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Scene {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) items: Vec<Item>,
}
