//! A large box within the ranges of a claim that holds no known counter-example.
//!
//! The box is found by peeling and pasting, as in Friedman and Fisher's patient rule induction. Its sides lie on a grid
//! of round numbers, so that the result can be printed as it is.

use super::part::Part;
use axishell_model::claim::{Claim, ParameterRange};
use axishell_model::significant;

/// An interval is divided into so many steps.
const GRID_STEPS: usize = 20;

/// The fractions of the claim's deflection that a narrower claim may have.
const DEFLECTION_FRACTIONS: [f64; 17] =
    [1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.07, 0.05, 0.03, 0.02, 0.01];

/// The values at which a box may end, for each range of a claim and for its deflection.
pub(super) struct Grid<'a> {
    claim: &'a Claim,
    /// For each range, its possible ends in ascending order.
    stops: Vec<Vec<f64>>,
    /// The possible limits of w/h, in descending order.
    deflection_ratios: Vec<f64>,
}

/// A box on a [`Grid`].
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Region {
    /// For each range, the indices of the first and the last stop. Both belong to the box.
    sides: Vec<[usize; 2]>,
    deflection_ratio: f64,
}

impl<'a> Grid<'a> {
    /// Lays a grid over a claim. A result that does not depend on the load gains nothing from a smaller deflection.
    pub(super) fn new(claim: &'a Claim, is_load_independent: bool) -> Self {
        let mut deflection_ratios = vec![claim.max_deflection_ratio];
        if !is_load_independent {
            let smaller = DEFLECTION_FRACTIONS[1..].iter().map(|fraction| fraction * claim.max_deflection_ratio);
            deflection_ratios.extend(smaller.map(|ratio| rounded(ratio, 2)));
        }
        Self { claim, stops: claim.ranges.iter().map(stops_of).collect(), deflection_ratios }
    }

    /// Returns the region of the whole claim.
    pub(super) fn whole(&self) -> Region {
        let sides = self.stops.iter().map(|stops| [0, stops.len() - 1]).collect();
        Region { sides, deflection_ratio: self.claim.max_deflection_ratio }
    }

    /// Restates the claim for a region.
    pub(super) fn claim_for(&self, region: &Region) -> Claim {
        let narrowed = |(axis, range): (usize, &ParameterRange)| {
            let [from, to] = self.bounds(region, axis);
            range.narrowed(from, to)
        };
        let ranges = self.claim.ranges.iter().enumerate().map(narrowed).collect();
        Claim { ranges, max_deflection_ratio: region.deflection_ratio, ..self.claim.clone() }
    }

