//! Maps: a patch for every cell, labelled contours, and a colour bar.

use super::frame::{Frame, Scale, round_values};
use super::scene::{Colour, Pen, Scene, WIDTH, Xy};
use super::style::{self, BLACK, RULE, WHITE};
use super::{font, legend};
use crate::DisplayUnits;
use crate::content::{Field, Figure, Patch};

const HEIGHT: f64 = 215.0;

/// Viridis, whose lightness rises steadily, without the dark end on which a contour would be lost.
fn colour(share: f64) -> Colour {
    colorous::VIRIDIS.eval_continuous(0.2 + 0.8 * share.clamp(0.0, 1.0)).as_array()
}

/// The boundaries of the cells round their centres.
fn edges(centres: &[f64], logarithmic: bool) -> Vec<f64> {
    let at: Vec<f64> = centres.iter().map(|&centre| if logarithmic { centre.ln() } else { centre }).collect();
    let mut edges: Vec<f64> = at.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
    let (first, last, alone) = (at[0], at[at.len() - 1], 0.1 * at[0].abs().max(1.0));
    let outer = [
        edges.first().map_or(first - alone, |edge| 2.0 * first - edge),
        edges.last().map_or(last + alone, |edge| 2.0 * last - edge),
    ];
    edges.insert(0, outer[0]);
    edges.push(outer[1]);
    edges.into_iter().map(|edge| if logarithmic { edge.exp() } else { edge }).collect()
}

/// Marching squares over the centres of the cells that have values. A limit jumps where the error
/// just grazes its threshold, so no line is drawn between cells that differ by more than `steepest`.
fn contour(field: &Field, frame: &Frame, level: f64, steepest: f64) -> Vec<[Xy; 2]> {
    let [across, up] = &field.centres;
    let node = |(i, j): (usize, usize)| match field.patches[j * across.len() + i] {
        Patch::Value(value) => Some((frame.place([across[i], up[j]]), value - level)),
        Patch::Category(_) => None,
    };
    let squares =
        (1..up.len()).flat_map(|j| (1..across.len()).map(move |i| [(i - 1, j - 1), (i, j - 1), (i, j), (i - 1, j)]));
    let crossings = |corners: [(usize, usize); 4]| {
        // Where one corner has no value, the other three still make a triangle.
        let ring: Vec<(Xy, f64)> = corners.into_iter().filter_map(node).collect();
        let is_smooth = ring.len() > 2 && ring.iter().all(|a| ring.iter().all(|b| a.1 - b.1 <= steepest));
        let sides =
            ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(a, b)| is_smooth && (a.1 < 0.0) != (b.1 < 0.0));
        let points: Vec<Xy> =
            sides.map(|(a, b)| [0, 1].map(|k| a.0[k] + (b.0[k] - a.0[k]) * a.1 / (a.1 - b.1))).collect();
        points.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect::<Vec<[Xy; 2]>>()
    };
    squares.flat_map(crossings).collect()
}

fn contours(scene: &mut Scene, field: &Field, frame: &Frame, bar: &Scale) {
    let largest = field
        .patches
        .iter()
        .map(|patch| if let Patch::Value(value) = patch { *value } else { 0.0 })
        .fold(0.0, f64::max);
    let mut labels: Vec<(Xy, String)> = Vec::new();
    for level in round_values([0.0, largest], 6.0).into_iter().filter(|level| *level > 0.0) {
        let (pieces, text) = (contour(field, frame, level, 0.4 * largest), bar.label(level));
        let middles = pieces.iter().map(|[a, b]| [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]);
        let is_clear = |at: &Xy| {
            labels.iter().all(|(other, _)| {
                (at[0] - other[0]).abs() > font::width(&text) + 8.0 || (at[1] - other[1]).abs() > 14.0
            })
        };
        // A contour that has no room for its label is left out.
        if let Some(at) = middles.cycle().skip(pieces.len() / 2).take(pieces.len()).find(is_clear) {
            pieces.into_iter().for_each(|piece| scene.line(piece, Pen::solid(BLACK, 0.8)));
            labels.push((at, text));
        }
    }
    for ([x, y], text) in labels {
        let half = font::width(&text) / 2.0 + 1.0;
        scene.rectangle([x - half, x + half], [y - 5.0, y + 5.0], None, WHITE);
        scene.text([x, y], text, 0.5);
    }
}

