//! The legend, set below the axes, where it can cover no data.

use super::font;
use super::scene::{Scene, WIDTH, Xy};

const MARGIN: f64 = 8.0;
/// Room for a key and the gap after it.
const KEY: f64 = 32.0;
const ROW: f64 = 13.0;

/// Adds the names in as many columns as fit. `key` draws an entry's key round a centre.
pub(super) fn add(scene: &mut Scene, names: &[&str], mut key: impl FnMut(&mut Scene, usize, Xy)) {
    let names: Vec<String> =
        names.iter().map(|name| font::fitted(&crate::printable(name), WIDTH - 2.0 * MARGIN - KEY)).collect();
    let widths = |columns: usize| -> Vec<f64> {
        let widest = |column: usize| {
            names.iter().skip(column).step_by(columns).map(|name| font::width(name)).fold(0.0, f64::max)
        };
        (0..columns).map(|column| KEY + widest(column) + MARGIN).collect()
    };
    // An even count is kept in even columns, so that paired entries stay side by side.
    let counts =
        (1..=names.len().min(4)).rev().filter(|columns| names.len() <= 4 || *columns != 3 || names.len() % 2 == 1);
    let widths = counts.map(widths).find(|widths| widths.iter().sum::<f64>() <= WIDTH).unwrap_or(vec![WIDTH - MARGIN]);
    let (left, top) = ((WIDTH - widths.iter().sum::<f64>() + MARGIN) / 2.0, scene.height);
    for (index, name) in names.iter().enumerate() {
        let x = left + widths[..index % widths.len()].iter().sum::<f64>();
        let y = top + ROW * ((index / widths.len()) as f64 + 0.5);
        key(scene, index, [x + 13.0, y]);
        scene.text([x + KEY, y], name, 0.0);
        scene.height = y + ROW / 2.0 + 2.0;
    }
}
