//! The box that a plot is drawn in, built by plotters.

use super::font;
use super::scale::Scale;
use super::sheet::{Area, Drawn, Sheet, dots};
use super::style::{GRID, RULE, text_style};
use plotters::chart::{ChartBuilder, ChartContext};
use plotters::coord::cartesian::Cartesian2d;
use plotters::element::Rectangle;

/// Space above the box, and below it for the ticks and the title.
pub(super) const ABOVE: f64 = 8.0;
pub(super) const BELOW: f64 = 33.0;
/// Space beside the outermost text.
pub(super) const EDGE: f64 = 3.0;
pub(super) const TICK: f64 = 2.8;

pub(super) type Chart<'a> = ChartContext<'a, Sheet, Cartesian2d<Scale, Scale>>;

/// Two scales with their titles, and the size of the box between them.
#[derive(Debug, Clone)]
pub(super) struct Axes {
    pub(super) x: Scale,
    pub(super) y: Scale,
    pub(super) titles: [String; 2],
    /// From the figure's left edge to the box's right side.
    pub(super) right: f64,
    /// Of the box.
    pub(super) height: f64,
}

impl Axes {
    fn left(&self) -> f64 {
        (self.y.widest_label() + 24.0).max(46.0)
    }

    /// Of the box.
    pub(super) fn width(&self) -> f64 {
        self.right - self.left()
    }

    /// With the space above and below the box.
    pub(super) fn outer_height(&self) -> f64 {
        ABOVE + self.height + BELOW
    }

    /// The x scale, with fewer ticks if their labels would touch.
    fn roomy_x(&self) -> Scale {
        let fits = |scale: &Scale| (scale.widest_label() + 8.0) * scale.ticks.len() as f64 <= self.width();
        let sparser = (3..7).rev().map(|most| Scale::new(self.x.range.clone(), self.x.logarithmic, most));
        std::iter::once(self.x.clone())
            .chain(sparser)
            .find(fits)
            .unwrap_or_else(|| Scale { ticks: self.x.ticks.iter().copied().step_by(3).collect(), ..self.x.clone() })
    }

    /// Draws the grid, the ticks and the titles at the top left of an area.
    pub(super) fn draw<'a>(&self, area: &Area) -> Drawn<Chart<'a>> {
        let (x, area) = (self.roomy_x(), area.clone().shrink((0, 0), (dots(self.right), dots(self.outer_height()))));
        let mut chart = ChartBuilder::on(&area)
            .margin_top(dots(ABOVE))
            .margin_left(dots(EDGE))
            .x_label_area_size(dots(BELOW))
            .y_label_area_size(dots(self.left() - EDGE))
            .build_cartesian_2d(x.clone(), self.y.clone())?;

        chart
            .configure_mesh()
            .bold_line_style(GRID)
            .axis_style(RULE)
            .set_all_tick_mark_size(dots(TICK))
            .label_style(text_style())
            .x_label_formatter(&|value| x.label(*value))
            .y_label_formatter(&|value| self.y.label(*value))
            .x_desc(font::fitted(&self.titles[0], self.width()))
            .y_desc(font::fitted(&self.titles[1], self.height + 2.0 * ABOVE))
            .draw()?;
        Ok(chart)
    }
}

/// Rules all four sides of a chart, over whatever it holds.
pub(super) fn close(chart: &Chart<'_>) -> Drawn {
    let (x, y) = (chart.x_range(), chart.y_range());
    chart.plotting_area().draw(&Rectangle::new([(x.start, y.start), (x.end, y.end)], RULE))
}
