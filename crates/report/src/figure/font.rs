//! The one typeface of the figures, built in so that no system font is needed.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

/// The size of all text, in points.
pub(super) const FONT_SIZE: f64 = 9.5;

pub(super) static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(data(), 0).expect("the built-in font is valid"));

pub(super) fn data() -> &'static [u8] {
    dejavu::sans::regular()
}

/// The glyph of a character; the empty box if the font has none.
pub(super) fn glyph(character: char) -> GlyphId {
    FACE.glyph_index(character).unwrap_or_default()
}

pub(super) fn has(character: char) -> bool {
    FACE.glyph_index(character).is_some()
}

/// A glyph's width in ems.
pub(super) fn advance(glyph: GlyphId) -> f64 {
    f64::from(FACE.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(FACE.units_per_em())
}

/// A browser sets a character that the font lacks in another font: most often a Chinese one, a whole em wide.
fn character_width(character: char) -> f64 {
    FONT_SIZE * if has(character) { advance(glyph(character)) } else { 1.0 }
}

pub(super) fn width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

/// The text, cut short with an ellipsis if it is wider than there is room for.
pub(super) fn fitted(text: &str, room: f64) -> String {
    if width(text) <= room {
        return text.into();
    }
    let mut used = width("…");
    let fits = |character: &char| {
        used += character_width(*character);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
