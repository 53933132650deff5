//! Curves, points and drawings.

use super::frame::{Frame, Scale};
use super::scene::{Pen, Scene, Xy};
use super::{legend, style};
use crate::DisplayUnits;
use crate::content::{Figure, Mark, Series};
use axishell_model::significant;

const HEIGHT: f64 = 215.0;
const SYMBOL: f64 = 2.6;
const ARROW: f64 = 15.0;

/// An arrow with its tip at a point, coming in along a unit direction.
fn arrow(scene: &mut Scene, tip: Xy, [dx, dy]: Xy, tone: usize) {
    let at = |back: f64, aside: f64| [tip[0] - back * dx - aside * dy, tip[1] - back * dy + aside * dx];
    let colour = style::pen(tone).colour;
    scene.line([at(ARROW, 0.0), at(4.0, 0.0)], Pen::solid(colour, 0.9));
    scene.polygon([at(0.7, 0.0), at(6.0, 2.0), at(6.0, -2.0)], None, colour);
}

/// A frame with room for the arrows and both axes to one scale, unless z must be stretched to be seen.
fn to_scale(scales: [Scale; 2]) -> (Frame, f64) {
    let spans = scales.each_ref().map(|scale| scale.range[1] - scale.range[0]);
    let stretch =
        [50.0, 20.0, 10.0, 5.0, 2.0].into_iter().find(|stretch| stretch * spans[1] < 0.3 * spans[0]).unwrap_or(1.0);
    let is_flat = spans[1] < 1e-3 * spans[0];
    let (width, spare) = (Frame::new(scales.clone(), HEIGHT, 12.0).across, 2.0 * ARROW);
    let per_unit = ((width[1] - width[0] - spare) / spans[0]).min((HEIGHT - spare) / (stretch * spans[1]));
    let stretch = if is_flat { 1.0 } else { stretch };
    let height = (per_unit * stretch * spans[1] + spare).max(100.0);
    let centred = |scale: &Scale, span: f64, ticks: f64| {
        let middle = (scale.range[0] + scale.range[1]) / 2.0;
        Scale::new([middle - span / 2.0, middle + span / 2.0], false, ticks)
    };
    let y = centred(&scales[1], height / (per_unit * stretch), height / 22.0);
    let mut frame = Frame::new([scales[0].clone(), y], height, 12.0);
    frame.scales[0] = centred(&scales[0], (frame.across[1] - frame.across[0]) / per_unit, 7.0);
    (frame, stretch)
}

fn plot(scene: &mut Scene, series: &Series, place: &dyn Fn(Xy) -> Xy) {
    let visible = |point: &Xy| point.iter().all(|coordinate| coordinate.is_finite());
    for piece in &series.pieces {
        let points: Vec<Xy> = piece.iter().map(|&point| place(point)).filter(visible).collect();
        match (series.mark, &points[..]) {
            (Mark::Line | Mark::LineAndPoints, [_, _, ..]) => scene.line(points, style::pen(series.tone)),
            (Mark::Arrows, &[tip, ahead]) if tip != ahead => {
                let length = (ahead[0] - tip[0]).hypot(ahead[1] - tip[1]);
                arrow(scene, tip, [(ahead[1] - tip[1]) / length, (tip[0] - ahead[0]) / length], series.tone);
            }
            _ => {}
        }
    }
    for (&[x, y], bar) in series.pieces.iter().flatten().zip(&series.bars).filter(|(_, bar)| **bar > 0.0) {
        scene.line([place([x, y - bar]), place([x, y + bar])], Pen::solid(style::pen(series.tone).colour, 0.8));
    }
    if matches!(series.mark, Mark::Points | Mark::LineAndPoints) {
        series
            .pieces
            .iter()
            .flatten()
            .map(|&point| place(point))
            .filter(visible)
            .for_each(|at| style::symbol(scene, at, series.tone, SYMBOL));
    }
}

pub(super) fn draw(figure: &Figure, all: &[Series], is_drawing: bool, units: &DisplayUnits) -> Scene {
    let all: Vec<&Series> = all.iter().filter(|series| !series.pieces.is_empty()).collect();
    let factors = figure.axes.each_ref().map(|axis| units.factor(&axis.label));
    let extent = |series: &&Series| -> Vec<Xy> {
        let points =
            series.pieces.iter().flat_map(|piece| if series.mark == Mark::Arrows { &piece[..1] } else { piece });
        points
            .zip(series.bars.iter().chain(std::iter::repeat(&0.0)))
            .flat_map(|(&[x, y], bar)| [[x, y - bar], [x, y + bar]])
            .collect()
    };
    let points: Vec<Xy> = all.iter().flat_map(extent).collect();
    let mut scales = [0, 1].map(|axis| {
        Scale::around(points.iter().map(|point| point[axis] / factors[axis]), figure.axes[axis].logarithmic)
    });
    let mut titles = figure.axes.each_ref().map(|axis| units.heading(&axis.label));
    let frame = if is_drawing {
        if points.iter().all(|point| point[1] == points[0][1]) {
            let (middle, sliver) =
                (scales[1].range.iter().sum::<f64>() / 2.0, 1e-4 * (scales[0].range[1] - scales[0].range[0]));
            scales[1].range = [middle - sliver, middle + sliver];
        }
        let (frame, stretch) = to_scale(scales);
        if stretch > 1.0 {
            titles[0] += &format!(" (heights drawn ×{})", significant(stretch, 2));
        }
        frame
    } else {
        Frame::new(scales, HEIGHT, 12.0)
    };
    let mut scene = Scene::default();
    frame.grid(&mut scene);
    all.iter().for_each(|series| plot(&mut scene, series, &|[x, y]| frame.place([x / factors[0], y / factors[1]])));
    frame.axes(&mut scene, titles);
    legend::add(
        &mut scene,
        &all.iter().map(|series| series.name.as_str()).collect::<Vec<&str>>(),
        |scene, index, [x, y]| {
            let Series { mark, tone, .. } = *all[index];
            if matches!(mark, Mark::Line | Mark::LineAndPoints) {
                scene.line([[x - 13.0, y], [x + 13.0, y]], style::pen(tone));
            }
            match mark {
                Mark::Points | Mark::LineAndPoints => style::symbol(scene, [x, y], tone, SYMBOL),
                Mark::Arrows => arrow(scene, [x + ARROW / 2.0, y], [1.0, 0.0], tone),
                Mark::Line => {}
            }
        },
    );
    scene
}
