//! The plot area with its grid, ticks and axis titles, built by plotters. Lengths are in points.

use super::canvas::{Area, Canvas, DrawResult, pixels};
use super::font;
use super::scale::{MAX_TICKS, Scale};
use super::style::{AXIS_LINE, GRID_LINE, text_style};
use plotters::chart::{ChartBuilder, ChartContext};
use plotters::coord::cartesian::Cartesian2d;
use plotters::element::Rectangle;

/// The space above the plot area.
pub(super) const TOP_MARGIN: f64 = 8.0;
/// The space below the plot area, which holds the tick labels and the title of x.
const BOTTOM_MARGIN: f64 = 33.0;
/// The space to the right of the plot area, if there is no colour bar.
pub(super) const RIGHT_MARGIN: f64 = 12.0;
/// The least space to the left of the plot area, so that most figures on a page line up.
const MIN_LEFT_MARGIN: f64 = 46.0;
/// The width that a vertical axis needs besides its tick labels, for its ticks and its title.
pub(super) const VERTICAL_TITLE_WIDTH: f64 = 24.0;
/// The space between the outermost text and the figure's edge.
pub(super) const EDGE_PADDING: f64 = 3.0;
/// The least gap between two tick labels of x.
const MIN_LABEL_GAP: f64 = 8.0;
pub(super) const TICK_LENGTH: f64 = 2.8;

/// A plot area on which plotters draws in the coordinates of the data.
pub(super) type Chart<'a> = ChartContext<'a, Canvas, Cartesian2d<Scale, Scale>>;

/// Two scales with their titles, and the size of the plot area between them.
#[derive(Debug, Clone)]
pub(super) struct Axes {
    pub(super) x: Scale,
    pub(super) y: Scale,
    /// The titles of x and y, with their units.
    pub(super) titles: [String; 2],
    /// The distance from the figure's left edge to the right side of the plot area.
    pub(super) plot_right: f64,
    /// The height of the plot area.
    pub(super) plot_height: f64,
}

impl Axes {
    fn plot_left(&self) -> f64 {
        (self.y.max_label_width() + VERTICAL_TITLE_WIDTH).max(MIN_LEFT_MARGIN)
    }

    /// Returns the width of the plot area.
    pub(super) fn plot_width(&self) -> f64 {
        self.plot_right - self.plot_left()
    }

    /// Returns the height of the plot area with the margins above and below it.
    pub(super) fn total_height(&self) -> f64 {
        TOP_MARGIN + self.plot_height + BOTTOM_MARGIN
    }

    /// Returns the x scale, with fewer ticks if their labels would touch.
    fn x_scale_that_fits(&self) -> Scale {
        let labels_fit =
            |scale: &Scale| (scale.max_label_width() + MIN_LABEL_GAP) * scale.ticks.len() as f64 <= self.plot_width();
        let sparser_scales =
            (3..MAX_TICKS).rev().map(|max_ticks| Scale::new(self.x.range.clone(), self.x.logarithmic, max_ticks));
        let every_third_tick = || Scale { ticks: self.x.ticks.iter().copied().step_by(3).collect(), ..self.x.clone() };

        std::iter::once(self.x.clone()).chain(sparser_scales).find(labels_fit).unwrap_or_else(every_third_tick)
    }

    /// Draws the grid, the ticks and the titles at the top left of an area, and returns the plot area.
    pub(super) fn draw<'a>(&self, area: &Area) -> DrawResult<Chart<'a>> {
        let x_scale = self.x_scale_that_fits();
        let area = area.clone().shrink((0, 0), (pixels(self.plot_right), pixels(self.total_height())));
        let mut chart = ChartBuilder::on(&area)
            .margin_top(pixels(TOP_MARGIN))
            .margin_left(pixels(EDGE_PADDING))
            .x_label_area_size(pixels(BOTTOM_MARGIN))
            .y_label_area_size(pixels(self.plot_left() - EDGE_PADDING))
            .build_cartesian_2d(x_scale.clone(), self.y.clone())?;

        chart
            .configure_mesh()
            .bold_line_style(GRID_LINE)
            .axis_style(AXIS_LINE)
            .set_all_tick_mark_size(pixels(TICK_LENGTH))
            .label_style(text_style())
            .x_label_formatter(&|value| x_scale.tick_label(*value))
            .y_label_formatter(&|value| self.y.tick_label(*value))
            .x_desc(font::truncate_to_width(&self.titles[0], self.plot_width()))
            .y_desc(font::truncate_to_width(&self.titles[1], self.plot_height + 2.0 * TOP_MARGIN))
            .draw()?;
        Ok(chart)
    }
}

/// Draws all four sides of the plot area, over whatever it holds.
pub(super) fn draw_frame(chart: &Chart<'_>) -> DrawResult {
    let (x, y) = (chart.x_range(), chart.y_range());
    chart.plotting_area().draw(&Rectangle::new([(x.start, y.start), (x.end, y.end)], AXIS_LINE))
}
