//! Maps: a patch for every cell, labelled contours, and a colour bar.

use super::axes::{self, ABOVE, Axes, Chart, EDGE, TICK};
use super::contour;
use super::legend::Legend;
use super::scale::Scale;
use super::scene::{Colour, Xy};
use super::sheet::{Area, Drawn, Sheet, dots, to_dots, to_points};
use super::style::{self, BLACK, Ornament, RULE, WHITE};
use crate::DisplayUnits;
use crate::content::{ColourScale, Field, Figure, Patch};
use plotters::chart::{ChartBuilder, LabelAreaPosition};
use plotters::element::{PathElement, Rectangle};

/// The colour bar's distance from the map, and its width.
const BAR_GAP: f64 = 8.0;
const BAR_WIDTH: f64 = 10.0;
/// The largest symbol in a cell.
const SYMBOL: f64 = 2.2;
/// The distance between lines of hatching, along an edge.
const HATCH: f64 = 5.0;
/// A map of more cells than this has none that can be pointed at.
const MOST_NOTES: usize = 10_000;

/// The scale of a map's colours, and its title.
struct ColourBar<'a> {
    scale: Scale,
    of: &'a ColourScale,
}

impl<'a> ColourBar<'a> {
    fn new(of: &'a ColourScale) -> Self {
        Self { scale: Scale::new(if of.is_signed { -of.top } else { 0.0 }..of.top, false, 7), of }
    }

    /// Viridis, whose lightness rises steadily, or blue through white to red; both without the dark ends on
    /// which a contour would be lost.
    fn colour(&self, value: f64) -> Colour {
        let share = ((value - self.scale.range.start) / self.scale.span()).clamp(0.0, 1.0);
        if self.of.is_signed {
            colorous::RED_BLUE.eval_continuous(0.88 - 0.76 * share).as_array()
        } else {
            colorous::VIRIDIS.eval_continuous(0.2 + 0.8 * share).as_array()
        }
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
            .y_desc(&self.of.title)
            .draw()?;
        axes::close(&chart)
    }
}

/// Beside a colour scale the categories are greys; on their own they take the tones.
fn category_fill(field: &Field, category: usize) -> Colour {
    const GREYS: [u8; 7] = [255, 215, 170, 120, 240, 150, 195];
    if field.scale.is_some() { [GREYS[category % GREYS.len()]; 3] } else { style::tint(category + 1) }
}

