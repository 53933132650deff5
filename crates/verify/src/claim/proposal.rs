//! A narrower claim to put in place of one that is refuted.

use super::part::{Examiner, Part, Stage};
use super::region::Grid;
use super::search::{Search, Verdict, examine_all};
use axishell_model::claim::Claim;
use std::collections::HashSet;

/// The largest number of regions that are tried.
const MAX_REGIONS: u32 = 60;
/// A region within the last one, which is well explored, is preferred to a new one unless it has less than this
/// fraction of the new one's size.
const MIN_NESTED_SHARE: f64 = 0.5;
/// So many regions take back any earlier cut that a later one has made needless. After that they only shrink or move.
const WIDENED_REGIONS: u32 = 12;
/// The largest number of regions that get a whole search.
const MAX_SEARCHES: usize = 6;
/// The screening of a region has this fraction of the claim's samples.
const SCREENING_SHARE: f64 = 0.15;
/// The screening allows this fraction of the claimed error, so that a region that passes it seldom fails the search.
const SCREENING_MARGIN: f64 = 0.95;

/// Shrinks a refuted claim until a whole search, on samples that had no part in choosing it, finds nothing against it.
///
/// Each region is the largest that holds no known counter-example. It is screened cheaply first, and what that finds
/// shapes the next. Returns the last search, or `None` if no region passes.
pub(super) fn propose_range(refuted: &Search, examiner: &Examiner<'_>) -> Option<Search> {
    // The search for buckling takes most of a curve's time. Without it no state is excused, so the test is stricter.
    let without_buckling = |values: &[f64]| {
        let mut case = (examiner.case_at)(values)?;
        if examiner.method.quantity().is_none() {
            case.analysis.buckling = false;
        }
        Ok(case)
    };
    let examiner = &Examiner { case_at: &without_buckling, ..*examiner };

    let grid = Grid::new(&refuted.claim, examiner.method.is_load_independent());
    let mut region = grid.whole();
    let mut known_parts = refuted.parts.clone();
    let mut search_count = 0;

    for attempt in 1..=MAX_REGIONS {
        let (anywhere, size) = grid.largest_clear_region(&grid.whole(), &known_parts)?;
        let nested = grid.largest_clear_region(&region, &known_parts);
        region = nested
            .filter(|(_, nested_size)| *nested_size >= MIN_NESTED_SHARE * size)
            .map_or(anywhere, |(nested, _)| nested);

        if attempt <= WIDENED_REGIONS {
            region = grid.widened(region, &known_parts);
        }

        let claim = Claim { seed: refuted.claim.seed.wrapping_add(attempt), ..grid.claim_for(&region) };
        if !passes_screening(&claim, examiner, &mut known_parts) {
            continue;
        }

        let search = Search::run(&claim, examiner);
        search_count += 1;
        match search.verdict() {
            Verdict::NoCounterExample => return Some(search),
            _ if search_count == MAX_SEARCHES => break,
            _ => record_failure(&claim, examiner, search.parts, &mut known_parts),
        }
    }
    None
}

/// Tries a claim at its corners, where it most often fails, and then by a short search. Adds the parts to `known_parts`.
fn passes_screening(claim: &Claim, examiner: &Examiner<'_>, known_parts: &mut Vec<Part>) -> bool {
    let screening = Claim {
        within: SCREENING_MARGIN * claim.within,
        samples: (SCREENING_SHARE * claim.samples as f64).ceil() as usize,
        seed: claim.seed.wrapping_add(MAX_REGIONS),
        ..claim.clone()
    };
    let all_hold = |parts: &[Part]| parts.iter().all(|part| part.holds_to >= claim.max_deflection_ratio);

    let seen: HashSet<Vec<u64>> = known_parts.iter().map(|part| Part::key(&part.values)).collect();
    let new_corners = claim.corners().filter(|values| !seen.contains(&Part::key(values)));
    let mut parts = examine_all(&screening, examiner, new_corners.map(|values| (values, Stage::Corner)));
    if all_hold(&parts) {
        parts.extend(Search::run(&screening, examiner).parts);
    }

    if all_hold(&parts) {
        known_parts.extend(parts);
        return true;
    }
    record_failure(&screening, examiner, parts, known_parts);
    false
}

/// Adds the parts of a failed test to `known_parts`, with the neighbours along each axis of the one that fails soonest.
fn record_failure(claim: &Claim, examiner: &Examiner<'_>, parts: Vec<Part>, known_parts: &mut Vec<Part>) {
    if let Some(soonest) = parts.iter().min_by(|a, b| a.holds_to.total_cmp(&b.holds_to)) {
        known_parts.extend(examine_all(claim, examiner, along_each_axis(claim, soonest.values.clone())));
    }
    known_parts.extend(parts);
}

/// Returns the parts that differ from a counter-example in one parameter alone.
///
/// Those that fail too show that it is no use to cut that parameter's range, which is what a lone counter-example invites.
fn along_each_axis(claim: &Claim, values: Vec<f64>) -> impl Iterator<Item = (Vec<f64>, Stage)> {
    let mut parts = Vec::new();
    for (axis, range) in claim.ranges.iter().enumerate() {
        for position in [0.0, 0.25, 0.5, 0.75, 1.0] {
            let mut moved = values.clone();
            moved[axis] = range.value_at(position);
            parts.push(moved);
        }
    }
    parts.into_iter().filter(move |moved| *moved != values).map(|moved| (moved, Stage::Climb))
}
