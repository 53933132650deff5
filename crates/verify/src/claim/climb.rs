//! The climb from a bad part to a worse one, by Nelder and Mead's simplex method.
//!
//! The method needs no derivatives, so it copes with listed values and with the kinks of a largest error.

use super::part::{Examiner, Part, Stage};
use argmin::core::{CostFunction, Error, Executor};
use argmin::solver::neldermead::NelderMead;
use axishell_model::claim::Claim;
use std::cell::RefCell;

/// There is one climb for so many random samples.
const SAMPLES_PER_CLIMB: usize = 50;
const MAX_CLIMBS: usize = 64;
/// Starts are sought among so many of the worst parts.
const MAX_CANDIDATES: usize = 2_000;
/// A climb ends when the errors at the corners of its simplex agree to this, as a fraction of the claimed bound.
const ERROR_TOLERANCE: f64 = 1e-5;

/// Returns the largest number of parts that one climb examines.
pub(super) fn climb_budget(claim: &Claim) -> usize {
    10 + 8 * claim.ranges.len()
}

/// Chooses the parts from which to climb: the worst of those that are worse than all their nearest neighbours.
///
/// The worst parts alone would all lie on one slope, and a narrow peak elsewhere would be passed over.
pub(super) fn climb_starts<'a>(claim: &Claim, parts: &'a [Part]) -> Vec<&'a Part> {
    let judged = parts.iter().filter_map(|part| Some((part, part.peak()?.magnitude(), position_of(claim, part))));
    let mut worst_first: Vec<(&Part, f64, Vec<f64>)> = judged.collect();
    worst_first.sort_by(|a, b| b.1.total_cmp(&a.1));

    let neighbour_count = 2 * claim.ranges.len();
    let is_local_peak = |rank: &usize| {
        let distance_to = |other: &(&Part, f64, Vec<f64>)| squared_distance(&worst_first[*rank].2, &other.2);
        let nearest_worse = worst_first[..*rank].iter().map(distance_to).fold(f64::INFINITY, f64::min);
        let nearer = worst_first[rank + 1..].iter().filter(|other| distance_to(other) < nearest_worse);
        *rank == 0 || nearer.take(neighbour_count).count() == neighbour_count
    };

    // Once the claim is refuted, a climb only sharpens the worst part.
    let is_refuted = worst_first.first().is_some_and(|(_, error, _)| *error > claim.within);
    let samples_per_climb = if is_refuted { 3 * SAMPLES_PER_CLIMB } else { SAMPLES_PER_CLIMB };
    let climb_count = claim.samples.div_ceil(samples_per_climb).min(MAX_CLIMBS);
    let peaks = (0..worst_first.len().min(MAX_CANDIDATES)).filter(is_local_peak).take(climb_count);
    // Nothing is worse than a part for which the formula has no value.
    peaks.filter(|&rank| worst_first[rank].1.is_finite()).map(|rank| worst_first[rank].0).collect()
}

/// Climbs from a part towards a larger error, and returns the new parts that it examined.
pub(super) fn climb(claim: &Claim, examiner: &Examiner<'_>, start: &Part) -> Vec<Part> {
    // The first simplex is about as large as the gaps between the random samples.
    let sample_spacing = (claim.samples as f64).powf(-1.0 / claim.ranges.len() as f64);
    let origin = position_of(claim, start);
    let mut simplex = vec![origin.clone()];
    for (dimension, range) in claim.ranges.iter().enumerate() {
        let step = range.values.as_ref().map_or(0.5 * sample_spacing, |values| 1.0 / values.len() as f64);
        let mut vertex = origin.clone();
        vertex[dimension] += if origin[dimension] > 0.5 { -step } else { step };
        simplex.push(vertex);
    }

    let examined = RefCell::new(vec![start.clone()]);
    let budget = climb_budget(claim);
    let objective = Objective { claim, examiner, examined: &examined, budget };
    let solver = NelderMead::new(simplex).with_sd_tolerance(ERROR_TOLERANCE).expect("the tolerance is positive");
    // Only the examined parts matter, and they are kept however the solver ends.
    let _ = Executor::new(objective, solver).configure(|state| state.max_iters(budget as u64)).run();

    let new_parts = examined.into_inner().split_off(1);
    (new_parts.len()..budget).for_each(|_| examiner.progress.record_cell());
    new_parts
}

/// The function that a climb minimises, of the position in the unit cube of the ranges.
struct Objective<'a> {
    claim: &'a Claim,
    examiner: &'a Examiner<'a>,
    /// The start, and then every new part.
    examined: &'a RefCell<Vec<Part>>,
    budget: usize,
}

impl CostFunction for Objective<'_> {
    type Param = Vec<f64>;
    type Output = f64;

    /// Returns minus the magnitude of the error over the claimed bound, or 0 for a part that is not judged.
    ///
    /// A position outside the cube stands for the nearest part on its boundary, where the worst part often lies.
    fn cost(&self, position: &Vec<f64>) -> Result<f64, Error> {
        let values: Vec<f64> = self.claim.ranges.iter().zip(position).map(|(range, &at)| range.value_at(at)).collect();

        let mut examined = self.examined.borrow_mut();
        if examined.len() <= self.budget && examined.iter().all(|part| part.values != values) {
            examined.push(self.examiner.examine(self.claim, values.clone(), Stage::Climb));
            self.examiner.progress.record_cell();
        }
        let peak = examined.iter().find(|part| part.values == values).and_then(Part::peak);
        Ok(peak.map_or(0.0, |peak| -(peak.magnitude() / self.claim.within).min(1e100)))
    }
}

fn position_of(claim: &Claim, part: &Part) -> Vec<f64> {
    claim.ranges.iter().zip(&part.values).map(|(range, &value)| range.position_of(value)).collect()
}

fn squared_distance(first: &[f64], second: &[f64]) -> f64 {
    first.iter().zip(second).map(|(a, b)| (a - b).powi(2)).sum()
}
