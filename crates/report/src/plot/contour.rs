//! Labelled contour lines over a heat map, by marching squares between the centres of its tiles.

use super::axes::Chart;
use super::canvas::{Area, DrawResult, to_pixels, to_points};
use super::font;
use super::scale::Scale;
use super::scene::Position;
use super::style::{self, BLACK, WHITE};
use crate::document::HeatMap;
use plotters::element::{PathElement, Rectangle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

const MAX_LEVELS: usize = 6;
/// Neighbouring values that differ by more than this fraction of their whole range are taken to jump.
const MAX_SMOOTH_STEP: f64 = 0.4;

/// A straight piece of a contour line.
type Segment = [Position; 2];

/// The centre of a tile on the page, and its value.
#[derive(Debug, Clone, Copy)]
struct Node {
    position: Position,
    value: f64,
}

/// The value of a contour line, written on it.
struct ContourLabel {
    centre: Position,
    text: String,
}

/// Draws contour lines at round values within `colour_range`, the range of the map's colour bar.
pub(super) fn draw(area: &Area, chart: &Chart<'_>, map: &HeatMap, colour_range: &Range<f64>) -> DrawResult {
    let values = || map.tiles.iter().filter_map(|tile| tile.fill.value());
    let lowest = values().fold(0.0, f64::min).max(colour_range.start);
    let highest = values().fold(0.0, f64::max).min(colour_range.end);
    let levels = Scale::new(lowest..highest, false, MAX_LEVELS);
    let squares = smooth_squares(map, chart, MAX_SMOOTH_STEP * levels.span());

    let mut labels = Vec::new();
    for &level in levels.ticks.iter().filter(|level| **level > lowest) {
        let line: Vec<Segment> = squares.iter().flat_map(|square| segments_within(square, level)).collect();
        let text = levels.tick_label(level);
        // A contour line that has no room for its label is left out.
        let Some(centre) = find_label_position(&text, &line, &labels) else { continue };

        for segment in &line {
            area.draw(&PathElement::new(segment.map(to_pixels), style::stroke(BLACK, 0.8)))?;
        }
        labels.push(ContourLabel { centre, text });
    }

    // The labels come last, so that no line crosses one.
    labels.iter().try_for_each(|label| draw_label(area, label))
}

/// Returns the nodes round each square of four neighbouring tiles. If one has no value, the others make a triangle.
///
/// A square whose values differ by more than `max_step` is left out: a formula's limit jumps where its error just
/// grazes the threshold, and interpolating across the jump would invent values.
fn smooth_squares(map: &HeatMap, chart: &Chart<'_>, max_step: f64) -> Vec<Vec<Node>> {
    let [x, y] = &map.centres;
    let node_at = |(column, row): (usize, usize)| {
        let value = map.tiles[row * x.len() + column].fill.value()?;
        Some(Node { position: to_points(chart.backend_coord(&(x[column], y[row]))), value })
    };

    let mut squares = Vec::new();
    for row in 1..y.len() {
        for column in 1..x.len() {
            let corners = [(column - 1, row - 1), (column, row - 1), (column, row), (column - 1, row)];
            let nodes: Vec<Node> = corners.into_iter().filter_map(node_at).collect();
            let is_smooth = nodes.iter().all(|node| nodes.iter().all(|other| node.value - other.value <= max_step));
            if nodes.len() > 2 && is_smooth {
                squares.push(nodes);
            }
        }
    }
    squares
}

/// Returns the segments of one level's line within a square or triangle, by linear interpolation along its sides.
fn segments_within(nodes: &[Node], level: f64) -> Vec<Segment> {
    let crossing = |(from, to): (&Node, &Node)| {
        let is_crossed = (from.value < level) != (to.value < level);
        let fraction = (level - from.value) / (to.value - from.value);
        is_crossed
            .then(|| [0, 1].map(|axis| from.position[axis] + fraction * (to.position[axis] - from.position[axis])))
    };
    let sides = nodes.iter().zip(nodes.iter().cycle().skip(1));
    let crossings: Vec<Position> = sides.filter_map(crossing).collect();
    crossings.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// Finds the midpoint of a segment that is clear of the labels already placed, searching from the middle of the line.
fn find_label_position(text: &str, line: &[Segment], placed: &[ContourLabel]) -> Option<Position> {
    let is_clear = |[x, y]: &Position| {
        placed.iter().all(|label| {
            (x - label.centre[0]).abs() > font::text_width(text) + 8.0 || (y - label.centre[1]).abs() > 14.0
        })
    };
    let midpoints = line.iter().map(|[from, to]| [(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0]);
    midpoints.cycle().skip(line.len() / 2).take(line.len()).find(is_clear)
}

fn draw_label(area: &Area, ContourLabel { centre, text }: &ContourLabel) -> DrawResult {
    let [x, y] = *centre;
    let half_width = font::text_width(text) / 2.0 + 1.0;
    let background = [[x - half_width, y - 5.0], [x + half_width, y + 5.0]].map(to_pixels);
    area.draw(&Rectangle::new(background, style::fill(WHITE)))?;
    area.draw_text(text, &style::text_style().pos(Pos::new(HPos::Center, VPos::Center)), to_pixels(*centre))
}
