//! The parts that a search examines before it climbs.

use axishell_model::claim::Claim;

/// Returns the first `count` parts of the claim's Sobol sequence, which its seed scrambles by Owen's method.
///
/// Each part is uniformly distributed over the ranges, and together they leave smaller gaps than independent ones.
pub(super) fn random_parts(claim: &Claim, count: usize) -> impl Iterator<Item = Vec<f64>> + '_ {
    (0..count as u32).map(move |index| {
        let position = |dimension: u32| f64::from(sobol_burley::sample(index, dimension, claim.seed));
        claim.ranges.iter().zip(0..).map(|(range, dimension)| range.value_at(position(dimension))).collect()
    })
}

/// Returns every part of a claim whose ranges are all lists, unless there are more than it has samples.
pub(super) fn every_part(claim: &Claim) -> Option<Vec<Vec<f64>>> {
    let mut parts: Vec<Vec<f64>> = vec![Vec::new()];
    for range in &claim.ranges {
        let values = range.values.as_ref().filter(|values| parts.len() * values.len() <= claim.samples)?;
        parts = values.iter().flat_map(|&value| parts.iter().map(move |part| [part, &[value][..]].concat())).collect();
    }
    Some(parts)
}
