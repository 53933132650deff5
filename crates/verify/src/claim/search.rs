//! The search for a counter-example to a claim, and what its parts show.

use super::climb::{climb, climb_budget, climb_starts};
use super::part::{Examiner, Part, PartOutcome, PeakError, Stage};
use super::sampling::{every_part, random_parts};
use axishell_model::claim::Claim;
use rayon::prelude::*;
use std::collections::HashSet;

/// The confidence with which the share of the range that could still fail is stated.
const CONFIDENCE: f64 = 0.95;

/// What a search shows of a claim.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    /// Some parts were judged, none is a counter-example, and none is unsolved. That is no proof.
    NoCounterExample,
    /// Some part is a counter-example.
    Refuted,
    /// No counter-example was found, but some parts are unsolved, or none could be judged.
    Open,
}

/// A claim, and the parts that were examined to refute it for one method.
#[derive(Debug, Clone)]
pub struct Search {
    /// The claim that was tested.
    pub claim: Claim,
    /// The distinct parts, in the order in which they were chosen.
    pub parts: Vec<Part>,
    /// Whether the claim has so few parts that every one was examined.
    pub is_exhaustive: bool,
}

impl Search {
    /// Examines the random samples and the corners, and then climbs from the worst of them.
    pub(super) fn run(claim: &Claim, examiner: &Examiner<'_>) -> Self {
        if let Some(every_part) = every_part(claim) {
            let parts = examine_all(claim, examiner, every_part.into_iter().map(|values| (values, Stage::Random)));
            return Self { claim: claim.clone(), parts, is_exhaustive: true };
        }

        let random = random_parts(claim, claim.samples).map(|values| (values, Stage::Random));
        let corners = claim.corners().map(|values| (values, Stage::Corner));
        let mut parts = examine_all(claim, examiner, random.chain(corners));

        let starts = climb_starts(claim, &parts);
        examiner.progress.expect_cells(starts.len() * climb_budget(claim));
        let climbed: Vec<Part> = starts.par_iter().flat_map_iter(|start| climb(claim, examiner, start)).collect();

        let mut seen: HashSet<Vec<u64>> = parts.iter().map(|part| Part::key(&part.values)).collect();
        parts.extend(climbed.into_iter().filter(|part| seen.insert(Part::key(&part.values))));
        Self { claim: claim.clone(), parts, is_exhaustive: false }
    }

    /// Decides whether the claim is refuted, is left open, or has no counter-example.
    pub fn verdict(&self) -> Verdict {
        if self.counter_examples().next().is_some() {
            Verdict::Refuted
        } else if self.unsolved().next().is_some() || self.worst().is_none() {
            Verdict::Open
        } else {
            Verdict::NoCounterExample
        }
    }

    /// Iterates over the parts that were judged, each with its largest error.
    pub fn judged(&self) -> impl DoubleEndedIterator<Item = (&Part, &PeakError)> {
        self.parts.iter().filter_map(|part| Some((part, part.peak()?)))
    }

    /// Iterates over the random samples that were judged. They alone are a fair sample of the range.
    pub fn judged_at_random(&self) -> impl Iterator<Item = (&Part, &PeakError)> {
        self.judged().filter(|(part, _)| part.stage == Stage::Random)
    }

    /// Iterates over the parts for which the claim is false.
    pub fn counter_examples(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().filter(|part| part.is_counter_example(self.claim.within))
    }

    /// Iterates over the parts that could not be solved, each with the reason.
    pub fn unsolved(&self) -> impl Iterator<Item = (&Part, &str)> {
        self.parts.iter().filter_map(|part| match &part.outcome {
            PartOutcome::NotSolved(reason) => Some((part, reason.as_str())),
            _ => None,
        })
    }

    /// Returns the first part with the largest error, or `None` if no part was judged.
    pub fn worst(&self) -> Option<(&Part, &PeakError)> {
        self.judged().rev().max_by(|a, b| a.1.magnitude().total_cmp(&b.1.magnitude()))
    }

    /// Returns the share of the range that could still fail, at 95% confidence, if no counter-example was found.
    ///
    /// If a share q fails, n independent samples all miss it with probability (1 − q)ⁿ. That is 5% for
    /// q = 1 − 0.05^(1/n). Only the random samples count, and the share is of the parts that the claim speaks of.
    pub fn share_that_could_fail(&self) -> Option<f64> {
        if self.verdict() != Verdict::NoCounterExample {
            return None;
        }
        let sample_count = self.judged_at_random().count() as f64;
        Some(if self.is_exhaustive { 0.0 } else { 1.0 - (1.0 - CONFIDENCE).powf(1.0 / sample_count) })
    }
}

/// Examines each distinct part on all cores, and keeps their order.
pub(super) fn examine_all(
    claim: &Claim,
    examiner: &Examiner<'_>,
    parts: impl Iterator<Item = (Vec<f64>, Stage)>,
) -> Vec<Part> {
    let mut seen = HashSet::new();
    let distinct: Vec<(Vec<f64>, Stage)> = parts.filter(|(values, _)| seen.insert(Part::key(values))).collect();

    examiner.progress.expect_cells(distinct.len());
    let examined =
        distinct.into_par_iter().with_max_len(4).map(|(values, stage)| examiner.examine(claim, values, stage));
    examined.inspect(|_| examiner.progress.record_cell()).collect()
}
