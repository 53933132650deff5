//! The result of `claim`.

use crate::sentence::claim::{verdicts, warnings};
use axishell_model::claim::{Claim, ParameterRange};
use axishell_model::study::Direction;
use axishell_verify::claim::{ClaimTest, ErrorDistribution, Part, PartOutcome, PeakError, Search, Verdict};
use schemars::JsonSchema;
use serde::Serialize;

/// A claim, and its test for each method. Errors and shares are fractions.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ClaimResults {
    /// The claim's title.
    pub title: String,
    /// The largest error that the claim allows.
    pub within: f64,
    /// The deflection up to which the claim is made, in wall thicknesses.
    pub max_deflection_ratio: f64,
    /// The directions of the load for which the claim is made.
    pub directions: Vec<Direction>,
    /// The parameters that vary.
    pub ranges: Vec<ParameterRange>,
    /// The test for each method.
    pub claims: Vec<ClaimResult>,
    /// The warnings of all tests.
    pub warnings: Vec<String>,
}

/// The test of a claim for one method.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ClaimResult {
    /// The method's name in files and on the command line.
    pub method: &'static str,
    /// The method's name in reports.
    pub name: &'static str,
    /// True if no counter-example was found, which is no proof; false if one was. It is absent if unsolved parts leave
    /// the claim open, or no part could be judged.
    pub holds: Option<bool>,
    /// The number of parts examined: the random ones, the corners and those of the climbs.
    pub samples: usize,
    /// The number of those parts that could not be solved, or cannot exist.
    pub not_solved: usize,
    /// The number of those parts to which the formula does not apply.
    pub not_covered: usize,
    /// The number of those parts that the elastic shell does not describe under any load.
    pub beyond_the_model: usize,
    /// The number of those parts for which the claim is false.
    pub counter_examples: usize,
    /// The number of random parts that were judged. The statistics rest on these alone.
    pub random_samples: usize,
    /// The share of the range that could still fail, at 95% confidence. It is absent unless `holds` is true.
    pub share_that_could_fail: Option<f64>,
    /// The part with the largest error. It is absent if no part was judged.
    pub worst: Option<WorstPart>,
    /// The quantiles of the random parts' largest errors.
    pub distribution: Option<ErrorDistribution>,
    /// For each range, the share of the error's variance that its parameter explains alone. It is absent if there are
    /// fewer than 20 random parts, or their errors do not vary.
    pub variance_shares: Option<Vec<f64>>,
    /// If the claim is false, a narrower one that has no counter-example among fresh samples, if one was found.
    pub proposal: Option<ProposedClaim>,
    /// What was shown, in sentences.
    pub sentences: Vec<String>,
}

/// The part, and the state of it, at which a formula has the largest error that a search found.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct WorstPart {
    /// The formula's value over the finite-element value, minus 1. It is absent if the formula has no value.
    pub error: Option<f64>,
    /// Why the formula has no value, if it has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The deflection in wall thicknesses. It is 0 for a result that does not depend on the load.
    pub deflection_ratio: f64,
    /// The direction of the load.
    pub direction: Direction,
    /// The part's value for each range, in the base units or as a ratio.
    pub values: Vec<f64>,
}

/// A narrower claim in place of a false one, and its own test.
#[derive(Debug, Clone, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ProposedClaim {
    /// The narrower ranges, in the order of the claim's.
    pub ranges: Vec<ParameterRange>,
    /// The deflection up to which the narrower claim is made, in wall thicknesses.
    pub max_deflection_ratio: f64,
    /// The seed of its random parts.
    pub seed: u32,
    /// The number of parts examined in its test.
    pub samples: usize,
    /// The share of its range that could still fail, at 95% confidence.
    pub share_that_could_fail: Option<f64>,
    /// The part with the largest error in its test.
    pub worst: Option<WorstPart>,
}

impl ClaimResults {
    #[doc(hidden)]
    pub fn new(claim: &Claim, tests: &[ClaimTest]) -> Self {
        let mut distinct_warnings: Vec<String> = Vec::new();
        for warning in tests.iter().flat_map(warnings) {
            if !distinct_warnings.contains(&warning) {
                distinct_warnings.push(warning);
            }
        }
        Self {
            title: claim.title.clone(),
            within: claim.within,
            max_deflection_ratio: claim.max_deflection_ratio,
            directions: claim.directions.clone(),
            ranges: claim.ranges.clone(),
            claims: tests.iter().map(ClaimResult::new).collect(),
            warnings: distinct_warnings,
        }
    }
}

impl ClaimResult {
    fn new(test: &ClaimTest) -> Self {
        let search = &test.search;
        let count =
            |is_counted: fn(&PartOutcome) -> bool| search.parts.iter().filter(|part| is_counted(&part.outcome)).count();
        Self {
            method: test.method.id,
            name: test.method.name,
            holds: match search.verdict() {
                Verdict::NoCounterExample => Some(true),
                Verdict::Refuted => Some(false),
                Verdict::Open => None,
            },
            samples: search.parts.len(),
            not_solved: search.unsolved().count(),
            not_covered: count(|outcome| matches!(outcome, PartOutcome::NotCovered(_))),
            beyond_the_model: count(|outcome| matches!(outcome, PartOutcome::BeyondTheModel(_))),
            counter_examples: search.counter_examples().count(),
            random_samples: search.judged_at_random().count(),
            share_that_could_fail: search.share_that_could_fail(),
            worst: search.worst().map(WorstPart::new),
            distribution: search.distribution(),
            variance_shares: search.variance_shares(),
            proposal: test.proposal.as_ref().map(ProposedClaim::new),
            sentences: verdicts(test),
        }
    }
}

impl WorstPart {
    fn new((part, peak): (&Part, &PeakError)) -> Self {
        Self {
            error: peak.error.clone().ok(),
            reason: peak.error.clone().err(),
            deflection_ratio: peak.deflection_ratio,
            direction: peak.direction,
            values: part.values.clone(),
        }
    }
}

impl ProposedClaim {
    fn new(search: &Search) -> Self {
        Self {
            ranges: search.claim.ranges.clone(),
            max_deflection_ratio: search.claim.max_deflection_ratio,
            seed: search.claim.seed,
            samples: search.parts.len(),
            share_that_could_fail: search.share_that_could_fail(),
            worst: search.worst().map(WorstPart::new),
        }
    }
}
