//! Maps: a patch for every cell, labelled contours, and a colour bar.

use super::axes::{self, ABOVE, Axes, Chart, EDGE, TICK};
use super::contour;
use super::legend::Legend;
use super::scale::Scale;
use super::scene::{Colour, Xy};
use super::sheet::{Area, Drawn, Sheet, dots, to_dots, to_points};
use super::style::{self, BLACK, Ornament, RULE};
use crate::DisplayUnits;
use crate::content::{Field, Figure, Patch};
use plotters::chart::{ChartBuilder, LabelAreaPosition};
use plotters::element::Rectangle;

/// The colour bar's distance from the map, and its width.
const BAR_GAP: f64 = 8.0;
const BAR_WIDTH: f64 = 10.0;
/// The largest symbol in a cell.
const SYMBOL: f64 = 2.2;

/// The scale of a map's colours, and its title.
struct ColourBar<'a> {
    scale: Scale,
    title: &'a str,
}

impl ColourBar<'_> {
    /// Viridis, whose lightness rises steadily, without the dark end on which a contour would be lost.
    fn colour(&self, value: f64) -> Colour {
        let share = (value - self.scale.range.start) / self.scale.span();
        colorous::VIRIDIS.eval_continuous(0.2 + 0.8 * share.clamp(0.0, 1.0)).as_array()
    }

    /// With its labels and its title.
    fn width(&self) -> f64 {
        BAR_GAP + BAR_WIDTH + self.scale.widest_label() + 24.0
    }

    fn draw(&self, area: &Area, map: &Axes) -> Drawn {
        let size = [self.width() - BAR_GAP - EDGE, map.height];
        let area = area.clone().shrink(to_dots([map.right + BAR_GAP, ABOVE]), to_dots(size));
        let mut chart = ChartBuilder::on(&area)
            .set_label_area_size(LabelAreaPosition::Right, dots(size[0] - BAR_WIDTH))
            .build_cartesian_2d(Scale::new(0.0..1.0, false, 0), self.scale.clone())?;

        let at = |band: f64| self.scale.range.start + self.scale.span() * band / 48.0;
        let band =
            |band: f64| Rectangle::new([(0.0, at(band)), (1.0, at(48.0))], style::fill(self.colour(at(band + 0.5))));
        chart.draw_series((0..48).map(f64::from).map(band))?;

        chart
            .configure_mesh()
            .disable_mesh()
            .axis_style(RULE)
            .set_all_tick_mark_size(dots(TICK))
            .label_style(style::text_style())
            .y_label_formatter(&|value| self.scale.label(*value))
            .y_desc(self.title)
            .draw()?;
        axes::close(&chart)
    }
}

/// Beside a colour scale the categories are greys; on their own they take the tones.
fn category_fill(field: &Field, category: usize) -> Colour {
    const GREYS: [u8; 5] = [255, 215, 170, 120, 240];
    if field.scale.is_some() { [GREYS[category % GREYS.len()]; 3] } else { style::tint(category + 1) }
}

fn category_symbol<Place: Clone + 'static>(field: &Field, category: usize, at: Place, size: f64) -> Ornament<Place> {
    style::symbol(at, category + usize::from(field.scale.is_none()), size)
}

/// The boundaries of the cells round their centres.
fn edges(centres: &[f64], logarithmic: bool) -> Vec<f64> {
    let at: Vec<f64> = centres.iter().map(|&centre| if logarithmic { centre.ln() } else { centre }).collect();
    let inner: Vec<f64> = at.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();

    let (first, last, alone) = (at[0], at[at.len() - 1], 0.1 * at[0].abs().max(1.0));
    let low = inner.first().map_or(first - alone, |edge| 2.0 * first - edge);
    let high = inner.last().map_or(last + alone, |edge| 2.0 * last - edge);
    [vec![low], inner, vec![high]]
        .concat()
        .into_iter()
        .map(|edge| if logarithmic { edge.exp() } else { edge })
        .collect()
}

fn patches(area: &Area, chart: &Chart<'_>, field: &Field, edges: &[Vec<f64>; 2], bar: Option<&ColourBar<'_>>) -> Drawn {
    let mut symbols = Vec::new();
    for (index, patch) in field.patches.iter().enumerate() {
        let (i, j) = (index % field.centres[0].len(), index / field.centres[0].len());
        let corners = [(edges[0][i], edges[1][j]), (edges[0][i + 1], edges[1][j + 1])];
        let colour = match *patch {
            Patch::Value(value) => bar.map_or(BLACK, |bar| bar.colour(value)),
            Patch::Category(category) => category_fill(field, category),
        };
        // The outline closes the hairline that viewers leave between neighbours.
        chart.plotting_area().draw(&Rectangle::new(corners, style::fill(colour)))?;
        chart.plotting_area().draw(&Rectangle::new(corners, style::stroke(colour, 0.4)))?;

        let [low, high] = corners.map(|corner| to_points(chart.backend_coord(&corner)));
        let size = (0.22 * (high[0] - low[0]).min(low[1] - high[1])).min(SYMBOL);
        if let Patch::Category(category) = *patch
            && size > 0.8
        {
            let middle = to_dots([(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0]);
            symbols.push(category_symbol(field, category, middle, size));
        }
    }
    symbols.iter().try_for_each(|symbol| area.draw(symbol))
}

fn key(area: &Area, field: &Field, category: usize, [x, y]: Xy) -> Drawn {
    let (centre, swatch) = (to_dots([x + 5.5, y]), [[-7.5, -5.0], [7.5, -5.0], [7.5, 5.0], [-7.5, 5.0]]);
    area.draw(&style::shape(centre, &swatch, category_fill(field, category), style::stroke(BLACK, 0.4)))?;
    area.draw(&category_symbol(field, category, centre, SYMBOL))
}

pub(super) fn draw(figure: &Figure, field: &Field, units: &DisplayUnits, [width, height]: Xy) -> Drawn<Sheet> {
    let edges = [0, 1].map(|axis| edges(&field.centres[axis], figure.axes[axis].logarithmic));
    let [x, y] = [0, 1].map(|axis| {
        Scale::new(edges[axis][0]..edges[axis][field.centres[axis].len()], figure.axes[axis].logarithmic, 8)
    });
    let scale = field.scale.as_ref().filter(|(_, top)| *top > 0.0);
    let bar = scale.map(|(title, top)| ColourBar { scale: Scale::new(0.0..*top, false, 7), title });
    let titles = figure.axes.each_ref().map(|axis| units.heading(&axis.label));
    let axes = Axes { x, y, titles, right: width - bar.as_ref().map_or(12.0, ColourBar::width), height };

    let present: Vec<usize> =
        (0..field.categories.len()).filter(|&category| field.patches.contains(&Patch::Category(category))).collect();
    let legend = Legend::new(present.iter().map(|&category| &field.categories[category]), width);
    let sheet = Sheet::new(width, axes.outer_height() + legend.height());
    let area = sheet.area();

    let chart = axes.draw(&area)?;
    patches(&area, &chart, field, &edges, bar.as_ref())?;
    if let Some(bar) = &bar {
        contour::draw(&area, &chart, field)?;
        bar.draw(&area, &axes)?;
    }
    axes::close(&chart)?;
    legend.draw(&area, axes.outer_height(), |index, centre| key(&area, field, present[index], centre))?;
    Ok(sheet)
}