/// Diagonal lines within a rectangle, placed so that they run on through its neighbours.
fn hatch(area: &Area, [[left, top], [right, bottom]]: [Xy; 2]) -> Drawn {
    let [first, last] = [(left + top) / HATCH, (right + bottom) / HATCH].map(|count| count.ceil() as i32);
    (first..last).map(|line| f64::from(line) * HATCH).try_for_each(|sum| {
        let ends = [left.max(sum - bottom), right.min(sum - top)].map(|x| to_dots([x, sum - x]));
        area.draw(&PathElement::new(ends, style::stroke([60, 60, 60], 0.35)))
    })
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

/// The lower left and upper right corner of each cell.
fn corners(edges: &[Vec<f64>; 2], index: usize) -> [(f64, f64); 2] {
    let (i, j) = (index % (edges[0].len() - 1), index / (edges[0].len() - 1));
    [(edges[0][i], edges[1][j]), (edges[0][i + 1], edges[1][j + 1])]
}

/// The same on the page: its top left and bottom right.
fn frame(chart: &Chart<'_>, edges: &[Vec<f64>; 2], index: usize) -> [Xy; 2] {
    let [a, b] = corners(edges, index).map(|corner| to_points(chart.backend_coord(&corner)));
    [[a[0].min(b[0]), a[1].min(b[1])], [a[0].max(b[0]), a[1].max(b[1])]]
}

fn tiles(area: &Area, chart: &Chart<'_>, field: &Field, edges: &[Vec<f64>; 2], bar: Option<&ColourBar<'_>>) -> Drawn {
    for (index, tile) in field.tiles.iter().enumerate() {
        let colour = match tile.patch {
            Patch::Value(value) => bar.map_or(WHITE, |bar| bar.colour(value)),
            Patch::Category(category) => category_fill(field, category),
        };
        // The outline closes the hairline that viewers leave between neighbours.
        for pen in [style::fill(colour), style::stroke(colour, 0.4)] {
            chart.plotting_area().draw(&Rectangle::new(corners(edges, index), pen))?;
        }
    }

    for (index, tile) in field.tiles.iter().enumerate() {
        let [[left, top], [right, bottom]] = frame(chart, edges, index);
        if tile.is_hatched {
            hatch(area, [[left, top], [right, bottom]])?;
        }
        let size = (0.22 * (right - left).min(bottom - top)).min(SYMBOL);
        if let Patch::Category(category) = tile.patch
            && size > 0.8
        {
            area.draw(&category_symbol(field, category, to_dots([(left + right) / 2.0, (top + bottom) / 2.0]), size))?;
        }
    }
    Ok(())
}

/// The key of a category, or else of hatching.
fn key(area: &Area, field: &Field, category: Option<usize>, [x, y]: Xy) -> Drawn {
    let (centre, swatch) = (to_dots([x + 5.5, y]), [[-7.5, -5.0], [7.5, -5.0], [7.5, 5.0], [-7.5, 5.0]]);
    let fill = category.map_or(WHITE, |category| category_fill(field, category));
    area.draw(&style::shape(centre, &swatch, fill, style::stroke(BLACK, 0.4)))?;
    match category {
        Some(category) => area.draw(&category_symbol(field, category, centre, SYMBOL)),
        None => hatch(area, [[x - 2.0, y - 5.0], [x + 13.0, y + 5.0]]),
    }
}

pub(super) fn draw(figure: &Figure, field: &Field, units: &DisplayUnits, [width, height]: Xy) -> Drawn<Sheet> {
    let edges = [0, 1].map(|axis| edges(&field.centres[axis], figure.axes[axis].logarithmic));
    let [x, y] = [0, 1].map(|axis| {
        Scale::new(edges[axis][0]..edges[axis][field.centres[axis].len()], figure.axes[axis].logarithmic, 8)
    });
    let bar = field.scale.as_ref().filter(|scale| scale.top > 0.0).map(ColourBar::new);
    let titles = figure.axes.each_ref().map(|axis| units.heading(&axis.label));
    let axes = Axes { x, y, titles, right: width - bar.as_ref().map_or(12.0, ColourBar::width), height };

    let is_present = |category: &usize| field.tiles.iter().any(|tile| tile.patch == Patch::Category(*category));
    let mut present: Vec<Option<usize>> = (0..field.categories.len()).filter(is_present).map(Some).collect();
    present.extend(field.tiles.iter().any(|tile| tile.is_hatched).then_some(None));
    let hatched = Field::HATCHED.to_string();
    let legend =
        Legend::new(present.iter().map(|key| key.map_or(&hatched, |category| &field.categories[category])), width);
    let sheet = Sheet::new(width, axes.outer_height() + legend.height());
    let area = sheet.area();

    let chart = axes.draw(&area)?;
    tiles(&area, &chart, field, &edges, bar.as_ref())?;
    if let Some(bar) = &bar {
        contour::draw(&area, &chart, field, &bar.scale.range)?;
        bar.draw(&area, &axes)?;
    }
    axes::close(&chart)?;
    legend.draw(&area, axes.outer_height(), |index, centre| key(&area, field, present[index], centre))?;

    if field.tiles.len() <= MOST_NOTES {
        field
            .tiles
            .iter()
            .enumerate()
            .for_each(|(index, tile)| sheet.annotate(frame(&chart, &edges, index), &tile.note));
    }
    Ok(sheet)
}
