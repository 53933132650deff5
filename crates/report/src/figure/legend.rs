//! The legend. plotters sets its own inside the axes; this one lies below them, where it can cover no data.

use super::font;
use super::scene::Xy;
use super::sheet::{Area, Drawn, to_dots};
use super::style::text_style;
use crate::printable;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const GAP: f64 = 8.0;
/// Room for a key and the gap after it.
const KEY: f64 = 32.0;
const ROW: f64 = 13.0;
const PADDING: f64 = 2.5;

/// Names in as many columns as fit.
pub(super) struct Legend {
    names: Vec<String>,
    columns: Vec<f64>,
    left: f64,
}

fn column_widths(names: &[String], count: usize) -> Vec<f64> {
    let widest =
        |first: usize| names.iter().skip(first).step_by(count).map(|name| font::width(name)).fold(0.0, f64::max);
    (0..count).map(|column| KEY + widest(column) + GAP).collect()
}

impl Legend {
    pub(super) fn new<'a>(names: impl Iterator<Item = &'a String>, width: f64) -> Self {
        let names: Vec<String> = names.map(|name| font::fitted(&printable(name), width - 2.0 * GAP - KEY)).collect();

        // An even count is kept in even columns, so that paired entries stay side by side.
        let keeps_pairs = |count: &usize| *count != 3 || names.len() <= 4 || names.len() % 2 == 1;
        let mut choices = (1..=names.len().min(4)).rev().filter(keeps_pairs).map(|count| column_widths(&names, count));
        let columns = choices.find(|columns| columns.iter().sum::<f64>() <= width).unwrap_or(vec![width - GAP]);

        Self { left: (width - columns.iter().sum::<f64>() + GAP) / 2.0, names, columns }
    }

    pub(super) fn height(&self) -> f64 {
        ROW * self.names.len().div_ceil(self.columns.len()) as f64 + 2.0 * PADDING
    }

    /// Draws the names from `top` down. `key` draws an entry's key round a centre.
    pub(super) fn draw(&self, area: &Area, top: f64, key: impl Fn(usize, Xy) -> Drawn) -> Drawn {
        let style = text_style().pos(Pos::new(HPos::Left, VPos::Center));
        for (index, name) in self.names.iter().enumerate() {
            let (row, column) = (index / self.columns.len(), index % self.columns.len());
            let x = self.left + self.columns[..column].iter().sum::<f64>();
            let y = top + PADDING + ROW * (row as f64 + 0.5);

            key(index, [x + 13.0, y])?;
            area.draw_text(name, &style, to_dots([x + KEY, y]))?;
        }
        Ok(())
    }
}
