//! Colours, dashes and symbols. The colours are Okabe and Ito's, which readers with any common colour
//! blindness can tell apart; each also has its own dash and symbol, so that it reads in greyscale.

use super::scene::{Colour, Pen, Scene, Xy};
use std::f64::consts::TAU;

pub(super) const BLACK: Colour = [0, 0, 0];
pub(super) const WHITE: Colour = [255, 255, 255];
pub(super) const GRID: Pen = Pen::solid([225, 225, 225], 0.4);
pub(super) const RULE: Pen = Pen::solid(BLACK, 0.6);

const COLOURS: [Colour; 7] =
    [BLACK, [213, 94, 0], [0, 114, 178], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233]];
const DASHES: [&[f32]; 7] =
    [&[], &[6.0, 2.5], &[1.4, 1.8], &[7.0, 2.0, 1.4, 2.0], &[3.0, 3.0], &[11.0, 3.0], &[6.0, 2.0, 1.4, 2.0, 1.4, 2.0]];

pub(super) fn pen(tone: usize) -> Pen {
    Pen { colour: COLOURS[tone % COLOURS.len()], width: 1.3, dash: DASHES[tone % DASHES.len()] }
}

/// The tone's colour, pale enough to lie under a symbol.
pub(super) fn tint(tone: usize) -> Colour {
    pen(tone).colour.map(|channel| 255 - (255 - channel) / if tone.is_multiple_of(COLOURS.len()) { 8 } else { 3 })
}

/// A circle, square, triangle, diamond or inverted triangle: open for the first five tones, then filled.
pub(super) fn symbol(scene: &mut Scene, [x, y]: Xy, tone: usize, size: f64) {
    let (corners, turn, scale) =
        [(12, 0.0, 1.0), (4, 0.125, 1.25), (3, 0.75, 1.3), (4, 0.0, 1.25), (3, 0.25, 1.3)][tone % 5];
    let corner = |k: i32| {
        let (sin, cos) = (TAU * (turn + f64::from(k) / f64::from(corners))).sin_cos();
        [x + size * scale * cos, y + size * scale * sin]
    };
    // The filled tones are the pale ones, which need a black rim in greyscale.
    let (rim, fill) = if tone < 5 { (pen(tone).colour, WHITE) } else { (BLACK, pen(tone).colour) };
    scene.polygon((0..corners).map(corner), Some(Pen::solid(rim, size / 3.5)), fill);
}