fn colour_bar(scene: &mut Scene, frame: &Frame, bar: &Scale, title: &str) {
    let (across, [bottom, top]) = ([frame.across[1] + 8.0, frame.across[1] + 18.0], frame.up);
    let y = |share: f64| bottom + share * (top - bottom);
    for band in (0..48).map(|band| f64::from(band) / 48.0) {
        scene.rectangle(across, [y(band), top], None, colour(band + 1.0 / 96.0));
    }
    scene.line(
        [[across[0], bottom], [across[1], bottom], [across[1], top], [across[0], top], [across[0], bottom]],
        RULE,
    );
    for &tick in &bar.ticks {
        scene.line([across[1], across[1] + 3.0].map(|x| [x, y(bar.share(tick))]), RULE);
        scene.text([across[1] + 5.0, y(bar.share(tick))], bar.label(tick), 0.0);
    }
    scene.upright_text([WIDTH - 8.0, y(0.5)], title);
}

pub(super) fn draw(figure: &Figure, field: &Field, units: &DisplayUnits) -> Scene {
    let edges = [0, 1].map(|axis| edges(&field.centres[axis], figure.axes[axis].logarithmic));
    let scales = [0, 1].map(|axis| {
        Scale::new([edges[axis][0], edges[axis][edges[axis].len() - 1]], figure.axes[axis].logarithmic, 8.0)
    });
    let bar = field
        .scale
        .as_ref()
        .filter(|scale| scale.1 > 0.0)
        .map(|(title, top)| (Scale::new([0.0, *top], false, 7.0), title));
    let frame = Frame::new(scales, HEIGHT, bar.as_ref().map_or(12.0, |(bar, _)| bar.widest_label() + 42.0));
    // Beside a colour scale the categories are greys; on their own they take the tones.
    let fill = |category: usize| {
        if field.scale.is_some() {
            [[255; 3], [215; 3], [170; 3], [120; 3], [240; 3]][category % 5]
        } else {
            style::tint(category + 1)
        }
    };
    let mark = |scene: &mut Scene, at: Xy, category: usize, size: f64| {
        style::symbol(scene, at, category + usize::from(field.scale.is_none()), size)
    };
    let (mut scene, mut marks) = (Scene::default(), Vec::new());
    for (index, patch) in field.patches.iter().enumerate() {
        let (i, j) = (index % field.centres[0].len(), index / field.centres[0].len());
        let (low, high) = (frame.place([edges[0][i], edges[1][j]]), frame.place([edges[0][i + 1], edges[1][j + 1]]));
        let colour = match *patch {
            Patch::Value(value) => colour(bar.as_ref().map_or(0.0, |(bar, _)| bar.share(value))),
            Patch::Category(category) => {
                let size = (0.22 * (high[0] - low[0]).min(low[1] - high[1])).min(2.2);
                marks.extend((size > 0.8).then_some((
                    [(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0],
                    category,
                    size,
                )));
                fill(category)
            }
        };
        // The outline closes the hairline that viewers leave between neighbours.
        scene.rectangle([low[0], high[0]], [low[1], high[1]], Some(Pen::solid(colour, 0.4)), colour);
    }
    marks.into_iter().for_each(|(at, category, size)| mark(&mut scene, at, category, size));
    if let Some((bar, title)) = &bar {
        contours(&mut scene, field, &frame, bar);
        colour_bar(&mut scene, &frame, bar, title);
    }
    frame.axes(&mut scene, figure.axes.each_ref().map(|axis| units.heading(&axis.label)));
    let present: Vec<usize> =
        (0..field.categories.len()).filter(|&category| field.patches.contains(&Patch::Category(category))).collect();
    legend::add(
        &mut scene,
        &present.iter().map(|&category| field.categories[category].as_str()).collect::<Vec<&str>>(),
        |scene, index, [x, y]| {
            scene.rectangle(
                [x - 2.0, x + 13.0],
                [y - 5.0, y + 5.0],
                Some(Pen::solid(BLACK, 0.4)),
                fill(present[index]),
            );
            mark(scene, [x + 5.5, y], present[index], 2.2);
        },
    );
    scene
}