    /// Finds a large region within `outer` in which the claim holds for every one of `parts`, and its size.
    ///
    /// Size is the share of the ranges, times the share of its parts that the claim speaks of, times the deflection.
    /// Returns `None` if no region is left that has a judged part.
    pub(super) fn largest_clear_region(&self, outer: &Region, parts: &[Part]) -> Option<(Region, f64)> {
        let parts: Vec<&Part> = parts.iter().filter(|part| self.contains(outer, part)).collect();
        let deflection_ratios = self.deflection_ratios.iter().filter(|ratio| **ratio <= outer.deflection_ratio);

        let sized_region = |&deflection_ratio: &f64| {
            let obstacles: Vec<&Part> = parts.iter().copied().filter(|part| part.holds_to < deflection_ratio).collect();
            let peeled = self.peel(Region { deflection_ratio, ..outer.clone() }, obstacles.clone())?;
            let region = self.paste(peeled, outer, &obstacles);

            let inside: Vec<&Part> = parts.iter().copied().filter(|part| self.contains(&region, part)).collect();
            let judged_count = inside.iter().filter(|part| part.peak().is_some()).count();
            let size = self.volume(&region) * judged_count as f64 / inside.len() as f64 * deflection_ratio;
            (judged_count > 0).then_some((region, size))
        };
        deflection_ratios.filter_map(sized_region).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Widens a region as far as it can go without taking in a part for which the claim fails.
    pub(super) fn widened(&self, region: Region, parts: &[Part]) -> Region {
        let obstacles: Vec<&Part> = parts.iter().filter(|part| part.holds_to < region.deflection_ratio).collect();
        self.paste(region, &self.whole(), &obstacles)
    }

    /// Cuts slabs off a region until it holds no obstacle. Each cut is the one densest in obstacles.
    fn peel(&self, mut region: Region, mut obstacles: Vec<&Part>) -> Option<Region> {
        while !obstacles.is_empty() {
            let density = |(axis, smaller): (usize, Region)| {
                let [from, to] = self.bounds(&smaller, axis);
                let removed = obstacles.iter().filter(|part| !(from..=to).contains(&part.values[axis])).count();
                let density = removed as f64 / (self.volume(&region) / self.volume(&smaller)).ln();
                (removed > 0).then_some((smaller, density))
            };
            (region, _) = self.cuts(&region).into_iter().filter_map(density).max_by(|a, b| a.1.total_cmp(&b.1))?;
            obstacles.retain(|part| self.contains(&region, part));
        }
        Some(region)
    }

    /// Lists the regions that one cut leaves, each with the axis across which it is cut.
    fn cuts(&self, region: &Region) -> Vec<(usize, Region)> {
        let mut cuts = Vec::new();
        for (axis, &[first, last]) in region.sides.iter().enumerate() {
            let stride = (last - first).div_ceil(GRID_STEPS).max(1);
            let depths = (1..=last - first).step_by(stride);
            for side in depths.flat_map(|depth| [[first + depth, last], [first, last - depth]]) {
                cuts.push((axis, region.with_side(axis, side)));
            }
        }
        cuts.retain(|(_, smaller)| self.volume(smaller) > 0.0);
        cuts
    }

    /// Moves the sides of a region outwards, up to those of `outer`, as long as it takes in no obstacle.
    fn paste(&self, mut region: Region, outer: &Region, obstacles: &[&Part]) -> Region {
        loop {
            let one_step_larger = region.sides.iter().enumerate().flat_map(|(axis, &[first, last])| {
                let [least, most] = outer.sides[axis];
                let sides = [(first > least).then(|| [first - 1, last]), (last < most).then_some([first, last + 1])];
                sides.into_iter().flatten().map(move |side| (axis, side))
            });
            let clear = one_step_larger
                .map(|(axis, side)| region.with_side(axis, side))
                .filter(|larger| !obstacles.iter().any(|part| self.contains(larger, part)));
            match clear.max_by(|a, b| self.volume(a).total_cmp(&self.volume(b))) {
                Some(larger) => region = larger,
                None => return region,
            }
        }
    }

    fn bounds(&self, region: &Region, axis: usize) -> [f64; 2] {
        region.sides[axis].map(|index| self.stops[axis][index])
    }

    fn contains(&self, region: &Region, part: &Part) -> bool {
        part.values.iter().enumerate().all(|(axis, value)| {
            let [from, to] = self.bounds(region, axis);
            (from..=to).contains(value)
        })
    }

    /// Returns the share of the claim's ranges that a region takes up.
    fn volume(&self, region: &Region) -> f64 {
        let share = |(axis, &[first, last]): (usize, &[usize; 2])| {
            let (steps, stops) = ((last - first) as f64, self.stops[axis].len() as f64);
            if self.claim.ranges[axis].values.is_some() { (steps + 1.0) / stops } else { steps / (stops - 1.0) }
        };
        region.sides.iter().enumerate().map(share).product()
    }
}

impl Region {
    fn with_side(&self, axis: usize, side: [usize; 2]) -> Self {
        let mut changed = self.clone();
        changed.sides[axis] = side;
        changed
    }
}

/// Returns the listed values of a range, or the ends of its interval with round numbers at about equal steps between.
fn stops_of(range: &ParameterRange) -> Vec<f64> {
    if let Some(values) = &range.values {
        return values.clone();
    }
    let exact = |step: usize| range.value_at(step as f64 / GRID_STEPS as f64);
    let round_stop = |step: usize| {
        let last_digit = 10.0_f64.powf(((exact(step) - exact(step - 1)).log10() + 1e-9).floor());
        rounded((exact(step) / last_digit).round() * last_digit, 12)
    };

    let mut stops = vec![range.from];
    stops.extend((1..GRID_STEPS).map(round_stop).filter(|stop| range.from < *stop && *stop < range.to));
    stops.push(range.to);
    stops.dedup();
    stops
}

fn rounded(value: f64, digits: usize) -> f64 {
    significant(value, digits).parse().unwrap_or(value)
}
