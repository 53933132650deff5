//! Labelled contour lines over a map.

use super::axes::Chart;
use super::font;
use super::scale::Scale;
use super::scene::Xy;
use super::sheet::{Area, Drawn, to_dots, to_points};
use super::style::{self, BLACK, WHITE};
use crate::content::{Field, Patch};
use plotters::element::{PathElement, Rectangle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

/// The centre of a cell on the page, and its value.
#[derive(Debug, Clone, Copy)]
struct Node {
    at: Xy,
    value: f64,
}

/// The nodes round each square of four cells. Where one has no value, the other three still make a
/// triangle. A limit jumps where the error just grazes its threshold, so a square whose values differ
/// by more than `steepest` is left out.
fn rings(field: &Field, chart: &Chart<'_>, steepest: f64) -> Vec<Vec<Node>> {
    let [across, up] = &field.centres;
    let node = |(i, j): (usize, usize)| match field.tiles[j * across.len() + i].patch {
        Patch::Value(value) => Some(Node { at: to_points(chart.backend_coord(&(across[i], up[j]))), value }),
        Patch::Category(_) => None,
    };

    let mut rings = Vec::new();
    for j in 1..up.len() {
        for i in 1..across.len() {
            let ring: Vec<Node> =
                [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)].into_iter().filter_map(node).collect();
            let is_smooth = ring.iter().all(|a| ring.iter().all(|b| a.value - b.value <= steepest));
            if ring.len() > 2 && is_smooth {
                rings.push(ring);
            }
        }
    }
    rings
}

/// Marching squares: the pieces of one level's line within a ring.
fn pieces(ring: &[Node], level: f64) -> Vec<[Xy; 2]> {
    let crossing = |(a, b): (&Node, &Node)| {
        let share = (level - a.value) / (b.value - a.value);
        ((a.value < level) != (b.value < level)).then(|| [0, 1].map(|k| a.at[k] + share * (b.at[k] - a.at[k])))
    };
    let points: Vec<Xy> = ring.iter().zip(ring.iter().cycle().skip(1)).filter_map(crossing).collect();
    points.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// The middle of a piece, from half way along the line on, that is clear of the labels so far.
fn place_for(text: &str, line: &[[Xy; 2]], labels: &[(Xy, String)]) -> Option<Xy> {
    let middles = line.iter().map(|[a, b]| [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]);
    let is_apart = |a: &Xy, b: &Xy| (a[0] - b[0]).abs() > font::width(text) + 8.0 || (a[1] - b[1]).abs() > 14.0;
    middles.cycle().skip(line.len() / 2).take(line.len()).find(|at| labels.iter().all(|(other, _)| is_apart(at, other)))
}

/// Draws round levels of those values of the field that lie within `coloured`.
pub(super) fn draw(area: &Area, chart: &Chart<'_>, field: &Field, coloured: &Range<f64>) -> Drawn {
    let values = || field.tiles.iter().filter_map(|tile| tile.patch.value());
    let spread = values().fold(0.0, f64::min).max(coloured.start)..values().fold(0.0, f64::max).min(coloured.end);
    let levels = Scale::new(spread.clone(), false, 6);
    let rings = rings(field, chart, 0.4 * levels.span());

    let mut labels: Vec<(Xy, String)> = Vec::new();
    for &level in levels.ticks.iter().filter(|level| **level > spread.start) {
        let line: Vec<[Xy; 2]> = rings.iter().flat_map(|ring| pieces(ring, level)).collect();
        let text = levels.label(level);
        // A contour that has no room for its label is left out.
        let Some(at) = place_for(&text, &line, &labels) else { continue };

        line.iter()
            .try_for_each(|piece| area.draw(&PathElement::new(piece.map(to_dots), style::stroke(BLACK, 0.8))))?;
        labels.push((at, text));
    }

    for ([x, y], text) in labels {
        let half = font::width(&text) / 2.0 + 1.0;
        area.draw(&Rectangle::new([[x - half, y - 5.0], [x + half, y + 5.0]].map(to_dots), style::fill(WHITE)))?;
        area.draw_text(&text, &style::text_style().pos(Pos::new(HPos::Center, VPos::Center)), to_dots([x, y]))?;
    }
    Ok(())
}
