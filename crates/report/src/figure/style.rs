//! Colours, dashes and symbols. The colours are Okabe and Ito's, which readers with any common colour
//! blindness can tell apart; each also has its own dash and symbol, so that it reads in greyscale.

use super::font::FONT_SIZE;
use super::scene::{Colour, Dash, Xy};
use super::sheet::{Sheet, dots, to_dots};
use plotters::element::{DynElement, EmptyElement, IntoDynElement, PathElement, Polygon};
use plotters::style::{RGBAColor, ShapeStyle, TextStyle};
use std::f64::consts::TAU;

pub(super) const BLACK: Colour = [0, 0, 0];
pub(super) const WHITE: Colour = [255, 255, 255];
pub(super) const GRID: ShapeStyle = stroke([225, 225, 225], 0.4);
pub(super) const RULE: ShapeStyle = stroke(BLACK, 0.6);
/// The length of an arrow.
pub(super) const ARROW: f64 = 15.0;

const COLOURS: [Colour; 7] =
    [BLACK, [213, 94, 0], [0, 114, 178], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233]];
const DASHES: [Dash; 7] =
    [&[], &[6.0, 2.5], &[1.4, 1.8], &[7.0, 2.0, 1.4, 2.0], &[3.0, 3.0], &[11.0, 3.0], &[6.0, 2.0, 1.4, 2.0, 1.4, 2.0]];

/// Something of a fixed size in points, pinned to a place in any coordinates.
pub(super) type Ornament<Place> = DynElement<'static, Sheet, Place>;

pub(super) const fn stroke([red, green, blue]: Colour, width: f64) -> ShapeStyle {
    ShapeStyle { color: RGBAColor(red, green, blue, 1.0), filled: false, stroke_width: dots(width) as u32 }
}

pub(super) const fn fill(colour: Colour) -> ShapeStyle {
    ShapeStyle { filled: true, ..stroke(colour, 0.0) }
}

pub(super) fn text_style() -> TextStyle<'static> {
    ("sans-serif", dots(FONT_SIZE)).into()
}

pub(super) fn colour(tone: usize) -> Colour {
    COLOURS[tone % COLOURS.len()]
}

pub(super) fn dash(tone: usize) -> Dash {
    DASHES[tone % DASHES.len()]
}

/// The stroke of a series.
pub(super) fn line(tone: usize) -> ShapeStyle {
    stroke(colour(tone), 1.3)
}

/// The tone's colour, pale enough to lie under a symbol.
pub(super) fn tint(tone: usize) -> Colour {
    colour(tone).map(|channel| 255 - (255 - channel) / if tone.is_multiple_of(COLOURS.len()) { 8 } else { 3 })
}

/// A filled polygon with a rim, from the offsets of its corners.
pub(super) fn shape<Place: Clone + 'static>(
    at: Place,
    corners: &[Xy],
    inside: Colour,
    rim: ShapeStyle,
) -> Ornament<Place> {
    let corners: Vec<(i32, i32)> = corners.iter().copied().map(to_dots).collect();
    let closed = [&corners[..], &corners[..1]].concat();
    (EmptyElement::at(at) + Polygon::new(corners, fill(inside)) + PathElement::new(closed, rim)).into_dyn()
}

/// A circle, square, triangle, diamond or inverted triangle: open for the first five tones, then filled.
pub(super) fn symbol<Place: Clone + 'static>(at: Place, tone: usize, size: f64) -> Ornament<Place> {
    let (count, turn, scale) =
        [(12, 0.0, 1.0), (4, 0.125, 1.25), (3, 0.75, 1.3), (4, 0.0, 1.25), (3, 0.25, 1.3)][tone % 5];
    let corner = |k: i32| {
        let (sin, cos) = (TAU * (turn + f64::from(k) / f64::from(count))).sin_cos();
        [size * scale * cos, size * scale * sin]
    };

    // The filled tones are the pale ones, which need a black rim in greyscale.
    let (rim, inside) = if tone < 5 { (colour(tone), WHITE) } else { (BLACK, colour(tone)) };
    shape(at, &(0..count).map(corner).collect::<Vec<Xy>>(), inside, stroke(rim, size / 3.5))
}

/// An arrow with its tip at a place, coming in along a unit direction on the page.
pub(super) fn arrow<Place: Clone + 'static>(tip: Place, [dx, dy]: Xy, tone: usize) -> Ornament<Place> {
    let at = |back: f64, aside: f64| to_dots([-back * dx - aside * dy, -back * dy + aside * dx]);
    let shaft = PathElement::new([at(ARROW, 0.0), at(4.0, 0.0)], stroke(colour(tone), 0.9));
    let head = Polygon::new([at(0.7, 0.0), at(6.0, 2.0), at(6.0, -2.0)], fill(colour(tone)));
    (EmptyElement::at(tip) + shaft + head).into_dyn()
}
