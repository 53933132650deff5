//! Curves, points and drawings.

use super::axes::{self, Axes, Chart};
use super::legend::Legend;
use super::scale::Scale;
use super::scene::{Colour, Dash, Xy};
use super::sheet::{Drawn, Sheet, to_dots};
use super::style::{self, ARROW};
use crate::DisplayUnits;
use crate::content::{Figure, Mark, Series};
use axishell_model::significant;
use plotters::element::{PathElement, Polygon, Rectangle};
use plotters::series::LineSeries;

const SYMBOL: f64 = 2.6;
const RIGHT_MARGIN: f64 = 12.0;
const SHADE: Colour = [232, 232, 232];

/// A series in the reader's units.
fn converted(series: &Series, [per_x, per_y]: [f64; 2]) -> Series {
    let piece = |piece: &Vec<Xy>| piece.iter().map(|[x, y]| [x / per_x, y / per_y]).collect();
    Series {
        pieces: series.pieces.iter().map(piece).collect(),
        bars: series.bars.iter().map(|bar| bar / per_y).collect(),
        ..series.clone()
    }
}

/// The points that the axes must take in: error bars too, and of an arrow only its tip.
fn extent(series: &Series) -> impl Iterator<Item = Xy> + '_ {
    let points = series.pieces.iter().flat_map(|piece| if series.mark == Mark::Arrows { &piece[..1] } else { piece });
    let bars = series.bars.iter().chain(std::iter::repeat(&0.0));
    points.zip(bars).flat_map(|(&[x, y], bar)| [[x, y - bar], [x, y + bar]])
}

/// The axes with room for the arrows and both to one scale, unless z must be stretched to be seen.
fn to_scale(mut axes: Axes, is_level: bool) -> Axes {
    let (across, up) = (axes.x.span(), if is_level { 0.0 } else { axes.y.span() });
    let stretch = [50.0, 20.0, 10.0, 5.0, 2.0].into_iter().find(|stretch| stretch * up < 0.3 * across);
    let stretch = stretch.filter(|_| up >= 1e-3 * across).unwrap_or(1.0);
    if stretch > 1.0 {
        axes.titles[0] += &format!(" (heights drawn ×{})", significant(stretch, 2));
    }

    let spare = 2.0 * ARROW;
    let points_per_unit = ((axes.width() - spare) / across).min((axes.height - spare) / (stretch * up));
    let centred = |scale: &Scale, span: f64, most_ticks: usize| {
        let middle = (scale.range.start + scale.range.end) / 2.0;
        Scale::new(middle - span / 2.0..middle + span / 2.0, false, most_ticks)
    };
    axes.height = (points_per_unit * stretch * up + spare).max(100.0);
    axes.y = centred(&axes.y, axes.height / (points_per_unit * stretch), (axes.height / 20.0) as usize);
    axes.x = centred(&axes.x, axes.width() / points_per_unit, 7);
    axes
}

/// The direction on the page in which an arrow meets a surface from its right-hand side.
fn arrow_direction(axes: &Axes, [tip, ahead]: [Xy; 2]) -> Option<Xy> {
    let along = [(ahead[0] - tip[0]) * axes.width() / axes.x.span(), (tip[1] - ahead[1]) * axes.height / axes.y.span()];
    let length = along[0].hypot(along[1]);
    (length > 0.0).then(|| [along[1] / length, -along[0] / length])
}

fn dash(mark: Mark, tone: usize) -> Dash {
    if mark == Mark::Dashed { &[3.5, 2.5] } else { style::dash(tone) }
}

