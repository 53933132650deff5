//! Charts of curves and points, and drawings of a part to scale.

use super::axes::{Axes, Chart, RIGHT_MARGIN, draw_frame};
use super::canvas::{Canvas, DrawResult, to_pixels, to_points};
use super::legend::{KEY_HALF_WIDTH, Legend};
use super::scale::{MAX_TICKS, Scale};
use super::scene::{Colour, DashPattern, Position};
use super::size::Layout;
use super::sketch::height_magnification;
use super::style;
use crate::document::{DisplayUnits, Figure, Series, SeriesKind};
use axishell_model::significant;
use plotters::element::{PathElement, Polygon, Rectangle};
use plotters::series::LineSeries;

/// The radius of a marker, in points.
const MARKER_RADIUS: f64 = 2.6;
/// The least height of a drawing's plot area, in points.
const MIN_DRAWING_HEIGHT: f64 = 100.0;
/// The diameter of a dot, in points.
const DOT_DIAMETER: f64 = 2.8;

/// The room that a drawing leaves round the part, in points.
const DRAWING_MARGIN: f64 = 16.0;

/// How the scales of x and y relate.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum AspectRatio {
    /// Each axis covers its own data.
    Free,
    /// A unit of x is as long on the page as a unit of y, unless the heights must be magnified to be seen.
    ToScale,
}

/// Draws the series of a chart or a drawing, with the axes and the legend.
pub(super) fn draw(
    figure: &Figure,
    all_series: &[Series],
    aspect_ratio: AspectRatio,
    units: &DisplayUnits,
    Layout { width, plot_height, .. }: Layout,
) -> DrawResult<Canvas> {
    let unit_sizes = figure.axes.each_ref().map(|axis| units.unit_size(axis.label.kind));
    let all_series: Vec<Series> =
        all_series.iter().filter(|series| series.has_points()).map(|series| in_units(series, unit_sizes)).collect();

    let points: Vec<[f64; 2]> = all_series.iter().flat_map(points_to_cover).collect();
    let [x, y] =
        [0, 1].map(|axis| Scale::covering(points.iter().map(|point| point[axis]), figure.axes[axis].logarithmic));
    let titles = figure.axes.each_ref().map(|axis| units.format_label(&axis.label));
    let mut axes = Axes { x, y, titles, plot_right: width - RIGHT_MARGIN, plot_height };
    if aspect_ratio == AspectRatio::ToScale {
        let is_flat = points.iter().all(|point| point[1] == points[0][1]);
        equalise_scales(&mut axes, is_flat);
    }

    let legend = Legend::new(all_series.iter().map(|series| series.name.as_str()), width);
    let canvas = Canvas::new(width, axes.total_height() + legend.height());
    let mut chart = axes.draw(&canvas.area())?;

    let (regions, curves): (Vec<&Series>, Vec<&Series>) =
        all_series.iter().partition(|series| series.kind == SeriesKind::ShadedRegion);
    for series in regions.into_iter().chain(curves) {
        draw_series(&canvas, &mut chart, &axes, series)?;
    }
    draw_frame(&chart)?;

    let draw_key = |index: usize, centre: Position| draw_legend_key(&canvas, &all_series[index], centre);
    legend.draw(&canvas.area(), axes.total_height(), draw_key)?;
    Ok(canvas)
}

/// Converts a series from the base units to units of these sizes.
fn in_units(series: &Series, [x_unit, y_unit]: [f64; 2]) -> Series {
    let convert = |run: &Vec<[f64; 2]>| run.iter().map(|[x, y]| [x / x_unit, y / y_unit]).collect();
    Series {
        runs: series.runs.iter().map(convert).collect(),
        error_bars: series.error_bars.iter().map(|length| length / y_unit).collect(),
        ..series.clone()
    }
}

/// Iterates over the points that the axes must cover, with both ends of each error bar.
fn points_to_cover(series: &Series) -> impl Iterator<Item = [f64; 2]> + '_ {
    let error_bars = series.error_bars.iter().chain(std::iter::repeat(&0.0));
    series.points().zip(error_bars).flat_map(|([x, y], length)| [[x, y - length], [x, y + length]])
}

