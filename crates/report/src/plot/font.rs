//! The one typeface of the figures, DejaVu Sans. It is built in, so that no system font is needed.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

/// The size of all text in a scene, in points.
pub(crate) const FONT_SIZE: f64 = 9.5;

/// The built-in font, parsed on first use.
pub(crate) static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(font_file(), 0).expect("the built-in font is valid"));

/// Returns the bytes of the TrueType file.
pub(crate) fn font_file() -> &'static [u8] {
    dejavu::sans::regular()
}

/// Returns the glyph of a character, or the empty box if the font has none.
pub(crate) fn glyph_of(character: char) -> GlyphId {
    FACE.glyph_index(character).unwrap_or_default()
}

/// Whether the font can show a character.
pub(super) fn has_glyph(character: char) -> bool {
    FACE.glyph_index(character).is_some()
}

/// Returns the width of a glyph, in ems.
pub(crate) fn glyph_advance(glyph: GlyphId) -> f64 {
    f64::from(FACE.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(FACE.units_per_em())
}

/// Returns the width of a character, in points.
fn character_width(character: char) -> f64 {
    // A browser takes a missing character from another font. It is most often Chinese, and so a whole em wide.
    let ems = if has_glyph(character) { glyph_advance(glyph_of(character)) } else { 1.0 };
    FONT_SIZE * ems
}

/// Returns the width of a line of text, in points.
pub(crate) fn text_width(text: &str) -> f64 {
    text.chars().map(character_width).sum()
}

/// Cuts text short with an ellipsis if it is wider than `max_width` points.
pub(super) fn truncate_to_width(text: &str, max_width: f64) -> String {
    if text_width(text) <= max_width {
        return text.into();
    }
    let mut used_width = text_width("…");
    let still_fits = |character: &char| {
        used_width += character_width(*character);
        used_width <= max_width
    };
    text.chars().take_while(still_fits).chain(['…']).collect()
}
