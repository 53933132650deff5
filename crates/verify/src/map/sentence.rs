//! What a map shows, in one plain sentence.

use super::Layer;
use crate::content::{percent, words};
use crate::validity::Outcome;
use axishell_model::file::study::Study;
use std::ops::Range;

/// The block of cells with the largest product of area and least reach, and that reach. It is
/// sought among a few quantiles of the reach, which is enough for a rule of thumb that is true.
fn best_block(reach: &[f64], across: usize) -> Option<([Range<usize>; 2], f64)> {
    let mut levels: Vec<f64> = reach.iter().copied().filter(|reach| *reach > 0.0).collect();
    levels.sort_by(f64::total_cmp);
    let mut best: Option<(f64, [Range<usize>; 2])> = None;
    for &level in levels.iter().step_by(1 + levels.len() / 8) {
        let mut heights = vec![0; across];
        for (y, row) in reach.chunks(across).enumerate() {
            heights
                .iter_mut()
                .zip(row)
                .for_each(|(height, &reach)| *height = if reach >= level { *height + 1 } else { 0 });
            // The largest rectangle under a histogram, with a stack of (left edge, height).
            let mut open: Vec<(usize, usize)> = Vec::new();
            for (x, &height) in heights.iter().chain(&[0]).enumerate() {
                let mut left = x;
                while let Some((start, tall)) = open.pop_if(|bar| bar.1 >= height) {
                    let score = ((x - start) * tall) as f64 * level;
                    if score > best.as_ref().map_or(0.0, |best| best.0) {
                        best = Some((score, [start..x, y + 1 - tall..y + 1]));
                    }
                    left = start;
                }
                open.push((left, height));
            }
        }
    }
    let (_, [columns, rows]) = best?;
    let least = rows.clone().flat_map(|y| columns.clone().map(move |x| reach[y * across + x])).fold(f64::MAX, f64::min);
    Some(([columns, rows], least))
}

/// Rounded down to two digits, so that the claim stays true.
fn at_least(value: f64) -> String {
    let unit = 10.0_f64.powf(value.log10().floor() - 1.0);
    words((value / unit + 1e-9).floor() * unit)
}

pub(super) fn summarise(study: &Study, layer: &Layer, threshold: usize) -> String {
    let outcomes: Vec<&Outcome> = layer.cells.iter().map(|cell| &cell.validity[threshold].outcome).collect();
    let reach: Vec<f64> = outcomes.iter().map(|outcome| outcome.reach().unwrap_or(0.0)).collect();
    let onset =
        |outcome: &&Outcome| if let Outcome::WrongFromTheStart { within_from } = outcome { *within_from } else { None };
    let (bound, latest) = (
        percent(study.thresholds[threshold]),
        outcomes.iter().map(onset).try_fold(0.0_f64, |most, w| Some(most.max(w?))),
    );
    let claim = match (best_block(&reach, study.sweeps[0].values.len()), latest) {
        (Some((block, least)), _) => {
            let ranges = study.sweeps.iter().zip(block).map(|(sweep, range)| match &sweep.values[range] {
                [first, .., last] => format!("{} from {} to {}", sweep.label, words(*first), words(*last)),
                only => format!("{} = {}", sweep.label, words(only[0])),
            });
            format!(
                "within {bound} up to w/h = {} for {}",
                at_least(least),
                ranges.collect::<Vec<String>>().join(" and ")
            )
        }
        (None, Some(latest)) => format!("within {bound} in every cell only beyond w/h = {}", words(latest)),
        (None, None) => format!("nowhere within {bound} at small deflection"),
    };
    let count = |test: fn(&Outcome) -> bool| outcomes.iter().filter(|outcome| test(outcome)).count();
    let tallies = [
        (count(|o| matches!(o, Outcome::Limit { .. })), "with a limit"),
        (count(|o| matches!(o, Outcome::WrongFromTheStart { .. })), "wrong from the start"),
        (count(|o| matches!(o, Outcome::ValidThroughout { .. })), "valid over the whole range"),
        (count(|o| matches!(o, Outcome::SnapsFirst { .. })), "where the part snaps first"),
        (count(|o| matches!(o, Outcome::NotCovered { .. })), "not covered"),
        (count(|o| matches!(o, Outcome::NotSolved { .. })), "not solved"),
    ];
    let tallies: Vec<String> =
        tallies.iter().filter(|tally| tally.0 > 0).map(|(count, what)| format!("{count} {what}")).collect();
    format!("{}: {claim} (of {} cells, {}).", layer.title(), outcomes.len(), tallies.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_block_holds_only_cells_that_reach_as_far_as_it_claims() {
        let reach = [0.0, 2.0, 3.0, 0.1, 0.0, 2.5, 4.0, 0.0, 0.2, 0.0, 0.1, 0.0];
        assert_eq!(best_block(&reach, 4), Some(([1..3, 0..2], 2.0)));
        assert_eq!(best_block(&[0.0; 4], 2), None);
        assert_eq!(at_least(2.79), "2.7");
    }
}