fn plot(sheet: &Sheet, chart: &mut Chart<'_>, axes: &Axes, series: &Series) -> Drawn {
    let visible = |piece: &[Xy]| -> Vec<(f64, f64)> {
        piece.iter().filter(|[x, y]| axes.x.takes(*x) && axes.y.takes(*y)).map(|&[x, y]| (x, y)).collect()
    };

    for piece in &series.pieces {
        match (series.mark, &piece[..]) {
            (Mark::Line | Mark::Dashed | Mark::LineAndPoints, [_, _, ..]) => {
                let line = LineSeries::new(visible(piece), style::line(series.tone));
                sheet.dashed(dash(series.mark, series.tone), || chart.draw_series(line).map(drop))?;
            }
            (Mark::Arrows, &[tip, ahead]) => {
                let direction = arrow_direction(axes, [tip, ahead]);
                chart.draw_series(direction.map(|along| style::arrow((tip[0], tip[1]), along, series.tone)))?;
            }
            (Mark::Shade, _) => {
                let within = |scale: &Scale, value: f64| value.clamp(scale.range.start, scale.range.end);
                let outline: Vec<(f64, f64)> =
                    piece.iter().map(|&[x, y]| (within(&axes.x, x), within(&axes.y, y))).collect();
                chart.draw_series([Polygon::new(outline, style::fill(SHADE))])?;
            }
            _ => {}
        }
    }

    let with_bars = series.pieces.iter().flatten().zip(&series.bars).filter(|(_, bar)| **bar > 0.0);
    let bar_style = style::stroke(style::colour(series.tone), 0.8);
    chart.draw_series(with_bars.map(|(&[x, y], bar)| PathElement::new([(x, y - bar), (x, y + bar)], bar_style)))?;

    if matches!(series.mark, Mark::Points | Mark::LineAndPoints) {
        let points = series.pieces.iter().flat_map(|piece| visible(piece));
        chart.draw_series(points.map(|at| style::symbol(at, series.tone, SYMBOL)))?;
    }
    Ok(())
}

fn key(sheet: &Sheet, &Series { mark, tone, .. }: &Series, [x, y]: Xy) -> Drawn {
    let area = sheet.area();
    if matches!(mark, Mark::Line | Mark::Dashed | Mark::LineAndPoints) {
        let sample = PathElement::new([[x - 13.0, y], [x + 13.0, y]].map(to_dots), style::line(tone));
        sheet.dashed(dash(mark, tone), || area.draw(&sample))?;
    }
    match mark {
        Mark::Points | Mark::LineAndPoints => area.draw(&style::symbol(to_dots([x, y]), tone, SYMBOL)),
        Mark::Arrows => area.draw(&style::arrow(to_dots([x + ARROW / 2.0, y]), [1.0, 0.0], tone)),
        Mark::Shade => {
            area.draw(&Rectangle::new([[x - 13.0, y - 4.5], [x + 13.0, y + 4.5]].map(to_dots), style::fill(SHADE)))
        }
        Mark::Line | Mark::Dashed => Ok(()),
    }
}

pub(super) fn draw(
    figure: &Figure,
    all: &[Series],
    is_drawing: bool,
    units: &DisplayUnits,
    [width, height]: Xy,
) -> Drawn<Sheet> {
    let factors = figure.axes.each_ref().map(|axis| units.factor(&axis.label));
    let all: Vec<Series> =
        all.iter().filter(|series| !series.pieces.is_empty()).map(|series| converted(series, factors)).collect();
    let points: Vec<Xy> = all.iter().flat_map(extent).collect();

    let [x, y] =
        [0, 1].map(|axis| Scale::around(points.iter().map(|point| point[axis]), figure.axes[axis].logarithmic));
    let titles = figure.axes.each_ref().map(|axis| units.heading(&axis.label));
    let mut axes = Axes { x, y, titles, right: width - RIGHT_MARGIN, height };
    if is_drawing {
        axes = to_scale(axes, points.iter().all(|point| point[1] == points[0][1]));
    }

    let legend = Legend::new(all.iter().map(|series| &series.name), width);
    let sheet = Sheet::new(width, axes.outer_height() + legend.height());
    let mut chart = axes.draw(&sheet.area())?;
    let (regions, curves): (Vec<&Series>, Vec<&Series>) = all.iter().partition(|series| series.mark == Mark::Shade);
    regions.into_iter().chain(curves).try_for_each(|series| plot(&sheet, &mut chart, &axes, series))?;
    axes::close(&chart)?;
    legend.draw(&sheet.area(), axes.outer_height(), |index, centre| key(&sheet, &all[index], centre))?;
    Ok(sheet)
}