/// Brings both axes to one scale, apart from any magnification of the heights.
fn equalise_scales(axes: &mut Axes, is_flat: bool) {
    let x_span = axes.x.span();
    let y_span = if is_flat { 0.0 } else { axes.y.span() };
    let magnification = height_magnification(x_span, y_span / 2.0);
    if magnification > 1.0 {
        axes.titles[0] += &format!(" (heights drawn ×{})", significant(magnification, 4));
    }

    let scale_to_fit_width = (axes.plot_width() - DRAWING_MARGIN) / x_span;
    let scale_to_fit_height = (axes.plot_height - DRAWING_MARGIN) / (magnification * y_span);
    let points_per_unit = scale_to_fit_width.min(scale_to_fit_height);
    axes.plot_height = (points_per_unit * magnification * y_span + DRAWING_MARGIN).max(MIN_DRAWING_HEIGHT);

    // The labels of y decide the width that is left for x, so y comes first.
    let max_y_ticks = (axes.plot_height / 20.0) as usize;
    axes.y = with_span(&axes.y, axes.plot_height / (points_per_unit * magnification), max_y_ticks);
    axes.x = with_span(&axes.x, axes.plot_width() / points_per_unit, MAX_TICKS);
}

/// Returns a linear scale with the same middle and a new span.
fn with_span(scale: &Scale, span: f64, max_ticks: usize) -> Scale {
    let middle = (scale.range.start + scale.range.end) / 2.0;
    Scale::new(middle - span / 2.0..middle + span / 2.0, false, max_ticks)
}

fn shade_colour(series: &Series) -> Colour {
    match series.style_index {
        0 => [228, 228, 228],
        1 => [217, 240, 226],
        _ => [226, 128, 52],
    }
}

fn dash_pattern(series: &Series) -> DashPattern {
    if series.kind == SeriesKind::Dashed { &[3.5, 2.5] } else { style::dash_pattern(series.style_index) }
}

fn draw_series(canvas: &Canvas, chart: &mut Chart<'_>, axes: &Axes, series: &Series) -> DrawResult {
    let visible_points = |run: &[[f64; 2]]| -> Vec<(f64, f64)> {
        run.iter().filter(|[x, y]| axes.x.can_show(*x) && axes.y.can_show(*y)).map(|&[x, y]| (x, y)).collect()
    };

    for run in &series.runs {
        match (series.kind, &run[..]) {
            (SeriesKind::Line | SeriesKind::Dashed | SeriesKind::LineAndPoints, [_, _, ..]) => {
                let line = LineSeries::new(visible_points(run), style::curve_stroke(series.style_index));
                canvas.with_dash(dash_pattern(series), || chart.draw_series(line).map(drop))?;
            }
            (SeriesKind::Dots, _) => {
                for point in visible_points(run) {
                    let centre = to_points(chart.backend_coord(&point));
                    canvas.add_line(vec![centre], style::colour(series.style_index), DOT_DIAMETER);
                }
            }
            (SeriesKind::ShadedRegion, _) => {
                let clamp = |scale: &Scale, value: f64| value.clamp(scale.range.start, scale.range.end);
                let outline: Vec<(f64, f64)> =
                    run.iter().map(|&[x, y]| (clamp(&axes.x, x), clamp(&axes.y, y))).collect();
                chart.draw_series([Polygon::new(outline, style::fill(shade_colour(series)))])?;
            }
            _ => {}
        }
    }

    let bar_stroke = style::stroke(style::colour(series.style_index), 0.8);
    let error_bars = (series.points().zip(&series.error_bars))
        .filter(|(_, length)| **length > 0.0)
        .map(|([x, y], length)| PathElement::new([(x, y - length), (x, y + length)], bar_stroke));
    chart.draw_series(error_bars)?;

    if matches!(series.kind, SeriesKind::Points | SeriesKind::LineAndPoints) {
        let centres = series.runs.iter().flat_map(|run| visible_points(run));
        chart.draw_series(centres.map(|centre| style::marker(centre, series.style_index, MARKER_RADIUS)))?;
    }
    Ok(())
}

/// Draws a sample of a series in the legend, centred on [x, y].
fn draw_legend_key(canvas: &Canvas, series: &Series, [x, y]: Position) -> DrawResult {
    let area = canvas.area();
    let [left, right] = [x - KEY_HALF_WIDTH, x + KEY_HALF_WIDTH];

    if matches!(series.kind, SeriesKind::Line | SeriesKind::Dashed | SeriesKind::LineAndPoints) {
        let line = PathElement::new([[left, y], [right, y]].map(to_pixels), style::curve_stroke(series.style_index));
        canvas.with_dash(dash_pattern(series), || area.draw(&line))?;
    }
    match series.kind {
        SeriesKind::Points | SeriesKind::LineAndPoints => {
            area.draw(&style::marker(to_pixels([x, y]), series.style_index, MARKER_RADIUS))
        }
        SeriesKind::Dots => {
            canvas.add_line(vec![[x, y]], style::colour(series.style_index), DOT_DIAMETER);
            Ok(())
        }
        SeriesKind::ShadedRegion => area.draw(&Rectangle::new(
            [[left, y - 4.5], [right, y + 4.5]].map(to_pixels),
            style::fill(shade_colour(series)),
        )),
        SeriesKind::Line | SeriesKind::Dashed => Ok(()),
    }
}
