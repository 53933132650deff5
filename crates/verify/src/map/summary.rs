//! The one statement that sums up a layer of a map.

use super::cell::MapCell;
use super::cell_block::{CellBlock, LimitGrid};
use crate::compare::Validity;
use axishell_model::study::Study;

/// What the cells of a layer show at one threshold, within the model's range. It says nothing of parts between cells.
#[derive(Debug, Clone, PartialEq)]
pub enum LayerSummary {
    /// In every cell of a block, the formula holds from rest up to some deflection.
    UpTo {
        /// The least w/h up to which it holds in those cells.
        ratio: f64,
        /// The block with the largest product of its cell count and that ratio.
        block: CellBlock,
    },
    /// In every cell the formula is wrong at first, and holds at larger deflections, as a membrane formula does.
    OnlyBeyond {
        /// The w/h beyond which it holds in every cell.
        ratio: f64,
        /// The least w/h at which the model ends in any cell.
        until: Option<f64>,
    },
    /// The formula holds from rest in no cell.
    Nowhere,
    /// No cell is both solved and described by the model.
    Unjudged,
}

impl LayerSummary {
    /// Summarises a layer for each threshold. A looser threshold never gets a shorter range than a tighter one.
    pub(super) fn for_each_threshold(study: &Study, cells: &[MapCell]) -> Vec<Self> {
        let mut tightest_first: Vec<usize> = (0..study.thresholds.len()).collect();
        tightest_first.sort_by(|&a, &b| study.thresholds[a].total_cmp(&study.thresholds[b]));

        let mut summaries = vec![Self::Nowhere; study.thresholds.len()];
        let mut min_ratio = 0.0;
        for index in tightest_first {
            let validities: Vec<&Validity> = cells.iter().map(|cell| &cell.validity[index]).collect();
            summaries[index] = Self::new(&validities, study.sweeps[0].values.len(), min_ratio);
            if let Self::UpTo { ratio, .. } = summaries[index] {
                min_ratio = ratio;
            }
        }
        summaries
    }

    /// Summarises the cells' validities, preferring a block that holds at least up to `min_ratio`.
    fn new(validities: &[&Validity], column_count: usize, min_ratio: f64) -> Self {
        let limits = validities.iter().map(|validity| validity.holds_to.unwrap_or(0.0)).collect();
        let grid = LimitGrid { limits, column_count };
        if let Some((block, ratio)) = grid.best_block(min_ratio).or_else(|| grid.best_block(0.0)) {
            return Self::UpTo { ratio, block };
        }
        if validities.iter().all(|validity| validity.is_unjudged() || validity.holds_to.is_none()) {
            return Self::Unjudged;
        }

        let latest_start = validities.iter().try_fold(0.0, |latest, validity| Some(validity.holds_from()?.max(latest)));
        let model_ends = validities.iter().filter_map(|validity| validity.model_ends);
        let until = model_ends.map(|end| end.deflection_ratio).reduce(f64::min);
        match latest_start {
            Some(ratio) if until.is_none_or(|end| ratio < end) => Self::OnlyBeyond { ratio, until },
            _ => Self::Nowhere,
        }
    }
}
