//! The user's choice of the curves to draw.

use crate::content::{Block, Mark, Page, Plot, Series};

fn is_named(series: &Series, word: &str) -> bool {
    series.name.to_lowercase().contains(&word.trim().to_lowercase())
}

/// Keeps the curves whose legend holds one of these words. A chart that has none of them keeps all its own.
/// The error names a word that no chart has, and the curves that there are.
pub fn choose_curves(pages: &mut [Page], words: &[String]) -> Result<(), String> {
    let blocks = pages.iter_mut().flat_map(|page| &mut page.blocks);
    let plots =
        blocks.filter_map(|block| if let Block::Figure(figure) = block { Some(&mut figure.plot) } else { None });
    let charts: Vec<&mut Vec<Series>> =
        plots.filter_map(|plot| if let Plot::Chart(all) = plot { Some(all) } else { None }).collect();

    let curves = || charts.iter().flat_map(|chart| chart.iter()).filter(|series| !series.pieces.is_empty());
    if let Some(word) = words.iter().find(|word| !curves().any(|series| is_named(series, word))) {
        let mut names: Vec<&str> = curves().map(|series| series.name.as_str()).collect();
        names.sort_unstable();
        names.dedup();
        return Err(format!("no curve has `{word}` in its name; there are: {}", names.join("; ")));
    }

    let is_chosen = |series: &Series| words.iter().any(|word| is_named(series, word));
    for chart in charts.into_iter().filter(|chart| chart.iter().any(is_chosen)) {
        // The model's limit is no curve, and a figure without it would claim too much.
        chart.retain(|series| is_chosen(series) || series.mark == Mark::Shade);
    }
    Ok(())
}
