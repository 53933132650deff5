//! The one claim that sums up a layer of a map.

use super::MapCell;
use super::block::{Block, Reaches};
use crate::validity::Validity;
use axishell_model::study::Study;

/// What a layer supports at one threshold, within the model's range. Each ratio is deflection over thickness.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Claim {
    /// In every cell of the block, the formula holds from rest up to `ratio`.
    UpTo { ratio: f64, block: Block },
    /// In every cell it is wrong at first, and holds beyond `ratio`; in some, the model ends at `until`.
    OnlyBeyond { ratio: f64, until: Option<f64> },
    /// It holds from rest in no cell.
    Nowhere,
    /// The model describes no cell.
    Unjudged,
}

impl Claim {
    /// One for each threshold. A looser threshold never claims a shorter range than a tighter one.
    pub(super) fn all(study: &Study, cells: &[MapCell]) -> Vec<Self> {
        let mut tightest_first: Vec<usize> = (0..study.thresholds.len()).collect();
        tightest_first.sort_by(|&a, &b| study.thresholds[a].total_cmp(&study.thresholds[b]));

        let (mut claims, mut floor) = (vec![Self::Nowhere; study.thresholds.len()], 0.0);
        for threshold in tightest_first {
            let verdicts: Vec<&Validity> = cells.iter().map(|cell| &cell.validity[threshold]).collect();
            claims[threshold] = Self::of(&verdicts, study.sweeps[0].values.len(), floor);
            if let Self::UpTo { ratio, .. } = claims[threshold] {
                floor = ratio;
            }
        }
        claims
    }

    fn of(verdicts: &[&Validity], across: usize, floor: f64) -> Self {
        let grid = Reaches { reach: verdicts.iter().map(|verdict| verdict.holds_to.unwrap_or(0.0)).collect(), across };
        if let Some((block, ratio)) = grid.best_block(floor).or_else(|| grid.best_block(0.0)) {
            return Self::UpTo { ratio, block };
        }
        if verdicts.iter().all(|verdict| verdict.is_unjudged() || verdict.holds_to.is_none()) {
            return Self::Unjudged;
        }

        let onsets: Option<Vec<f64>> = verdicts.iter().map(|verdict| verdict.holds_from()).collect();
        let until = verdicts.iter().filter_map(|verdict| Some(verdict.model_ends?.deflection_ratio)).reduce(f64::min);
        let latest = onsets.map(|onsets| onsets.into_iter().fold(0.0, f64::max));
        latest
            .filter(|ratio| until.is_none_or(|end| *ratio < end))
            .map_or(Self::Nowhere, |ratio| Self::OnlyBeyond { ratio, until })
    }
}
